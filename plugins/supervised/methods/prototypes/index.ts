export { default as ncm } from "./ncm.ts";
export { default as slda } from "./slda.ts";
