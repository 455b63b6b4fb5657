import type { PluginReference } from "@perennial/core";
import { InputError, located } from "../errors.ts";
import { fieldsOf } from "../plan/parameters.ts";
import type { Group } from "../plan/plan.ts";
import { Resolver } from "../plan/resolve.ts";
import { isReference, parseSpec } from "../plan/spec.ts";
import type { MethodChoice, SearchSpace } from "../plan/suite.ts";
import type { Registry } from "../plugins/registry.ts";
import { candidatesOf, type Search } from "./space.ts";

/** What is searched where nothing is said: so many times below and above the step size of a method, or of its base. */
const USUAL = { names: ["stepSize", "base.stepSize"], reach: 30 };

/** The search for one method's parameters on one stream. */
export interface Contest {
  readonly group: Group;
  readonly method: MethodChoice;
  /** Empty where there is nothing to tune. */
  readonly space: SearchSpace;
  readonly candidates: readonly MethodChoice[];
}

/** `shared` holds for every method that has such a parameter and does not fix it. */
export function contestsOf(
  groups: readonly Group[],
  shared: SearchSpace,
  search: Search,
  registry: Registry,
): Contest[] {
  const contests = groups.flatMap((group) =>
    group.methods.map((method) => located(method.origin, () => contestOf(group, method, shared, search, registry))),
  );
  const unused = Object.keys(shared).find((name) => !contests.some(({ space }) => name in space));
  if (unused) throw new InputError(`No method has a parameter "${unused}" that is free to be searched.`);
  if (contests.every(({ candidates }) => candidates.length === 0)) {
    throw new InputError("There is nothing to tune. Say what to search, as in --search stepSize=1e-4..1:log.");
  }
  return contests;
}

function contestOf(
  group: Group,
  method: MethodChoice,
  shared: SearchSpace,
  search: Search,
  registry: Registry,
): Contest {
  const resolver = new Resolver(registry, group.stream);
  const { params } = resolver.resolve("method", method);
  const isFree = (name: string): boolean => !fixes(method.params, name);
  const fields = fieldsOf(registry.lookup("method", method));
  const applies = (name: string): boolean => (name in fields || valueAt(params, name) !== undefined) && isFree(name);
  const asked = { ...method.search, ...Object.fromEntries(Object.entries(shared).filter(([name]) => applies(name))) };
  const usual = USUAL.names.find((name) => typeof valueAt(params, name) === "number");
  const unasked = usual && isFree(usual) ? around(usual, valueAt(params, usual)) : {};
  const space = Object.keys(asked).length > 0 ? asked : unasked;
  // Plugins that --search names are typed, also where a shipped suite names the method.
  const start = Object.keys(shared).some(applies) ? resolver.asTyped("method", method) : method;
  const withParams = (found: object): MethodChoice => ({ ...start, params: { ...start.params, ...found } });
  const accepts = (name: string, value: number): boolean =>
    resolver.attempt("method", withParams({ [name]: value })) !== undefined;
  const round = (name: string, value: number): number => {
    const whole = Math.round(value);
    const takesFractions = [value, whole - 0.001, whole + 0.001].some((near) => accepts(name, near));
    return takesFractions || !accepts(name, whole) ? value : whole;
  };
  const candidates = Object.keys(space).length > 0 ? candidatesOf(space, search, round).map(withParams) : [];
  return { group, method, space, candidates };
}

function valueAt(params: Readonly<Record<string, unknown>>, path: string): unknown {
  const [name, ...deeper] = path.split(".");
  const value = params[name];
  if (deeper.length === 0) return value;
  return isReference(value) ? valueAt(value.params, deeper.join(".")) : undefined;
}

/** Whether parameters as the user wrote them set the one at `path`, which must exist. A plugin may still be a SPEC. */
function fixes(given: PluginReference["params"], path: string): boolean {
  if (path in given) return true;
  const [name, ...deeper] = path.split(".");
  const value = given[name];
  const wrapped = typeof value === "string" ? parseSpec(value) : value;
  return isReference(wrapped) && fixes(wrapped.params, deeper.join("."));
}

function around(name: string, value: unknown): SearchSpace {
  if (typeof value !== "number" || value <= 0) return {};
  const [from, to] = [value / USUAL.reach, value * USUAL.reach].map((end) => Number(end.toPrecision(3)));
  return { [name]: { from, to, scale: "log" } };
}
