import { canonicalJson, type PluginRecord, shortHash } from "@perennial/store";
import { groupBy, unique } from "./collections.ts";
import type { Setting } from "./model.ts";

type Facts = ReadonlyMap<string, string>;

const SHORT_HASH = 7;

/** For settings that share a label, the facts in which they differ, such as `version 2`. Otherwise "". */
export function variantsOf<Item extends Setting>(
  settings: readonly Item[],
  label: (setting: Item) => string,
  facts: (setting: Setting) => Facts,
): string[] {
  const variants = new Map<Setting, string>();
  for (const namesakes of groupBy(settings, label).filter(({ length }) => length > 1)) {
    const all = namesakes.map(facts);
    const names = unique(all.flatMap((own) => [...own.keys()]));
    const telling = names.filter((name) => all.some((own) => own.get(name) !== all[0].get(name)));
    namesakes.forEach((setting, i) => {
      const known = telling.filter((name) => all[i].has(name));
      variants.set(setting, known.map((name) => `${name} ${all[i].get(name)}`).join(", "));
    });
  }
  return settings.map((setting) => variants.get(setting) ?? "");
}

export function rowFacts({ spec }: Setting): Facts {
  return new Map([
    ...pluginFacts(spec.method, ""),
    ["model", spec.model?.id ?? "none"],
    ...(spec.model ? pluginFacts(spec.model, "model ") : []),
    ["numerics", String(spec.numerics)],
    ["held-out", spec.scoring.heldOut],
    ["metrics", shortHash(spec.metrics).slice(0, SHORT_HASH)],
  ]);
}

export function boardFacts({ spec, info }: Setting): Facts {
  const { evalEvery } = spec.scoring;
  const headline = spec.metrics.find(({ id }) => id === info.headline);
  return new Map([
    ...pluginFacts(spec.stream, ""),
    ["data", shortHash(spec.data).slice(0, SHORT_HASH)],
    ["window", String(spec.scoring.window ?? "default")],
    ["test samples", String(spec.scoring.testSamples ?? "all")],
    ["evaluated", evalEvery ? `every ${evalEvery}` : "between tasks"],
    ["scored on", spec.scoring.tuning ? "held-back rows" : "test rows"],
    ["metric", info.headline],
    ...(headline ? pluginFacts(headline, "metric ") : []),
  ]);
}

function pluginFacts({ version, source, params }: PluginRecord, prefix: string): [string, string][] {
  const facts = [
    ["version", String(version)],
    ["source", source?.slice(0, SHORT_HASH) ?? "built-in"],
    ...Object.entries(params).map(([name, value]) => {
      const text = canonicalJson(value);
      return [name, text.length > 24 ? shortHash(value).slice(0, SHORT_HASH) : text];
    }),
  ];
  return facts.map(([name, value]) => [prefix + name, value]);
}
