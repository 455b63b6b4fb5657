import { defineMethod, defineStream, wraps, z } from "perennial/plugin";
import { describe, expect, onTestFinished, test } from "vitest";
import { planOnce, runOnce, startOnce } from "../../../../../test/support/run.ts";
import { batchOf, dot, plus } from "../../replay/test/bench.ts";

const WIDTH = 5;
/** Correlated inputs with zeros among them. The last of four classes never comes. */
const SAMPLES = Array.from({ length: 23 }, (_, index) => ({
  x: Array.from({ length: WIDTH }, (_, at) =>
    Math.fround(Math.max(0, Math.sin(index * index + at) + (index % 3) / (at + 1))),
  ),
  y: index % 3,
}));
const QUESTION = { x: [0.5, 0, 1.25, -0.5, 0.75], y: 0 };

/** Runs a method inside a wrapper that notes its online answers to QUESTION, and can ask for a test's. */
async function follow(spec, samples, heads = undefined) {
  const made = { online: [] };
  const wrapper = defineMethod({
    id: "wrapper",
    version: 1,
    title: "Wrapper",
    params: z.object({ base: wraps("method", "ncm") }),
    create({ learner, params }) {
      const base = learner(params.base);
      made.ask = (sample = QUESTION) => Array.from(base.predict(batchOf(sample)));
      return {
        learn(batch) {
          base.learn(batch);
          made.online.push(made.ask());
        },
      };
    },
  });
  const parts = heads ? heads.map((_, head) => samples.filter((sample) => sample.head === head)) : [samples];
  const stream = streamOf(parts, { heads });
  const run = await startOnce({ stream: "listed", method: `wrapper:base=${spec}`, plugins: [wrapper, stream] });
  onTestFinished(() => run.dispose());
  while (!run.done) run.advance(100);
  return { ...made, run };
}

function streamOf(parts, shape = {}) {
  const listed = (samples) => ({
    count: samples.length,
    read(index, input) {
      input.set(samples[index].x);
      return samples[index].y;
    },
  });
  return defineStream({
    id: "listed",
    version: 1,
    title: "Listed",
    headline: "online-accuracy",
    create: () => ({
      shape: { input: [1, 1, WIDTH], outputs: 4, loss: "cross-entropy", ...shape },
      tasks: parts.length,
      batchSize: 2,
      task: (index) => ({ train: listed(parts[index]), test: listed(parts[index]), head: shape.heads ? index : 0 }),
    }),
  });
}

const meansOf = (samples) =>
  [0, 1, 2].map((label) => {
    const own = samples.filter(({ y }) => y === label);
    return own.reduce((mean, { x }) => plus(mean, x, 1 / own.length), Array(WIDTH).fill(0));
  });

/** Linear discriminants from the centred samples, by Gauss-Jordan elimination. */
function discriminants(samples, shrinkage) {
  const means = meansOf(samples);
  const centred = samples.map(({ x, y }) => plus(x, means[y], -1));
  let rows = QUESTION.x.map((_, i) => [
    ...QUESTION.x.map(
      (_, j) =>
        ((1 - shrinkage) * centred.reduce((sum, d) => sum + d[i] * d[j], 0)) / samples.length + shrinkage * (i === j),
    ),
    ...means.map((mean) => mean[i]),
  ]);
  for (let at = 0; at < WIDTH; at++) {
    const pivot = rows[at].map((value) => value / rows[at][at]);
    rows = rows.map((row, index) => (index === at ? pivot : plus(row, pivot, -row[at])));
  }
  return means.map((mean, label) => {
    const weights = rows.map((row) => row[WIDTH + label]);
    return dot(weights, QUESTION.x) - dot(weights, mean) / 2;
  });
}

/** Outputs are scores up to a constant, with the unseen class below them all. */
function expectScores(outputs, scores) {
  for (const label of [1, 2]) {
    expect((outputs[label] - outputs[0]) / (scores[label] - scores[0])).toBeCloseTo(1, 4);
  }
  expect(outputs[3]).toBeLessThan(Math.min(...outputs.slice(0, 3)));
}

describe("ncm", () => {
  test("scores by the distance to each mean", async () => {
    const gaps = meansOf(SAMPLES).map((mean) => plus(mean, QUESTION.x, -1));
    expectScores(
      (await follow("ncm", SAMPLES)).ask(),
      gaps.map((gap) => -dot(gap, gap) / 2),
    );
  });

  test("or by the cosine, which is 0 for a blank input", async () => {
    const { ask } = await follow("ncm(distance=cosine)", SAMPLES);
    const { x } = QUESTION;
    expectScores(
      ask(),
      meansOf(SAMPLES).map((mean) => dot(mean, x) / Math.hypot(...mean) / Math.hypot(...x)),
    );
    expect(ask({ x: [0, 0, 0, 0, 0], y: 0 }).slice(0, 3)).toEqual([0, 0, 0]);
  });
});

describe("slda", () => {
  test("is batch LDA: on all samples in a test, and online on those up to the last refresh", async () => {
    const { ask, online } = await follow("slda(shrinkage=0.01,refresh=7)", SAMPLES);
    expectScores(ask(), discriminants(SAMPLES, 0.01));
    // Batches of two pass the multiples of 7 at 8, 14 and 22 samples.
    for (const [step, outputs] of online.entries()) {
      const fitted = [8, 14, 22].findLast((count) => count <= 2 * step + 2);
      if (fitted) expectScores(outputs, discriminants(SAMPLES.slice(0, fitted), 0.01));
      else expect(outputs).toEqual([0, 0, 0, 0]);
    }
  });

  test("held-out scores need no refresh", async () => {
    const options = { stream: "listed", heldOut: "all", plugins: [streamOf([SAMPLES])] };
    const [never, always] = await Promise.all(
      [1000, 1].map((refresh) => runOnce({ ...options, method: `slda:refresh=${refresh}` })),
    );
    expect(never.outcome.metrics["retained-accuracy"]).toBeGreaterThan(0.5);
    expect(never.outcome.metrics["retained-accuracy"]).toBe(always.outcome.metrics["retained-accuracy"]);
  });

  test("forgets its cached fit when another state of the same age is restored", async () => {
    const others = SAMPLES.map(({ x, y }) => ({ x, y: (y + 1) % 3 }));
    const [first, second] = [await follow("slda", SAMPLES), await follow("slda", others)];
    expect(first.ask()).not.toEqual(second.ask());
    first.run.restore(second.run.save());
    expect(first.ask()).toEqual(second.ask());
  });

  test("stays finite on huge inputs that are constant or repeat each other", async () => {
    const huge = SAMPLES.map(({ x, y }) => ({ x: [1.7e9, 1e8 * x[0], 1e8 * x[0], x[3], x[4]], y }));
    expect((await follow("slda", huge)).ask(huge[0]).every(Number.isFinite)).toBe(true);
  });

  test("refuses more inputs than its covariance can take", async () => {
    const plugins = [streamOf([SAMPLES], { input: [84, 84, 3] })];
    await expect(planOnce({ stream: "listed", method: "slda", plugins })).rejects.toThrow("at most 8192 inputs");
  });
});

test.each(["ncm", "slda"])("%s keeps each head's classes apart", async (id) => {
  // The second head has the labels of the first the other way round.
  const samples = [0, 1].flatMap((head) => [0, 1].map((y) => ({ x: [y ^ head, 1, 0, 0, 0], y, head })));
  const outputs = (await follow(id, samples, [2, 2])).ask(samples[0]);
  expect(outputs.map((value) => value < 0)).toEqual([false, true, true, false]);
});
