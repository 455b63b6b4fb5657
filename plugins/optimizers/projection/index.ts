export { default as gpm } from "./gpm.ts";
export { default as sgp } from "./sgp.ts";
