export * from "./methods/bounds/index.ts";
export * from "./methods/normalizing/index.ts";
export * from "./methods/prototypes/index.ts";
export * from "./methods/replay/index.ts";
export * from "./methods/task-aware/index.ts";
export * from "./metrics/index.ts";
export * from "./models/index.ts";
export * from "./streams/index.ts";
