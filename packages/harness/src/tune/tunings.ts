import { InputError, located } from "../errors.ts";
import { fieldsOf } from "../plan/parameters.ts";
import { fixes, valueAt } from "../plan/paths.ts";
import type { Group } from "../plan/plan.ts";
import { Resolver } from "../plan/resolve.ts";
import type { MethodChoice, SearchSpace } from "../plan/suite.ts";
import type { Registry } from "../plugins/registry.ts";
import { around, candidatesOf, rounding, type Search } from "./space.ts";

/** What is searched where nothing is said: the step size of a method, or of its base. */
const USUAL = ["stepSize", "base.stepSize"];

/** The search for one method's parameters on one stream. */
export interface Tuning {
  readonly group: Group;
  readonly method: MethodChoice;
  /** Empty where there is nothing to tune. */
  readonly space: SearchSpace;
  readonly candidates: readonly MethodChoice[];
}

/** `shared` holds for every method that has such a parameter and does not fix it. */
export function tuningsOf(groups: readonly Group[], shared: SearchSpace, search: Search, registry: Registry): Tuning[] {
  const tunings = groups.flatMap((group) =>
    group.methods.map((method) => located(method.origin, () => tuningOf(group, method, shared, search, registry))),
  );
  const unused = Object.keys(shared).find((name) => !tunings.some(({ space }) => name in space));
  if (unused) throw new InputError(`No method has a parameter "${unused}" that is free to be searched.`);
  if (tunings.every(({ candidates }) => candidates.length === 0)) {
    throw new InputError("There is nothing to tune. Say what to search, as in --search stepSize=1e-4..1:log.");
  }
  return tunings;
}

function tuningOf(group: Group, method: MethodChoice, shared: SearchSpace, search: Search, registry: Registry): Tuning {
  const resolver = new Resolver(registry, group.stream);
  const { params } = resolver.resolve("method", method);
  const isFree = (name: string): boolean => !fixes(method.params, name);
  const fields = fieldsOf(registry.lookup("method", method));
  const applies = (name: string): boolean => (name in fields || valueAt(params, name) !== undefined) && isFree(name);
  const asked = { ...method.search, ...Object.fromEntries(Object.entries(shared).filter(([name]) => applies(name))) };
  const usual = USUAL.find((name) => typeof valueAt(params, name) === "number");
  const unasked = usual && isFree(usual) ? around(usual, valueAt(params, usual)) : {};
  const space = Object.keys(asked).length > 0 ? asked : unasked;
  // Plugins that --search names are typed, also where a shipped suite names the method.
  const start = Object.keys(shared).some(applies) ? resolver.asTyped("method", method) : method;
  const withParams = (found: object): MethodChoice => ({ ...start, params: { ...start.params, ...found } });
  const accepts = (name: string, value: number): boolean =>
    resolver.attempt("method", withParams({ [name]: value })) !== undefined;
  const candidates =
    Object.keys(space).length > 0 ? candidatesOf(space, search, rounding(accepts)).map(withParams) : [];
  return { group, method, space, candidates };
}
