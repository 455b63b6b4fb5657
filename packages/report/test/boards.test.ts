import fc from "fast-check";
import { expect, test } from "vitest";
import { fakeRun } from "../../store/test/runs.ts";
import { buildLeaderboard, toText } from "../src/index.ts";
import { rowName } from "../src/model.ts";

const runsOf = (table, more = {}) =>
  Object.entries(table).flatMap(([method, scores]) =>
    scores.flatMap((score, seed) => (score === "missing" ? [] : fakeRun({ method, seed, score, ...more }))),
  );
const ranks = ({ rows }) => rows.map((row) => `${rowName(row)} ${row.rank?.best}-${row.rank?.worst}`);
const error = (unit) => ({
  headline: "forgetting",
  metrics: [{ id: "forgetting", title: "Error", better: "lower", unit }],
});

test("pairing separates a small steady lead, and noise leaves a tie", () => {
  const table = { a: [0.51, 0.711, 0.909], b: [0.5, 0.7, 0.9], c: [0.8, 0.5, 0.7], d: [0.01, 0.02, 0.03] };
  const [board] = buildLeaderboard(runsOf(table)).boards;
  expect(ranks(board)).toEqual(["a 1-2", "b 2-3", "c 1-3", "d 4-4"]);
  expect(board.rows[1].difference.mean).toBeCloseTo(-0.01, 12);
});

test("one seed separates nothing and has no interval anywhere", () => {
  const table = { a: [0.2], b: [0.9] };
  const { boards, overall } = buildLeaderboard([...runsOf(table), ...runsOf(table, { stream: "other" })]);
  expect(ranks(boards[0])).toEqual(["b 1-2", "a 1-2"]);
  expect(overall[0].rows[0].meanRank).toEqual({ value: 1, interval: null });
});

test.each(["fraction", "number"])("lower is better where a stream says so, for a %s", (unit) => {
  const on = (stream) => runsOf({ high: [0.7, 0.7], low: [0.07, 0.07] }, { stream, info: error(unit) });
  const { boards, overall } = buildLeaderboard([...on("x"), ...on("y")]);
  expect(ranks(boards[0])).toEqual(["low 1-1", "high 2-2"]);
  const [low, high] = overall[0].rows;
  expect([low.name, high.improvement.value]).toEqual(["low", 0]);
  expect(low.interquartileMean.value).toBeCloseTo(unit === "fraction" ? 0.01 : 0.75, 12);
});

test("diverged, failed and missing seeds are listed and rank last", () => {
  const [board] = buildLeaderboard(
    runsOf({ lucky: [0.99, "diverged", "failed", "missing"], steady: [0.1, 0.1, 0.1, 0.1] }),
    { seeds: [0, 1, 2, 3] },
  ).boards;
  expect(ranks(board)).toEqual(["steady 1-1", "lucky 2-2"]);
  expect(board.rows[1].seeds).toMatchObject({ completed: [0], diverged: [1], failed: [2], missing: [3] });
});

test.each([
  ["one of two rows has an extra", { a: [0.9, 0.9], b: [0.1, 0.1, 0.1] }, [0, 1]],
  ["one of three rows lacks one", { a: [0.9, 0.9], b: [0.1, 0.1, 0.1], c: [0.2, 0.2, 0.2] }, [0, 1, 2]],
  ["one of two rows failed", { a: [0.9, "failed"], b: [0.1, 0.1] }, [0, 1]],
  ["all failed", { a: [0.9, "failed"], b: [0.1, "failed"] }, [0, 1]],
  ["only one of three finished", { a: [0.9, "failed"], b: [0.8, "failed"], c: [0.1, 0.1] }, [0]],
])("the seeds of a table where %s", (_, table, seeds) => {
  expect(buildLeaderboard(runsOf(table)).boards[0].seeds).toEqual(seeds);
});

