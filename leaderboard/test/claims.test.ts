import { describe, expect, test } from "vitest";
import { fakeRun, sourceOf } from "../../packages/store/test/runs.ts";
import { evidenceIn } from "../claims/evidence.ts";
import { claimsTable } from "../claims/table.ts";
import { medianInterval } from "../claims/verdict.ts";

const row = (method, scores, params = {}) => scores.map((score, seed) => fakeRun({ method, seed, score, params }));
const times = (count, value) => Array(count).fill(value);

function judge(runs, claim = {}, scale = "difference", searches = []) {
  const claims = [{ paper: "P", text: "It wins", stream: "digits", first: "a", second: "b", ...claim }];
  const source = { ...sourceOf(runs), searches: () => searches };
  const { columns, rows } = claimsTable({ page: "", bundles: [], scale, claims }, source);
  return Object.fromEntries(columns.map(({ heading }, at) => [heading, rows[0][at].text]));
}

// The differences are 1, 2 and 3 points, and t(0.975, 2) is 4.303.
const CLOSE = [...row("a", [0.51, 0.72, 0.33]), ...row("b", [0.5, 0.7, 0.3])];
// The ratios are 2, 2.5 and 3.125.
const APART = [...row("a", [0.2, 0.5, 0.9375]), ...row("b", [0.1, 0.2, 0.3])];

test("intervals are those of the paired differences, or of the logarithms of the ratios", () => {
  expect(judge(CLOSE)).toMatchObject({ Difference: "2.00 [-0.48, 4.48]", Scores: "52.00% vs 50.00%", Seeds: "3" });
  expect(judge(APART, {}, "ratio").Ratio).toBe("2.50 [1.44, 4.35]");
});

test.each([
  ["unclear", CLOSE, {}],
  ["no", CLOSE, { margin: 0.05 }],
  ["yes", CLOSE, { relation: "alike", margin: 0.05 }],
  ["unclear", CLOSE, { relation: "alike", margin: 0.01 }],
  ["yes", CLOSE, { relation: "no worse", margin: 0.01 }],
  ["unclear", CLOSE, { first: "b", second: "a", relation: "no worse", margin: 0.01 }],
  ["no", APART, { first: "b", second: "a", relation: "no worse", margin: 1.1 }, "ratio"],
  ["–", CLOSE, { relation: "unstated" }],
  ["no", [...row("a", times(3, 0.1 + 0.2)), ...row("b", times(3, 0.3))], {}],
  ["yes", APART, {}, "ratio"],
  ["no", APART, { first: "b", second: "a" }, "ratio"],
  ["no", APART, { metric: "forgetting" }, "ratio"],
  ["unclear", APART, { margin: 2 }, "ratio"],
  ["no", APART, { margin: 10 }, "ratio"],
  ["no", APART, { relation: "alike", margin: 1.1 }, "ratio"],
])("the verdict is %s in case %#", (seen, runs, claim, scale = "difference") => {
  expect(judge(runs, claim, scale).Seen).toBe(seen);
});

test("a claim counts once, and not where neither side beats the floor", () => {
  const scores = { a: 0.8, b: 0.6, floor: 0.5, c: 0.4, d: 0.2 };
  const runs = Object.entries(scores).flatMap(([method, score]) => row(method, times(3, score)));
  const claims = [
    ["Twice true", "a", "b"],
    ["Twice true", "b", "c"],
    ["Twice true", "d", "c"],
    ["Once true", "a", "b"],
    ["Once true", "b", "a"],
    ["Against the floor itself", "c", "floor"],
    ["Both lose", "c", "d"],
  ].map(([text, first, second]) => ({ paper: "P", text, stream: "digits", first, second }));
  const table = claimsTable({ page: "", bundles: ["x"], scale: "difference", floor: "floor", claims }, sourceOf(runs));
  expect(table.rows.map((cells) => cells[2].text)).toEqual(["yes", "yes", "moot", "yes", "no", "no", "moot"]);
  expect(table.subtitle).toBe("Claims: 4. Seen: 1. Seen in part: 1. Contradicted: 1. Moot: 1. From x.");
});

