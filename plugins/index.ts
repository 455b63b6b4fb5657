// The built-in plugins. A file in this folder that no family's index reaches is a user's plugin.

export * from "./control/index.ts";
export * from "./optimizers/index.ts";
export * from "./prediction/index.ts";
export * from "./supervised/index.ts";