test("losing a seed never improves a rank or an aggregate", () => {
  const scores = fc.array(fc.oneof({ weight: 6, arbitrary: fc.nat(20).map((n) => n / 20) }, fc.constant("failed")), {
    minLength: 3,
    maxLength: 3,
  });
  const standing = (table) => {
    const other = runsOf({ a: [0.5], b: [0.4], c: [0.6] }, { stream: "other" });
    const { boards, overall } = buildLeaderboard([...runsOf(table), ...other], { against: "b", seeds: [0, 1, 2] });
    const { rank } = boards[0].rows.find(({ spec }) => spec.method.id === "a");
    const { meanRank, interquartileMean, improvement } = overall[0].rows.find(({ name }) => name === "a");
    return [rank.best, rank.worst, meanRank.value, -(interquartileMean.value ?? -1), -improvement.value];
  };
  const losses = fc.constantFrom("diverged", "failed", "missing");
  fc.assert(
    fc.property(fc.record({ a: scores, b: scores, c: scores }), fc.nat(2), losses, (table, seed, loss) => {
      const before = standing(table);
      const after = standing({ ...table, a: table.a.with(seed, loss) });
      return after.every((place, i) => place >= before[i] - 1e-12);
    }),
    { seed: 5, numRuns: 200 },
  );
});

const { spec } = fakeRun();

test.each([
  ["method version", { method: { ...spec.method, version: 2 } }, 1],
  ["method source", { method: { ...spec.method, source: "abcdef0123" } }, 1],
  ["model", { model: { ...spec.model, params: { hidden: [5] } } }, 1],
  ["numerics", { numerics: 2 }, 1],
  ["stream version", { stream: { ...spec.stream, version: 2 } }, 2],
  ["protocol", { stream: { ...spec.stream, params: { tasks: 3 } } }, 2],
  ["data", { data: { mnist: "other" } }, 2],
  ["window", { scoring: { ...spec.scoring, window: 10 } }, 2],
  ["the period of evaluations", { scoring: { ...spec.scoring, evalEvery: 10 } }, 2],
  ["the rows that score them", { scoring: { ...spec.scoring, tuning: true } }, 2],
  ["metric version", { metrics: [{ ...spec.metrics[0], version: 2 }] }, 2],
])("runs that differ in %s never share a row or a name", (_, change, tables) => {
  const { boards } = buildLeaderboard([fakeRun(), fakeRun({ seed: 1, spec: change })]);
  const names = boards.flatMap((board) => board.rows.map((row) => `${board.variant} ${rowName(row)}`));
  expect([boards.length, new Set(names).size]).toEqual([tables, 2]);
});

test("streams ranked by different measures are not pooled", () => {
  const table = { a: [0.2, 0.3], b: [0.5, 0.6] };
  const runs = [...runsOf(table), ...runsOf(table, { stream: "other", info: { headline: "forgetting" } })];
  expect(buildLeaderboard(runs).overall).toEqual([]);
  expect(buildLeaderboard(runs, { rankBy: "forgetting" }).overall[0].rows.map(({ name }) => name)).toEqual(["a", "b"]);
  expect(() => buildLeaderboard(runs, { rankBy: "weight-norm" })).toThrow(
    "Choose from: online-accuracy, plasticity, forgetting",
  );
});

test("a method tuned for each stream is one contestant, and an absent one has lost nothing and has no rank", () => {
  const runs = [
    fakeRun({ params: { stepSize: 0.1 } }),
    fakeRun({ params: { stepSize: 0.3 }, stream: "other" }),
    fakeRun({ method: "once", score: 0.4 }),
  ];
  const { rows } = buildLeaderboard(runs).overall[0];
  expect(rows.map(({ name, meanRank, lostRuns }) => [name, meanRank.value, lostRuns])).toEqual([
    ["sgd", 1, 0],
    ["once", null, 0],
  ]);
});

test("a suite shows what is missing, and another method's extra seeds cost its rows nothing", () => {
  const planned = runsOf({ a: [0, 0], absent: [0, 0] }).map(({ spec, info }) => ({ spec, info }));
  const [board] = buildLeaderboard(runsOf({ a: [0.9, 0.9], mine: [0.1, 0.1, 0.1] }), { planned }).boards;
  expect(ranks(board)).toEqual(["a 1-1", "mine 2-2", "absent undefined-undefined"]);
  expect([board.seeds, board.rows[2].seeds.missing]).toEqual([
    [0, 1],
    [0, 1],
  ]);
});

