export { default as alexnet } from "./alexnet.ts";
export { default as conv4 } from "./conv4.ts";
export { default as lenet } from "./lenet.ts";
export { default as mlp } from "./mlp.ts";
export { default as resnet18Reduced } from "./resnet18-reduced.ts";
export { default as smallCnn } from "./small-cnn.ts";
