import { outcomeKey } from "@perennial/store";
import { expect, test } from "vitest";
import * as builtins from "../../../plugins/index.ts";
import { finish } from "../../../test/support/run.ts";
import { candidateOf, settle } from "../src/contest/conduct.ts";
import { entriesFor, heatsOf } from "../src/contest/entries.ts";
import { Trials } from "../src/contest/trials.ts";
import { ContestView } from "../src/contest/view.ts";
import { provenanceOf } from "../src/execute/executor.ts";
import { parseSpec } from "../src/plan/spec.ts";
import { Registry } from "../src/plugins/registry.ts";
import { startRun } from "../src/run/start.ts";
import { verifySearches } from "../src/verify/searches.ts";
import { verifyRuns } from "../src/verify/verify.ts";
import { Workspace } from "../src/workspace.ts";

const shipped = Object.values(builtins).map((definition) => ({ definition }));
const { definition: td } = shipped.find(({ definition }) => definition.id === "td-lambda");

/** Stands for the arithmetic of another machine. */
let drift = 1;
const loose = {
  ...td,
  id: "loose",
  sameBits: false,
  create: (context) =>
    td.create({ ...context, params: { ...context.params, stepSize: context.params.stepSize * drift } }),
};
const workspace = new Workspace(new Registry([...shipped, { definition: loose, source: "a".repeat(64) }]));
const { registry } = workspace;

const resultOf = (spec) => finish(startRun({ spec, lookup: registry.lookup, datasets: {}, backend: "wasm" }));
const made = (run) => ({ ...run, ...resultOf(run.spec), provenance: provenanceOf("wasm") });
const pool = { slots: 1, stop() {}, perform: async ({ spec }) => ({ state: "finished", result: resultOf(spec) }) };

const caps = { gradientsPerSample: 25 };
const rules = { settings: 5, tuningSeeds: 1, caps, plain: parseSpec("td-lambda"), floor: parseSpec("predict-zero") };
const contest = { streams: [parseSpec("random-walk:episodes=3,states=4")], methods: [], seeds: [0, 1, 2, 3], rules };
const [entry] = entriesFor(parseSpec("loose"), heatsOf(contest, registry), registry);
const searches = [];
const venue = { complete: async (runs) => runs.map(made), saveSearch: (one) => searches.push(one), abandoned() {} };
const honest = (await settle([await candidateOf(entry, [], workspace)], workspace, venue)).map(made);
const { headline } = honest[0].info;

async function verdicts(alter, count = 1, here = 1.0001) {
  drift = here;
  const runs = structuredClone(honest.slice(0, count));
  for (const run of runs) alter(run);
  const source = { searches: () => searches, record: (id) => runs.find((run) => run.id === id) };
  const found = [];
  await verifyRuns(runs, { source, workspace, pool, progress() {}, judged: (_, verdict) => found.push(verdict) });
  return found;
}

const scaled = (factor) => (run) => {
  run.outcome.metrics[headline] *= factor;
};

test("a run that differs a little is verified, and said to be within tolerance", async () => {
  const reasons = [expect.stringMatching(/within tolerance.*is stored as/)];
  expect(await verdicts(() => {})).toEqual([{ status: "verified", reasons, withinTolerance: true }]);
  expect(await verdicts(() => {}, 1, 1)).toEqual([{ status: "verified", reasons: [] }]);
});

test.each([
  [`metrics.${headline}`, scaled(0.85)],
  ["outcome.module", ({ outcome }) => Object.assign(outcome, { module: "Tiny" })],
  ["outcome.unmeasured", ({ outcome }) => Object.assign(outcome, { unmeasured: ["stateBytes"] })],
  ["cost.stateBytes", ({ outcome }) => Object.assign(outcome.cost, { stateBytes: 1 })],
  ["stretch 1", ({ windows }) => Object.assign(windows[0].values, { [headline]: 100 })],
  ["info.sameBits", ({ info }) => Object.assign(info, { sameBits: true })],
])("an edit is a mismatch in %s", async (place, alter) => {
  expect(await verdicts(alter)).toEqual([{ status: "mismatch", reasons: [expect.stringContaining(place)] }]);
});

test("a small gain is found if every seed has it, or if the run repeats to the bit", async () => {
  expect(await verdicts(scaled(0.93))).toMatchObject([{ status: "verified" }]);
  expect((await verdicts(scaled(0.93), 4)).map(({ status }) => status)).toEqual(Array(4).fill("mismatch"));
  expect(await verdicts(scaled(0.999), 1, 1)).toMatchObject([{ status: "mismatch" }]);
});

test("a search is verified within tolerance, unless its winner's score is inflated", async () => {
  drift = 1.0001;
  const options = { workspace, pool, watch: () => ({ progress() {}, ended() {}, close() {} }) };
  const inflated = structuredClone(searches[0]);
  inflated.trials[inflated.best].scores[0] *= 0.8;
  expect(await verifySearches([searches[0], inflated], options)).toMatchObject([
    { status: "verified", withinTolerance: true },
    { status: "mismatch", reasons: [expect.stringContaining("scores[0] is stored as")] },
  ]);
});

test("a cost that is unmeasured breaks its cap, and no other", () => {
  const judged = (unmeasured) => {
    const runs = honest.map((run, seed) => (seed === 2 ? { ...run, outcome: { ...run.outcome, unmeasured } } : run));
    expect(outcomeKey(runs[2])).toBe(outcomeKey(searches[0]));
    const entrant = new ContestView("mine", contest, { runs, searches }, registry).entrant(runs[0]);
    return [new Trials(searches[0].spec, registry).score(runs[2].outcome).over, entrant.over, entrant.unmeasured];
  };
  expect(judged(["gradientEvaluations"])).toEqual(["gradientsPerSample", "25 gradients a sample", true]);
  expect(judged(["stateBytes"])).toEqual([undefined, undefined, undefined]);
});
