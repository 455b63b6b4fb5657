import { NUMERICS_VERSION } from "@perennial/core";
import { CONTEST_TUNING, canonicalJson, type PluginRecord, type SearchSpec } from "@perennial/store";
import { InputError, located } from "../errors.ts";
import { checkFit, type Group, type PlannedRun, planNamedRuns, tableGroupsOf } from "../plan/plan.ts";
import { type Protocol, planProtocol, type Setting, settingOf } from "../plan/protocol.ts";
import { Resolver } from "../plan/resolve.ts";
import { checkEvaluationSeeds, FIRST_TUNING_SEED } from "../plan/seeds.ts";
import { type MethodChoice, ROLES, type Role, type Rules, type Suite } from "../plan/suite.ts";
import { type Registry, trackOf } from "../plugins/registry.ts";
import { orderOf } from "../tracks/facts.ts";
import type { Workspace } from "../workspace.ts";
import { axesOf, entryName } from "./axes.ts";

/** One stream of a contest. */
export interface Heat {
  readonly group: Group;
  readonly rules: Rules;
  readonly setting: Setting;
}

/** A method on one stream of a contest, as far as that follows without the data. */
export interface Entry extends Pick<SearchSpec, "method" | "axes" | "settings" | "seeds" | "caps"> {
  readonly heat: Heat;
  readonly name: string;
  readonly role?: Role;
  readonly origin?: string;
}

export function heatsOf(suite: Suite, registry: Registry): Heat[] {
  return tableGroupsOf(suite, registry).map((group) => {
    const { stream, settings, seeds } = group;
    checkEvaluationSeeds(seeds);
    return { group, rules: settings.rules as Rules, setting: settingOf(stream, settings, registry) };
  });
}

/** The rows that the suite lists. */
export function entriesOf(heats: readonly Heat[], registry: Registry): Entry[] {
  return heats.flatMap((heat) => {
    const entries = heat.group.methods.map((choice) => located(choice.origin, () => entryOf(heat, choice, registry)));
    return [...new Map(entries.map((entry) => [rowOf(entry), entry])).values()];
  });
}

/** A method's rows: on the streams where the suite lists it, or else on all those of its track. */
export function entriesFor(method: MethodChoice, heats: readonly Heat[], registry: Registry): Entry[] {
  const track = trackOf(registry.lookup("method", method));
  const fitting = heats.filter(({ setting }) => setting.track === track);
  if (fitting.length === 0) {
    throw new InputError(`${method.id} is of the ${track} track, and none of this contest's streams is.`);
  }
  const entries = fitting.map((heat) => entryOf(heat, method, registry));
  const listed = entriesOf(fitting, registry).filter((entry) => rowOf(entry) === rowOf(entries[0]));
  return listed.length > 0 ? listed : entries;
}

/** Equal for an entry and for its search. */
export const rowOf = ({ method, axes }: Pick<SearchSpec, "method" | "axes">): string => canonicalJson([method, axes]);

function entryOf(heat: Heat, choice: MethodChoice, registry: Registry): Entry {
  if (choice.search || choice.tuning) {
    throw new InputError('In a contest, a method\'s plugin says what is searched. Drop "search" and "tuning".');
  }
  // With no stream, so with no presets: a paper's tuning for this stream would come on top of the budget.
  const resolver = new Resolver(registry);
  const method = resolver.resolve("method", choice);
  const axes = axesOf(method, choice.params, registry);
  const role = roleOf(heat, method, registry);
  const name = entryName(method, axes, registry);
  return { heat, name, role, origin: choice.origin, method, axes, ...termsOf(heat, role) };
}

export function roleOf({ rules, group }: Heat, method: PluginRecord, registry: Registry): Role | undefined {
  const resolver = new Resolver(registry);
  const names = (choice: MethodChoice | undefined): boolean =>
    choice !== undefined && canonicalJson(resolver.resolve("method", choice)) === canonicalJson(method);
  return ROLES.find((role) => names(rules[role])) ?? (group.floors.some(names) ? "floor" : undefined);
}

/** A row that fixes one of its parameters at the default has the plain learner's method too, but another search. */
export const isPlain = (heat: Heat, row: Pick<SearchSpec, "method" | "axes">, registry: Registry): boolean =>
  heat.rules.plain !== undefined && rowOf(entryOf(heat, heat.rules.plain, registry)) === rowOf(row);

/** What the rules grant a row. A ceiling shows what is possible without the caps. */
export function termsOf({ rules }: Heat, role: Role | undefined): Pick<SearchSpec, "settings" | "seeds" | "caps"> {
  const seeds = Array.from({ length: rules.tuningSeeds }, (_, index) => FIRST_TUNING_SEED + index);
  return { settings: rules.settings, seeds, caps: role === "ceiling" ? {} : rules.caps };
}

/** Refuses a method that cannot run on the stream. */
export async function searchSpecOf(entry: Entry, workspace: Workspace): Promise<SearchSpec> {
  const { heat, method, axes, settings, seeds, caps } = entry;
  const { registry } = workspace;
  const { protocol, facts } = await planProtocol(heat.group.stream, heat.group.settings, workspace);
  located(entry.origin, () => checkFit(method, protocol, facts, registry));
  located(heat.group.stream.origin, () => checkWarmUp(protocol.stream.id, orderOf(facts)));
  const metrics = searchMetrics(protocol, registry);
  const scoring = { ...protocol.scoring, tuning: true } as const;
  return { numerics: NUMERICS_VERSION, ...protocol, metrics, scoring, method, axes, settings, seeds, caps };
}

function checkWarmUp(stream: string, order: ReturnType<typeof orderOf>): void {
  // The first label arrives after row `delay` has been predicted. Up to there, every setting scores alike.
  if (!order || order.warmUp > order.delay + 1) return;
  const fix =
    order.warmUp === 0
      ? "Say how many, as with warmUp=0.2."
      : `With a delay of ${order.delay}, no label arrives in time for any of those ${order.warmUp}. Raise warmUp or lower the delay.`;
  throw new InputError(`A contest tunes on the first rows of ${stream} and ranks on the rest. ${fix}`);
}

/** Those of a protocol's metrics that the runs of a search measure. */
export function searchMetrics(protocol: Protocol, registry: Registry): PluginRecord[] {
  const { headline } = registry.lookup("stream", protocol.stream);
  const ranking = protocol.metrics.find(({ id }) => id === headline);
  if (!ranking || registry.lookup("metric", ranking).better === "neither") {
    throw new InputError(`A contest ranks ${protocol.stream.id} by ${headline}, which cannot rank it as it is scored.`);
  }
  // Metrics that cost time are left out, and with them the scores that they read. So are those that a user may or may not have at hand.
  return protocol.metrics.filter((metric) => {
    const { optional, needs, cells, better } = registry.lookup("metric", metric);
    return (
      metric === ranking || ranking.source || !(metric.source || optional || needs || cells || better === "neither")
    );
  });
}

/** The runs of `method` on the contest's own seeds and test set. */
export function evaluationOf({ heat }: Entry, method: PluginRecord, workspace: Workspace): Promise<PlannedRun[]> {
  const { stream, settings } = heat.group;
  const { model, metrics, seeds, heldOut, testSamples, evalEvery, window } = settings;
  const methods = [{ ...method, tuning: CONTEST_TUNING }];
  return planNamedRuns(
    { streams: [{ ...stream, settings: { model, metrics, seeds, heldOut, testSamples, evalEvery, window, methods } }] },
    workspace,
  );
}
