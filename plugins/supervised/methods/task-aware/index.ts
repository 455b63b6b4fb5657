export { default as ewc } from "./ewc.ts";
export { default as independent } from "./independent.ts";
export { default as lwf } from "./lwf.ts";
export { default as onlineEwc } from "./online-ewc.ts";
export { default as si } from "./si.ts";
export { default as taskInput } from "./task-input.ts";