test("streams are pooled only if half of the methods have met them all", () => {
  const apart = [...runsOf({ a: [0.5, 0.6] }), ...runsOf({ b: [0.5, 0.6] }, { stream: "other" })];
  expect(buildLeaderboard(apart).overall).toEqual([]);
  const bridged = [...apart, ...runsOf({ b: [0.4, 0.4] })];
  expect(buildLeaderboard(bridged).overall).toHaveLength(1);
  expect(buildLeaderboard([...bridged, ...runsOf({ c: [0.4, 0.4] })]).overall).toEqual([]);
});

test("a stream that few methods have met costs the others nothing", () => {
  const table = { a: [0.2, 0.3], b: [0.5, 0.6], c: [0.7, 0.8] };
  const rare = runsOf({ a: [0.9, 0.9] }, { stream: "rare" });
  const [{ boards, rows }] = buildLeaderboard([...runsOf(table), ...rare, ...runsOf(table, { stream: "z" })]).overall;
  expect(boards).toHaveLength(2);
  expect(rows.map(({ name, meanRank, lostRuns }) => [name, meanRank.value, lostRuns])).toEqual([
    ["c", 1, 0],
    ["b", 2, 0],
    ["a", 3, 0],
  ]);
});

test("skipping a hard stream earns no rank, and leaves the others as they would be alone", () => {
  const table = { a: [0.2, 0.3], b: [0.5, 0.6] };
  const others = [...runsOf(table), ...runsOf(table, { stream: "hard" })];
  const leaderboard = buildLeaderboard([...others, ...runsOf({ shy: [0.9, 0.9] })]);
  const figures = ({ overall }) => overall[0].rows.map((row) => [row.name, row.meanRank, row.interquartileMean]);
  expect(figures(leaderboard).slice(0, 2)).toEqual(figures(buildLeaderboard(others)));
  const text = toText(leaderboard, "table", {});
  expect(text).toContain("Not run on hard, and so not ranked: shy.");
  expect(text).not.toContain("Lost");
});

test.each([
  ["online-accuracy", "higher", [0.1, 0.9], true],
  ["top-five-accuracy", "higher", [0.1, 0.9], true],
  ["gain-in-accuracy", "higher", [-0.1, 0.7], false],
  ["loss-of-accuracy", "lower", [0.1, 0.9], false],
  ["backward-transfer", "higher", [0.1, 0.9], false],
  ["relative-error", "lower", [0.1, 0.9], false],
])("an interval is cut to 0 to 1 only for a share: %s", (id, better, values, cut) => {
  const info = { headline: id, metrics: [{ id, title: id, better, unit: "fraction" }] };
  const runs = runsOf({ a: values, b: [0, 0] }, { info }).map((run) => ({
    ...run,
    outcome: { ...run.outcome, metrics: { [id]: run.outcome.metrics["online-accuracy"] } },
  }));
  const { rows } = buildLeaderboard(runs, { against: "b" }).boards[0];
  const { metrics, difference } = rows.find(({ spec }) => spec.method.id === "a");
  const student = [-1, 1].map((side) => expect.closeTo(values[0] + 0.4 + side * 12.7062 * 0.4, 4));
  expect(metrics.get(id).interval).toEqual(cut ? [0, 1] : student);
  expect(difference.interval).toEqual(student);
});

test.each([
  ["default", "manual", true],
  ["default", "preset", true],
  ["default", "grid search of stepSize", true],
  ["default", "default", false],
  ["preset", "manual", false],
])("a table says when it sets untuned rows beside tuned ones: %s and %s", (first, second, says) => {
  const runs = [fakeRun({ info: { tuning: first } }), fakeRun({ method: "b", info: { tuning: second } })];
  const text = toText(buildLeaderboard(runs), "table", {});
  expect(text.includes("perennial tune --stream digits --model mlp --method sgd\n")).toBe(says);
});
