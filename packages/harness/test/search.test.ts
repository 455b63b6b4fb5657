import fc from "fast-check";
import { expect, test } from "vitest";
import { runsOf, Search } from "../src/contest/search.ts";
import { heldBack } from "../src/run/held-back.ts";

const STEP = { name: "stepSize", from: 1e-4, to: 1e-1, scale: "log" };
const STRENGTH = { name: "strength", from: 0.1, to: 10, scale: "log" };
const SEEDS = [1e6, 1e6 + 1, 1e6 + 2];

function search(axes, scoreOf, { settings = 16, better = "higher", accepts = () => true } = {}) {
  const spec = { axes, settings, seeds: SEEDS, method: { id: "m" } };
  const rounds = new Search(spec, { better, usual: () => undefined, round: (_, value) => value, accepts }).rounds();
  let runs = 0;
  for (let scores = []; ; ) {
    const { done, value } = rounds.next(scores);
    if (done) return { ...value, winner: value.trials[value.best], runs, most: runsOf(spec) };
    runs += value.length;
    scores = value.map(({ params, seed }) => {
      const score = scoreOf(params, seed);
      return typeof score === "object" && score !== null ? score : { score };
    });
  }
}

const near = (value, best) => -(Math.log10(value / best) ** 2);

test("it spends its budget exactly, and finds the best step size inside or a decade outside its range", () => {
  const exponents = fc.tuple(fc.double({ min: -5, max: 0, noNaN: true }), fc.double({ min: -1, max: 1, noNaN: true }));
  fc.assert(
    fc.property(exponents, ([a, b]) => {
      const found = search([STEP, STRENGTH], (p) => near(p.stepSize, 10 ** a) + near(p.strength, 10 ** b) / 4);
      expect(new Set(found.trials.map(({ params }) => JSON.stringify(params))).size).toBe(16);
      expect(found.runs).toBe(found.most);
      expect(Math.abs(Math.log10(found.winner.params.stepSize) - a)).toBeLessThan(Math.log10(1.6));
    }),
    { seed: 1 },
  );
});

test("the step size follows when another parameter shifts its best value", () => {
  const { winner } = search(
    [STEP, { name: "momentum", values: [0, 0.5, 0.9] }],
    ({ stepSize, momentum }) => momentum * 2 + near(stepSize / (1 - momentum), 0.01),
  );
  expect(winner.params.momentum).toBe(0.9);
  expect(Math.abs(Math.log10(winner.params.stepSize / 0.001))).toBeLessThan(0.2);
});

test("an edge that the budget cannot pass is reported, and one that the schema sets is not", () => {
  const rising = ({ stepSize }) => stepSize;
  expect(search([STEP], rising, { settings: 7 }).atEdge).toEqual(["stepSize"]);
  const bounded = search([STEP], rising, { accepts: ({ stepSize }) => stepSize <= 0.1 });
  expect([bounded.winner.params.stepSize, bounded.atEdge]).toEqual([0.1, []]);
});

test("where all diverge it goes down, and a lower score wins where that is better", () => {
  const { winner } = search([STEP], ({ stepSize }) => (stepSize > 2e-5 ? null : -near(stepSize, 1e-5)), {
    better: "lower",
  });
  expect(Math.abs(Math.log10(winner.params.stepSize / 1e-5))).toBeLessThan(0.1);
});

test("a setting that breaks a cap, or is lost on a later seed, does not win", () => {
  const axes = [{ name: "replay", values: [1, 2, 3, 4] }];
  const { winner } = search(axes, ({ replay }, seed) => {
    if (replay === 4) return { score: 100, over: "gradientsPerSample" };
    return replay === 3 && seed === SEEDS[2] ? null : replay;
  });
  expect(winner).toEqual({ params: { replay: 2 }, scores: [2, 2, 2] });
});

test("a tenth of each class is held back from training, in place of the test set", () => {
  const rows = Array.from({ length: 152 }, (_, row) => row);
  const labels = Int32Array.from(rows, (row) => (row < 100 ? 0 : row < 150 ? 1 : 2));
  const train = { count: rows.length, inputs: Float32Array.from(rows.flatMap((row) => [row, -row])), labels };
  const test = { count: 1, inputs: Float32Array.of(999, 999), labels: Int32Array.of(0) };
  const parted = heldBack({ id: "rows", shape: [1, 1, 2], classes: ["a", "b", "c"], train, test }, "print");
  const [kept, held] = [parted.train, parted.test].map(({ inputs }) => [...inputs].filter((_, at) => at % 2 === 0));
  expect([...kept, ...held].sort((a, b) => a - b)).toEqual(rows);
  expect([...parted.test.labels]).toEqual([...Array(10).fill(0), ...Array(5).fill(1), 2]);
  expect([...parted.train.labels]).toEqual(kept.map((row) => labels[row]));
});
