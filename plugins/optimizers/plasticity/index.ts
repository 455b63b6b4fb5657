export { default as adamRestarts } from "./adam-restarts.ts";
export { default as continualBackprop } from "./continual-backprop.ts";
export { default as l2Init } from "./l2-init.ts";
export { default as redo } from "./redo.ts";
export { default as selfNormalizedResets } from "./self-normalized-resets.ts";
