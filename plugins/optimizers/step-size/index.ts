export { default as funnel } from "./funnel.ts";
export { default as generalizedTd } from "./generalized-td.ts";
export { default as hypergradient } from "./hypergradient.ts";
export { default as idbd } from "./idbd.ts";
export { default as metaoptimize } from "./metaoptimize.ts";
export { default as optimisticMeta } from "./optimistic-meta.ts";
export { default as pes } from "./pes.ts";
