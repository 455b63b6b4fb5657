export { default as centered } from "./centered.ts";
