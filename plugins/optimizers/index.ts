export * from "./plain/index.ts";
export * from "./plasticity/index.ts";
export * from "./projection/index.ts";
export * from "./regularizers/index.ts";
export * from "./step-size/index.ts";
export * from "./utility/index.ts";
