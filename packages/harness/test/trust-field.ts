// A small contest with true results, and `verify` and the tables on any lines, all in this thread.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildLeaderboard, TEXT_FORMATS, toText } from "@perennial/report";
import { canonicalJson, readBundles, runId, StoreError, shortHash, writeBundle } from "@perennial/store";
import * as builtins from "../../../plugins/index.ts";
import { finish } from "../../../test/support/run.ts";
import { candidateOf, settle } from "../src/contest/conduct.ts";
import { entriesFor, heatsOf } from "../src/contest/entries.ts";
import { redescribe } from "../src/describe/describe.ts";
import { provenanceOf } from "../src/execute/executor.ts";
import { planRuns } from "../src/plan/plan.ts";
import { parseSpec } from "../src/plan/spec.ts";
import { Registry } from "../src/plugins/registry.ts";
import { startRun } from "../src/run/start.ts";
import { resultsOf } from "../src/suite/select.ts";
import { verifySearches } from "../src/verify/searches.ts";
import { verifyRuns } from "../src/verify/verify.ts";
import { Workspace } from "../src/workspace.ts";

const shipped = Object.values(builtins).map((definition) => ({ definition }));
const copyOf = (id, changes) => ({
  definition: { ...shipped.find(({ definition }) => definition.id === id).definition, ...changes },
  source: "a".repeat(64),
});
const own = [
  copyOf("td-lambda", { id: "mine", title: "Mine" }),
  copyOf("rms-error", { id: "my-error", title: "My error", optional: true }),
];

/** Whoever builds the tables has not loaded the submitted plugins. Whoever verifies has. */
export const bare = new Registry(shipped);
export const workspace = new Workspace(new Registry([...shipped, ...own]));

const STREAM = parseSpec("random-walk:episodes=3,states=4");
const rules = {
  settings: 5,
  tuningSeeds: 1,
  caps: {},
  plain: parseSpec("td-lambda"),
  floor: parseSpec("predict-zero"),
};
const contest = { streams: [STREAM], methods: [], seeds: [0, 1], rules };

const results = new Map();
function resultOf(spec) {
  const key = canonicalJson(spec);
  const setup = { spec, lookup: workspace.registry.lookup, datasets: {}, backend: "wasm" } as const;
  if (!results.has(key)) results.set(key, finish(startRun(setup)));
  return results.get(key);
}
const made = (run) => ({ ...run, ...resultOf(run.spec), provenance: provenanceOf("wasm") });

const pool = {
  slots: 1,
  stop() {},
  async perform({ spec }) {
    try {
      return { state: "finished", result: resultOf(spec) };
    } catch (error) {
      return { state: "failed", error: String(error) };
    }
  },
};

function withFile(use) {
  const folder = mkdtempSync(join(tmpdir(), "perennial-trust-"));
  try {
    return use(join(folder, "runs.jsonl"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function linesOf(runs, searches = []) {
  const find = (id) => runs.find((run) => run.id === id);
  return withFile((path) => {
    writeBundle(path, runs, { windows: (id) => find(id).windows, matrix: (id) => find(id).matrix }, searches);
    return readFileSync(path, "utf8")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => JSON.parse(line));
  });
}

export async function ran(method, seeds = [0, 1], more = {}) {
  const runs = await planRuns({ streams: [STREAM], methods: [parseSpec(method)], seeds, ...more }, workspace);
  return linesOf(runs.map(made));
}

/** The search, and then its runs. */
export async function entered(method, more = {}) {
  const [entry] = entriesFor(
    parseSpec(method),
    heatsOf({ ...contest, ...more }, workspace.registry),
    workspace.registry,
  );
  const searches = [];
  const venue = { complete: async (runs) => runs.map(made), saveSearch: (one) => searches.push(one), abandoned() {} };
  const runs = await settle([await candidateOf(entry, [], workspace)], workspace, venue);
  return linesOf(runs.map(made), searches);
}

export function rehashed(line) {
  if (line.search) line.search.id = shortHash(line.search.spec);
  else line.id = runId(line.spec);
  return line;
}

/** A line may be given as text. */
export function read(lines, options = {}) {
  const texts = lines.map((line) => (typeof line === "string" ? line : JSON.stringify(line)));
  return withFile((path) => {
    writeFileSync(path, ['{"format":"perennial-bundle","version":2}', ...texts].join("\n"));
    return readBundles([path], options);
  });
}

/** Empty if everything verifies. */
export async function objections(lines) {
  let source: ReturnType<typeof read>;
  try {
    source = read(lines, { allowWrongIds: true });
  } catch (error) {
    if (error instanceof StoreError) return error.message;
    throw error;
  }
  const verdicts = [];
  const options = { source, workspace, pool, progress() {}, judged: (_, verdict) => verdicts.push(verdict) };
  await verifyRuns(source.summaries(), options);
  const watch = () => ({ progress() {}, ended() {}, close() {} });
  verdicts.push(...(await verifySearches(source.searches(), { workspace, pool, watch })));
  return verdicts.flatMap(({ status, reasons }) => reasons.map((reason) => `${status}: ${reason}`)).join("\n");
}

export function leaderboardOf(lines, { inContest = false, registry = bare } = {}) {
  const source = read(lines);
  const all = { runs: source.summaries(), searches: source.searches() };
  const { runs, planned = [], contest: view } = inContest ? resultsOf("c", contest, all, registry) : all;
  return buildLeaderboard(redescribe(runs, registry), { planned: redescribe(planned, registry), contest: view });
}

/** Every format, with and without the contest, and what only the site shows. */
export function everythingShown(lines) {
  const source = read(lines);
  return [false, true].flatMap((inContest) => {
    const leaderboard = leaderboardOf(lines, { inContest });
    const rows = leaderboard.boards.flatMap((board) => board.rows);
    return [
      ...TEXT_FORMATS.map((format) => toText(leaderboard, format, { metrics: "all", differences: true })),
      ...rows.map(
        ({ info, runs }) =>
          canonicalJson(info) + JSON.stringify(runs.map(({ id }) => [source.windows(id), source.matrix(id)])),
      ),
    ];
  });
}
