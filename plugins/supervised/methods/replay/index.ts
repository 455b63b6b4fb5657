export { default as aGem } from "./a-gem.ts";
export { default as der } from "./der.ts";
export { default as er } from "./er.ts";
export { default as erAce } from "./er-ace.ts";
export { default as gem } from "./gem.ts";
export { default as mer } from "./mer.ts";