describe("divergence", () => {
  const steady = row("b", times(8, 0.5));

  test("is worse than any score", () => {
    const runs = [...row("a", times(8, "diverged")), ...steady];
    expect(judge(runs)).toMatchObject({ Seen: "no", Difference: "–", Scores: "diverged vs 50.00%" });
    expect(judge(runs, { first: "b", second: "a", metric: "forgetting" }).Seen).toBe("yes");
  });

  test("never helps the side that lost seeds", () => {
    const runs = [...row("a", [...times(4, 0.9), ...times(4, "diverged")]), ...steady];
    expect(judge(runs)).toMatchObject({ Seen: "unclear", Scores: "90.00% (4 diverged) vs 50.00%" });
  });

  test.each([
    [5, -Infinity, Infinity],
    [6, 1, 6],
    [10, 2, 9],
    [20, 6, 15],
    [100, 40, 61],
  ])("the sign test's interval for %d values has the tabulated ranks", (length, low, high) => {
    expect(medianInterval(Array.from({ length }, (_, at) => length - at))).toEqual([low, high]);
  });
});

describe("rows", () => {
  const sweep = [
    ...row("a", [0.9, 0.9, 0.1, 0.1, 0.1, 0.1], { stepSize: 1 }),
    ...row("a", [0.8, 0.8, 0.8, 0.8, 0.8, 0.8], { stepSize: 2 }),
    ...row("a", [1, "diverged", 1, 1, 1, 1]),
    ...row("b", times(6, 0.5)),
  ];

  test("in a contest, a SPEC names the winner of the search that was entered under it", () => {
    const search = (name, { spec }) => ({ name, winner: spec.method, spec });
    const searches = [search("a", sweep[6]), search("a:decay=0", sweep[0]), search("b", sweep[18])];
    expect(judge(sweep, {}, "difference", searches)).toMatchObject({ First: "a", Scores: "80.00% vs 50.00%" });
    expect(judge(sweep, { first: "a:decay=0.0" }, "difference", searches).Scores).toBe("36.67% vs 50.00%");
    expect(() => judge(sweep, { first: "a:stepSize=2" }, "difference", searches)).toThrow("no row is a:stepSize=2");
  });

  test("a SPEC names one row, however it is spelt", () => {
    expect(judge(sweep, { first: "a:stepSize=2.0" })).toMatchObject({ First: "a:stepSize=2", Seeds: "6" });
    expect(judge(sweep, { first: "a:stepSize=1e-2", stream: "digits:tasks=2" }).First).toBe("a");
  });

  test("a side can be a stretch of a curve", () => {
    const [first, second] = [2, 1].map((task) => ({ method: "a", tasks: [task, task] }));
    expect(judge(CLOSE, { first, second })).toMatchObject({ First: "a, task 2", Scores: "64.50% vs 52.00%" });
  });

  test("tuning seeds judge nothing", () => {
    const tuning = ["a", "b"].map((method) => fakeRun({ method, seed: 1_000_000 }));
    expect(judge([...CLOSE, ...tuning])).toEqual(judge(CLOSE));
  });

  test.each([
    [CLOSE, { stream: "digits:tasks=3" }, /no run on digits:tasks=3/],
    [CLOSE, { first: "a:stepSize=3" }, /no row is a:stepSize=3. The stream has a b/],
    [CLOSE, { metric: "weight-norm" }, /cannot be ranked by weight-norm/],
    [CLOSE, { relation: "alike" }, /what margin/],
    [CLOSE, { first: { method: "a", tasks: [3, 4] } }, /no online-accuracy in tasks 3–4/],
    [CLOSE, { first: { method: "a", model: "mlp:activation=tanh" } }, /no row is a/],
    [[...CLOSE, fakeRun({ method: "a", spec: { numerics: 2 } })], {}, /2 unlike rows/],
    [[...row("a", [0.5, "failed"]), ...row("b", [0.5, 0.5])], {}, /a has no online-accuracy for seed 1/],
    [[...row("a", [0.5]), ...row("b", [0.5, 0.5])], {}, /too few seeds/],
  ])("a claim that the runs cannot judge is refused, case %#", (runs, claim, message) => {
    expect(() => judge(runs, claim)).toThrow(message);
  });
});

test("a finding gets its figures from the runs, and throws unless they bear it out", () => {
  const far = row("c", [0.1, 0.31, -0.1]);
  const { score, lead, unbeaten } = evidenceIn(sourceOf([...CLOSE, ...far, ...row("d", [0.41, 0.62, 0.23])]))("digits");
  expect([score("a"), lead("a", "c"), lead("a", "c", "d")]).toEqual(["52.0", "41.7", "10.0"]);
  expect(() => lead("a", "c", "b")).toThrow("a does not clearly beat b");
  expect(() => lead("c", "a")).toThrow("c does not clearly beat a");
  expect(() => unbeaten("b", "a", "c")).not.toThrow();
  expect(() => unbeaten("d", "c", "a")).toThrow("a clearly beats d");
});
