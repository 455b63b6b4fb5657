import { dirname, isAbsolute, join } from "node:path";
import { InputError, located } from "../errors.ts";
import { combinationCount, combinations } from "../plan/combinations.ts";
import { seedsFrom } from "../plan/seeds.ts";
import { parseSpec } from "../plan/spec.ts";
import { type Choice, type MethodChoice, ROLES, type Rules, type Settings, type Suite } from "../plan/suite.ts";
import { conform, type KeyPath, pathText } from "./conform.ts";
import { readDocument, type SuiteDocument } from "./document.ts";
import type { MethodEntry, RulesEntry, SettingsEntry, SuiteFile } from "./file.ts";
import { suiteSchema } from "./schema.ts";
import { checkSize, Tally } from "./size.ts";

export const readSuite = (path: string, shipped = false): Suite => suiteOf(readDocument(path), dirname(path), shipped);

/** A suite that a program has made. Its plugins are found from the working folder. */
export function suiteFromObject(content: SuiteFile): Suite {
  const placeOf = (keys: KeyPath): string => pathText(["suite", ...keys]);
  checkSize(content, placeOf);
  return suiteOf({ file: conform(suiteSchema, content, placeOf), placeOf }, ".");
}

function suiteOf({ file, placeOf }: SuiteDocument, folder: string, shipped = false): Suite {
  const tally = new Tally();

  function choices(entry: string | MethodEntry, keys: KeyPath): MethodChoice[] {
    const origin = placeOf(keys);
    const { id: spec, params = {}, sweep = {}, search, tuning } = typeof entry === "string" ? { id: entry } : entry;
    return located(origin, () => {
      const { id, params: inSpec } = parseSpec(spec);
      const names = [inSpec, params, sweep, search ?? {}].flatMap(Object.keys);
      const seen = new Set<string>();
      const repeated = names.find((name) => seen.has(name) || !seen.add(name));
      if (repeated) throw new InputError(`"${repeated}" is given twice. Keep one.`);
      const count = combinationCount(sweep);
      tally.addAll({ ...inSpec, ...params }, count);
      for (const values of Object.values(sweep)) for (const value of values) tally.addAll(value, count / values.length);
      return combinations(sweep).map((swept) => ({
        id,
        params: { ...inSpec, ...params, ...swept },
        origin,
        ...(shipped && { shipped }),
        search,
        tuning,
      }));
    });
  }

  function seedsOf(given: NonNullable<SettingsEntry["seeds"]>): number[] {
    const seeds = seedsFrom(given);
    tally.add(seeds.length);
    return seeds;
  }

  function rulesOf(own: RulesEntry = {}, keys: KeyPath): Rules | undefined {
    if (!file.rules) {
      if (Object.keys(own).length === 0) return undefined;
      throw new InputError(
        `${placeOf([...keys, "rules"])}: only a contest's streams have rules. Give the suite "rules" too.`,
      );
    }
    const { settings = 16, tuningSeeds = 3 } = { ...file.rules, ...own };
    const rows = ROLES.flatMap((role) => {
      const entry = own[role] ?? file.rules?.[role];
      if (entry !== undefined) return [[role, choices(entry, [...(own[role] ? keys : []), "rules", role])[0]]];
      if (role === "ceiling" || keys.length === 0) return [];
      const example = role === "plain" ? "sgd" : "chance";
      throw new InputError(
        `${placeOf(keys)}: a contest's table needs "${role}" in its rules, as in ${role}: ${example}.`,
      );
    });
    return { settings, tuningSeeds, caps: { ...file.rules.caps, ...own.caps }, ...Object.fromEntries(rows) };
  }

  function settingsOf(level: SettingsEntry, keys: KeyPath): Settings {
    const { methods, model, metrics, seeds, heldOut, testSamples, evalEvery, window } = level;
    const list = (key: string, entries?: readonly (string | MethodEntry)[]): Choice[] | undefined =>
      entries?.flatMap((entry, index) => choices(entry, [...keys, key, index]));
    const settings: Settings = {
      methods: list("methods", methods),
      model: model === undefined ? undefined : choices(model, [...keys, "model"])[0],
      metrics: list("metrics", metrics),
      seeds: seeds === undefined ? undefined : located(placeOf([...keys, "seeds"]), () => seedsOf(seeds)),
      heldOut,
      testSamples,
      evalEvery,
      window,
      rules: rulesOf(level.rules, keys),
    };
    return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
  }

  return {
    title: file.title,
    description: file.description,
    plugins: file.plugins?.map((plugin) => (isAbsolute(plugin) ? plugin : join(folder, plugin))),
    streams: file.streams.flatMap((entry, index) => {
      const settings = settingsOf(typeof entry === "string" ? {} : entry, ["streams", index]);
      return choices(entry, ["streams", index]).map((choice) => ({ ...choice, settings }));
    }),
    ...settingsOf(file, []),
  };
}
