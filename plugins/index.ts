// The built-in plugins. A file in this folder that no family's index reaches is a user's plugin.

export * from "./bounds/index.ts";
export * from "./control/index.ts";
export * from "./metrics/index.ts";
export * from "./models/index.ts";
export * from "./optimizers/index.ts";
export * from "./plasticity/index.ts";
export * from "./prediction/index.ts";
export * from "./projection/index.ts";
export * from "./regularizers/index.ts";
export * from "./replay/index.ts";
export * from "./step-size/index.ts";
export * from "./streams/index.ts";
export * from "./task-aware/index.ts";
export * from "./utility/index.ts";
