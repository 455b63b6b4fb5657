import { describe, expect, test } from "vitest";
import { planOnce } from "../../../../../test/support/run.ts";
import { herdingOrder } from "../exemplars.ts";
import { batchOf, bench, distance, dot, expectClose, gradient, plus } from "./bench.ts";
import {
  classWeights,
  features,
  LAYOUTS,
  logits,
  logShare,
  lossOf,
  mean,
  meanLoss,
  norm,
  slopes,
  stepped,
} from "./reference.ts";

const unit = (vector) => vector.map((value) => value / norm(vector));
const centre = (vectors) => vectors[0].map((_, at) => mean(vectors.map((vector) => vector[at])));

// A draw that is as large as the memory takes all of it, so every step is known.
describe.each(LAYOUTS)("with $name", ({ heads, a, b, c, d, start }) => {
  const outputsOf = (method, sample) => Array.from(method.hooks.predict(batchOf(sample)));

  test.each([0, 0.7])("der holds outputs to those from before a sample's own step, labelWeight=%d", async (beta) => {
    const method = await start(`der:stepSize=0.5,logitWeight=2,labelWeight=${beta}`);
    const dark = [a, c].map((sample) => {
      const z = logits(method.weights(), sample);
      method.learn(sample);
      return { sample, z };
    });
    for (const batch of [[b, d], [d]]) {
      const before = method.weights();
      method.learn(...batch);
      const drift = (w) => mean(dark.flatMap(({ sample, z }) => plus(logits(w, sample), z, -1).map((gap) => gap ** 2)));
      const stored = dark.map(({ sample }) => sample);
      const loss = (w) => meanLoss(w, batch) + 2 * drift(w) + beta * meanLoss(w, stored);
      expectClose(method.weights(), stepped(before, 0.5, loss));
      dark.push(...batch.map((sample) => ({ sample, z: logits(before, sample) })));
    }
  });

  test.each(["cosine", "linear"])("er-ace drops absent old classes for new samples alone, head=%s", async (head) => {
    const method = await start(`er-ace:stepSize=0.02,head=${head}`);
    const cosine = (u, v) => (10 * dot(u, v)) / (norm(u) + 1e-5) / (norm(v) + 1e-5);
    const z = (w, sample) =>
      head === "linear" ? logits(w, sample) : classWeights(w).map((row) => cosine(row, features(w, sample)));
    const loss = (w, samples, dropped) =>
      mean(
        samples.map(
          (s) =>
            -logShare(
              z(w, s),
              s.output,
              s.among.filter((output) => !dropped.includes(output)),
            ),
        ),
      );
    method.learn(a, b, d);
    const before = method.weights();
    method.learn(b, c);
    const expected = stepped(before, 0.02, (w) => loss(w, [b, c], [a.output, d.output]) + loss(w, [a, b, d], []));
    expectClose(method.weights(), expected);
    expect(distance(outputsOf(method, a), z(expected, a))).toBeLessThan(1e-5);
  });

  test("lwf distils the old classes from the network that ended the last task", async () => {
    const method = await start("lwf:stepSize=0.5,strength=3,temperature=2,weightDecay=0.01");
    method.learn(a, b);
    method.endTask();
    const teacher = method.weights();
    method.learn(c, d);
    const before = method.weights();
    method.learn(d, c);
    const soft = (w, sample, output) =>
      logShare(
        logits(w, sample).map((z) => z / 2),
        output,
        [0, 1],
      );
    const distilled = (w, s) =>
      -Math.exp(soft(teacher, s, 0)) * soft(w, s, 0) - Math.exp(soft(teacher, s, 1)) * soft(w, s, 1);
    const own = (w, s) => -logShare(logits(w, s), s.output, s.among.slice(0, -1));
    const loss = (w) => mean([c, d].map((s) => own(w, s) + 3 * distilled(w, s))) + 0.005 * dot(w, w);
    expectClose(method.weights(), stepped(before, 0.5, loss));
  });

  test.each([true, false])("mir replays the samples that a step would harm most, fromLowest=%s", async (fromLowest) => {
    const method = await start(`mir:stepSize=0.8,replay=2,fromLowest=${fromLowest}`);
    const stored = [];
    for (const [step, sample] of [a, b, c, d, b, a, d, c, a, a, d, b].entries()) {
      const batch = [{ ...sample, x: sample.x.map((value, at) => value + 0.3 * Math.sin(step + at)) }];
      const before = method.weights();
      method.learn(...batch);
      const ahead = stepped(before, 0.8, (w) => meanLoss(w, batch));
      for (const s of stored) s.lowest = Math.min(lossOf(before, s), fromLowest ? s.lowest : Infinity);
      const rise = (s) => lossOf(ahead, s) - s.lowest;
      const worst = stored.toSorted((s, t) => rise(t) - rise(s)).slice(0, 2);
      expectClose(
        method.weights(),
        stepped(before, 0.8, (w) => meanLoss(w, batch) + (step ? meanLoss(w, worst) : 0)),
      );
      stored.push({ ...batch[0], lowest: Math.log(sample.among.length) });
    }
  });

  test.each([
    "der:logitWeight=0,labelWeight=0",
    "er-ace:head=linear,replay=0",
    "lwf:strength=0,seenOnly=false",
    "mir:replay=0",
  ])("%s is SGD", async (spec) => {
    const methods = [await start(`${spec},stepSize=0.3`), await start("sgd:stepSize=0.3")];
    for (const method of methods) {
      // No class is absent from a later batch, so ER-ACE's mask is idle.
      for (const batch of [[a], [a, b], [a, b, c, d]]) {
        method.learn(...batch);
        method.endTask();
      }
    }
    expectClose(methods[0].weights(), methods[1].weights());
  });

  test("gdumb starts again after each task, on a balanced memory, with the authors' schedule", async () => {
    const method = await start("gdumb:stepSize=0.2,memory=4,epochs=6");
    const first = method.weights();
    method.learn(a, a, a, a, a, a);
    expect(method.weights()).toEqual(first);
    method.endTask();
    method.learn(c, c, c, c, c);
    method.endTask();
    let [w, velocity] = [first, first.map(() => 0)];
    for (const share of [0.1, 1, 1, 0.505, 1, 0.505]) {
      velocity = plus(
        plus(
          slopes(w, (v) => meanLoss(v, [a, c])),
          w,
          1e-6,
        ),
        velocity,
        0.9,
      );
      w = plus(w, velocity, -0.2 * share);
    }
    expectClose(method.weights(), w);
  });

  test("gdumb with a period trains by the count of samples, and not at boundaries", async () => {
    const [timed, told] = [await start("gdumb:epochs=2,period=3"), await start("gdumb:epochs=2")];
    const first = timed.weights();
    timed.learn(a, b);
    timed.endTask();
    expect(timed.weights()).toEqual(first);
    timed.learn(c, d);
    told.learn(a, b, c, d);
    told.endTask();
    expect(timed.weights()).toEqual(told.weights());
  });

  test("icarl takes labels for this task's classes, and the teacher's sigmoids for the others", async () => {
    const method = await start("icarl:stepSize=0.5");
    method.learn(a, b);
    method.endTask();
    const teacher = method.weights();
    method.learn(c);
    const before = method.weights();
    // Class b comes again, and so is learned from labels.
    method.learn(d, b);
    const sigmoid = (z) => 1 / (1 + Math.exp(-z));
    const entropy = (w, s, output) => {
      const target = output === a.output ? sigmoid(logits(teacher, s)[output]) : Number(output === s.output);
      const p = sigmoid(logits(w, s)[output]);
      return -target * Math.log(p) - (1 - target) * Math.log(1 - p);
    };
    const trained = (s) => (heads && s.head === 0 ? [0, 1] : heads ? [0, 2, 3] : [0, 1, 2, 3]);
    const loss = (w) => mean([d, b, a, b, c].map((s) => mean(trained(s).map((output) => entropy(w, s, output)))));
    expectClose(method.weights(), stepped(before, 0.5, loss));
  });

  test("icarl keeps the first of a herded class, and answers with cosines to the exemplars' means", async () => {
    const method = await start("icarl:memory=6");
    const many = [a, b, c, d, { x: [0, -1, 0.2, 0.4] }, { x: [0.3, 0.9, -0.8, 1] }].map(({ x }) => ({ ...a, x }));
    method.learn(...many);
    method.endTask();
    const values = many.flatMap((sample) => unit(features(method.weights(), sample)));
    const kept = herdingOrder({ rows: 6, columns: 5, values })
      .slice(0, 3)
      .map((row) => many[row]);
    method.learn(c, c, c, c, c);
    method.endTask();
    const of = (sample) => unit(features(method.weights(), sample));
    expectClose(outputsOf(method, d), [dot(of(d), unit(centre(kept.map(of)))), -2, dot(of(d), of(c)), -2, -2]);
  });
});

test("gdumb shortens a gradient to a length of 10", async () => {
  const method = await bench("gdumb:stepSize=0.2,epochs=1");
  const first = method.weights();
  // No weights fit both labels.
  const far = [0, 1].map((y) => ({ x: [40, -30, 20, 50], y }));
  method.learn(...far);
  method.endTask();
  const slope = gradient(first, ...far);
  expect(norm(slope)).toBeGreaterThan(20);
  // The first epoch has a tenth of the step size.
  expectClose(method.weights(), plus(first, unit(slope), -0.02 * 10));
});

test("herding picks what brings the mean of the picks nearest to that of all", () => {
  // The mean is 4. After 3 comes 7, for a mean of 5, although 2.5 lies nearer to 4.
  expect(herdingOrder({ rows: 5, columns: 1, values: [-2.5, 10, 3, 7, 2.5] })).toEqual([2, 3, 4, 0, 1]);
});

test("icarl refuses a memory with no room for every class", async () => {
  await expect(planOnce({ stream: "split-mnist", method: "icarl:memory=9" })).rejects.toThrow("Set memory=10 or more");
});
