import { createRandom, math } from "@perennial/core";
import { InputError } from "../errors.ts";
import { combinations } from "../plan/combinations.ts";
import { parseSpec, scalar } from "../plan/spec.ts";
import type { Range, SearchSpace } from "../plan/suite.ts";

type Params = Record<string, unknown>;

export interface Search {
  readonly strategy: "grid" | "random";
  /** Settings tried for each method on each stream. */
  readonly budget: number;
  /** Decides the draws of a random search. */
  readonly seed: number;
}

/** Rounds a value from a range to one that its parameter accepts. */
export type Rounding = (name: string, value: number) => number;

/** Whole numbers for a parameter that takes no others. */
export function rounding(accepts: (name: string, value: number) => boolean): Rounding {
  return (name, value) => {
    const whole = Math.round(value);
    const takesFractions = [value, whole - 0.001, whole + 0.001].some((near) => accepts(name, near));
    return takesFractions || !accepts(name, whole) ? value : whole;
  };
}

const USUAL_REACH = 30;

/** The range of a step size of which nothing else is known: so many times below and above its value. */
export function around(name: string, value: unknown): Record<string, Range> {
  if (typeof value !== "number" || value <= 0) return {};
  const [from, to] = [value / USUAL_REACH, value * USUAL_REACH].map((end) => Number(end.toPrecision(3)));
  return { [name]: { from, to, scale: "log" } };
}

/** A small space repeats its settings, so a random search draws up to so many times its budget. */
const MOST_DRAWS = 50;

/** Reads `name=[a,b,c]`, `name=from..to` or `name=from..to:log`. */
export function parseSearch(text: string): SearchSpace {
  const [, name, from, to, scale] = /^\s*([\w.]+)\s*=\s*(\S+?)\.\.([^\s:]+)(?::(log|linear))?\s*$/.exec(text) ?? [];
  if (name && typeof scalar(from) === "number" && typeof scalar(to) === "number") {
    return { [name]: { from: scalar(from), to: scalar(to), scale } as Range };
  }
  const lists = /^[^=]+=\s*\[.+\]\s*$/.test(text) ? parseSpec(`search:${text}`).params : undefined;
  if (lists && Object.values(lists).every((list) => Array.isArray(list) && list.length > 0))
    return lists as SearchSpace;
  throw new InputError(
    `Cannot read the search "${text}". Write stepSize=[0.01,0.1], replay=5..50 or noise=1e-4..1:log.`,
  );
}

/** The distinct settings to try, at most the budget. */
export function candidatesOf(space: SearchSpace, search: Search, round: Rounding): Params[] {
  for (const [name, values] of Object.entries(space)) if (isRange(values)) checkRange(name, values);
  if (search.strategy === "random") return draws(space, search, round);
  const points = grid(space, search.budget, round);
  const distinct = [...new Map(points.map((params) => [JSON.stringify(params), params])).values()];
  if (distinct.length <= search.budget) return distinct;
  throw new InputError(
    `The grid has ${distinct.length} settings, and the budget is ${search.budget}. Raise --budget, or use --strategy random.`,
  );
}

export const isRange = (values: SearchSpace[string]): values is Range => !Array.isArray(values);

function checkRange(name: string, { from, to, scale }: Range): void {
  if (!(from < to)) throw new InputError(`The range of "${name}" must rise, but goes from ${from} to ${to}.`);
  if (scale === "log" && from <= 0) throw new InputError(`The log range of "${name}" must start above 0.`);
}

/** The value at `share` of the way through a range, or past an end, in three digits so that it can be typed and cited. */
export function along({ from, to, scale }: Range, share: number): number {
  const value = scale === "log" ? from * math.exp(share * math.log(to / from)) : from + share * (to - from);
  const gap = scale === "log" ? 1 : Math.max(1, Math.abs(value) / (to - from));
  const digits = Math.min(15, 2 + String(Math.floor(gap)).length);
  const short = Number(value.toPrecision(digits));
  return share < 0 || share > 1 ? short : Math.min(to, Math.max(from, short));
}

/** Ranges without `steps` share equally what the others leave of the budget. */
function grid(space: SearchSpace, budget: number, round: Rounding): Params[] {
  const sizes = Object.values(space).map((values) => (isRange(values) ? values.steps : values.length));
  const sizeWith = (free: number): number => sizes.reduce<number>((size, steps) => size * (steps ?? free), 1);
  let free = 2;
  while (sizes.includes(undefined) && sizeWith(free + 1) <= budget) free++;
  const lists = Object.entries(space).map(([name, values]) => {
    if (!isRange(values)) return [name, values];
    const length = values.steps ?? free;
    return [name, Array.from({ length }, (_, step) => round(name, along(values, step / (length - 1))))];
  });
  return combinations(Object.fromEntries(lists));
}

/** The draws of a parameter follow from its name, so methods that share a range are given the same values. */
function draws(space: SearchSpace, { budget, seed }: Search, round: Rounding): Params[] {
  const sources = Object.entries(space).map(([name, values]) => ({
    name,
    values,
    random: createRandom(["tune", seed, name]),
  }));
  const found = new Map<string, Params>();
  for (let draw = 0; draw < budget * MOST_DRAWS && found.size < budget; draw++) {
    const entries = sources.map(({ name, values, random }) => [
      name,
      isRange(values) ? round(name, along(values, random.uniform())) : values[random.integer(values.length)],
    ]);
    found.set(JSON.stringify(entries), Object.fromEntries(entries));
  }
  return [...found.values()];
}
