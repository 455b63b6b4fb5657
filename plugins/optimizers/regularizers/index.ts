export { default as sEwc } from "./s-ewc.ts";
export { default as sMas } from "./s-mas.ts";
export { default as sRwalk } from "./s-rwalk.ts";
export { default as sSi } from "./s-si.ts";
