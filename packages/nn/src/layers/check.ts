import type { LayerSpec } from "../api/layers.ts";
import { ACTIVATIONS } from "./activation.ts";
import { NAMED } from "./pointwise.ts";

interface Requirement {
  readonly wanted: string;
  accepts(value: unknown): boolean;
}

const need = (wanted: string, accepts: Requirement["accepts"]): Requirement => ({ wanted, accepts });
const optional = ({ wanted, accepts }: Requirement): Requirement =>
  need(wanted, (value) => value === undefined || accepts(value));
const oneOf = (...choices: readonly unknown[]): Requirement =>
  optional(need(`one of ${choices.join(", ")}`, (value) => choices.includes(value)));
const number = (wanted: string, accepts: (value: number) => boolean): Requirement =>
  need(wanted, (value) => typeof value === "number" && accepts(value));
const whole = (least: number): Requirement =>
  number(`a whole number, at least ${least}`, (value) => Number.isInteger(value) && value >= least);

const count = whole(1);
const flag = oneOf(true, false);
const fused = oneOf(...Object.keys(ACTIVATIONS));
const activation = need(`${fused.wanted} (others are layers of the kind "activation")`, fused.accepts);
const callable = need("a function", (value) => typeof value === "function");
const list = need("a list that is not empty", (value) => Array.isArray(value) && value.length > 0);
const gain = optional(number("a positive number", (value) => value > 0 && Number.isFinite(value)));
const affine = { units: count, activation, bias: flag, gain, init: oneOf("fan-in", "glorot", "he", "zero") };
const sliding = { stride: optional(count), padding: optional(whole(0)) };
const pool = {
  size: need(`${count.wanted}, or "global"`, (value) => value === "global" || count.accepts(value)),
  ...sliding,
};

const FIELDS: Record<LayerSpec["kind"], Record<string, Requirement>> = {
  dense: affine,
  convolution: { ...affine, size: count, ...sliding },
  "max-pool": pool,
  "average-pool": pool,
  "batch-norm": { activation, statistics: oneOf("running", "batch") },
  "layer-norm": { affine: flag },
  activation: {
    function: need(
      `one of ${Object.keys(NAMED).join(", ")}, or a formula such as (x) => x.mul(x.sigmoid())`,
      (value) => typeof value === "function" || (typeof value === "string" && Object.hasOwn(NAMED, value)),
    ),
    slope: optional(number("a number", Number.isFinite)),
  },
  "response-norm": {
    size: number("a whole number from 1 to 32", (value) => count.accepts(value) && value <= 32),
    strength: number("a number, at least 0", (value) => value >= 0 && Number.isFinite(value)),
  },
  dropout: { rate: number("a number from 0 to below 1", (value) => value >= 0 && value < 1) },
  residual: { layers: list, shortcut: optional(need("a list", Array.isArray)), activation },
  external: {
    units: count,
    tensors: list,
    state: optional(need("an array of numbers", (value) => Array.isArray(value) || ArrayBuffer.isView(value))),
    modal: flag,
    surrogate: flag,
    forward: callable,
    backward: callable,
    curvature: optional(callable),
  },
};

const shown = (value: unknown): string => (typeof value === "function" ? "a function" : JSON.stringify(value));

/** Plugins load with no type check, so a spec may hold anything. */
export function checkSpec(spec: LayerSpec): void {
  if (!Object.hasOwn(FIELDS, spec?.kind))
    throw new RangeError(`there is no such kind. Use one of ${Object.keys(FIELDS).join(", ")}.`);
  const { kind, ...given }: { kind: LayerSpec["kind"] } = spec;
  const fields = FIELDS[kind];
  const stranger = Object.keys(given).find((name) => !Object.hasOwn(fields, name));
  if (stranger)
    throw new RangeError(`it has no setting "${stranger}". Its settings are ${Object.keys(fields).join(", ")}.`);
  for (const [name, { wanted, accepts }] of Object.entries(fields)) {
    const value: unknown = Reflect.get(spec, name);
    if (!accepts(value)) throw new RangeError(`its ${name} must be ${wanted}, not ${shown(value)}.`);
  }
}
