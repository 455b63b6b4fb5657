// Table 4 and appendix C of the SGP paper, and the GPM paper's values for permuted MNIST.

const tuned = [
  { streams: ["permuted-mnist-epochs"], params: { stepSize: 0.01, samples: 300, threshold: [0.95, 0.99, 0.99] } },
  { streams: ["split-cifar100"], params: { stepSize: 0.01, samples: 125, threshold: 0.97, thresholdGrowth: 0.003 } },
  {
    streams: ["cifar100-superclass"],
    params: { stepSize: 0.01, samples: 125, threshold: 0.98, thresholdGrowth: 0.001 },
  },
  {
    streams: ["split-miniimagenet"],
    params: { stepSize: 0.1, samples: 100, threshold: 0.985, thresholdGrowth: 0.0003 },
  },
];

/** The step size of the paper's Adam-GP experiments. The others are SGD's, so this comes after them. */
const forAdam = { when: { optimizer: "adam" }, params: { stepSize: 0.00025 } } as const;

export const gpmPresets = [...tuned, forAdam];

export const sgpPresets = [
  ...tuned,
  { streams: ["split-cifar100"], params: { stepSize: 0.05, scale: 10 } },
  { streams: ["cifar100-superclass"], params: { scale: 3 } },
  { streams: ["split-miniimagenet"], params: { scale: 1 } },
  forAdam,
];
