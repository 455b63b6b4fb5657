export { default as adaUpgd } from "./ada-upgd.ts";
export { default as upgd } from "./upgd.ts";
