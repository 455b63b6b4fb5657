// The streams for which tables 2 and 3 of the UPGD paper give presets.

export const INPUT_PERMUTED = ["input-permuted-mnist"];
/** The paper has no label-permuted MNIST, which borrows what was tuned for EMNIST. */
export const EMNIST = ["label-permuted-emnist", "label-permuted-mnist"];
export const CIFAR10 = ["label-permuted-cifar10"];
export const REGRESSION = ["shifting-inputs", "flipping-sign"];
