import { defineMethod, defineStream } from "perennial/plugin";
import { expect, it } from "vitest";
import { runOnce } from "../../../../../test/support/run.ts";

const waves = defineStream({
  id: "waves",
  version: 1,
  title: "Waves",
  headline: "online-accuracy",
  create: () => ({
    shape: { input: [1, 2, 2], outputs: 4, heads: [2, 2], loss: "cross-entropy" },
    tasks: 2,
    batchSize: 3,
    task(head) {
      function read(index, input) {
        for (let at = 0; at < 4; at++) input[at] = at + Math.sin(7 * head + index * (at + 1));
        return index % 2;
      }
      return { head, train: { count: 8, read }, test: { count: 4, read } };
    },
  }),
});

/** Every batch that a method is shown in the training of a short stream, in order. */
async function shown(method, heldOut) {
  const calls = [];
  const spy = defineMethod({
    id: "spy",
    version: 1,
    title: "Spy",
    create({ model }) {
      const width = model.shape.input.reduce((a, b) => a * b);
      const rows = ({ size, inputs }) =>
        Array.from({ length: size }, (_, row) => [...inputs.subarray(row * width, (row + 1) * width)]);
      let predicted = [];
      return {
        predict(batch) {
          predicted = rows(batch);
          return model.predict(batch);
        },
        learn: (batch) =>
          void calls.push({ predicted, learned: rows(batch), labels: [...batch.labels], heads: [...batch.heads] }),
      };
    },
  });
  await runOnce({ stream: "waves", method, model: "mlp:hidden=[]", heldOut, testSamples: 4, plugins: [spy, waves] });
  return calls;
}

it("predicts and learns a batch less the mean of the samples before it, whatever else it is asked", async () => {
  const [raw, centred] = [await shown("spy", "none"), await shown("centered:base=spy,meanTrace=0.8", "all")];
  expect(centred).toHaveLength(6);
  const past = [];
  for (const [step, { predicted, learned, labels, heads }] of centred.entries()) {
    expect({ predicted, labels, heads }).toEqual({
      predicted: learned,
      labels: raw[step].labels,
      heads: raw[step].heads,
    });
    const mean = (at) => past.reduce((sum, sample, age) => sum + 0.2 * 0.8 ** age * sample[at], 0);
    expect(learned).toEqual(
      raw[step].learned.map((row) => row.map((value, at) => expect.closeTo(value - mean(at), 5))),
    );
    for (const row of raw[step].learned) past.unshift(row);
  }
});
