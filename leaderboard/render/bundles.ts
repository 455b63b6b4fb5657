import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import glob from "fast-glob";
import { redescribe } from "../../packages/harness/src/describe/describe.ts";
import { definitionOf } from "../../packages/harness/src/describe/installed.ts";
import { registryOf } from "../../packages/harness/src/plugins/builtins.ts";
import { readSuite } from "../../packages/harness/src/suite/read.ts";
import { resultsOf } from "../../packages/harness/src/suite/select.ts";
import { buildLeaderboard, type Glossary, type Leaderboard } from "../../packages/report/src/index.ts";
import { CONTEST_TUNING, type RunSource, readBundles } from "../../packages/store/src/index.ts";
import * as builtins from "../../plugins/index.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const registry = registryOf(builtins);

export const glossary: Glossary = (kind, plugin) => definitionOf(kind, plugin, registry);

const suiteFile = (name: string): string => join(ROOT, "leaderboard", "suites", `${name}.yaml`);

/** The contests that have published rows. */
export const contests = glob
  .sync("*", { cwd: join(ROOT, "leaderboard"), onlyDirectories: true })
  .filter((name) => existsSync(suiteFile(name)));

export const contestLeaderboard = remembered((name: string): Leaderboard => {
  const source = bundles(`leaderboard/${name}`);
  const results = { runs: source.summaries(), searches: source.searches() };
  const { runs, planned, ...options } = resultsOf(name, readSuite(suiteFile(name), true), results, registry);
  // A method that nobody has entered gets no row.
  return buildLeaderboard(runs, { ...options, planned: planned.filter(({ info }) => info.tuning === CONTEST_TUNING) });
});

/** Published runs, as this checkout's plugins describe them. Paths are from the root. */
export const bundles = remembered((...paths: readonly string[]): RunSource => {
  const source = readBundles(paths.map((path) => join(ROOT, path)));
  return { ...source, summaries: (ids) => redescribe(source.summaries(ids), registry) };
});

/** Several blocks are made from the same thousands of runs. */
function remembered<Result>(make: (...names: string[]) => Result): (...names: string[]) => Result {
  const made = new Map<string, Result>();
  return (...names) => {
    const result = made.get(names.join()) ?? make(...names);
    made.set(names.join(), result);
    return result;
  };
}
