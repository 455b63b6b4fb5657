export { default as chance } from "./chance.ts";
export { default as joint } from "./joint.ts";
