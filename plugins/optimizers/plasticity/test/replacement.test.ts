import { createRandom } from "@perennial/core";
import { expect, it } from "vitest";
import { sgd } from "../../plain/index.ts";
import { distance, rig } from "../../plain/test/rig.ts";
import { hiddenLayers } from "../hidden-layers.ts";
import { replaceUnit } from "../replacement.ts";

const shape = { input: [4, 4, 1], outputs: 3, loss: "cross-entropy" };
const convolution = (units, size) => ({ kind: "convolution", units, size, padding: (size - 1) / 2 });
const norm = { kind: "batch-norm", activation: "tanh" };
const head = { kind: "dense", units: 3 };

it("finds the features of a residual block behind their batch norms, and skips its shortcut as a reader", () => {
  const block = {
    kind: "residual",
    layers: [convolution(4, 3), norm, convolution(4, 3), norm],
    shortcut: [convolution(4, 1), norm],
  };
  const { model } = rig(sgd, {}, { shape, layers: [convolution(2, 3), norm, block, head] });
  const found = hiddenLayers(model).map(({ parts, output, reader }) => [parts[0].index, output, reader.index]);
  expect(found).toEqual([
    [0, 1, 2],
    [2, 3, 4],
    [4, 5, 8],
    [6, 7, 8],
  ]);
});

it.each([0, 1])("a new channel of convolution %i has no say in the output, whatever weights it drew", (position) => {
  const layers = [convolution(2, 3), norm, convolution(3, 3), { kind: "max-pool", size: 2 }, head];
  const { model, read, sample, train } = rig(sgd, { stepSize: 0.1 }, { shape, layers, batchSize: 2 });
  train(5);
  const batch = sample();
  const look = () => ({ weights: read(model.weights), outputs: [...model.predict(batch).subarray(0, 6)] });
  const original = look();
  const [first, second] = [0, 1].map((seed) => {
    model.weights.edit((weights) => replaceUnit(weights, hiddenLayers(model)[position], 1, createRandom([seed])));
    return look();
  });
  expect(distance(first.outputs, original.outputs)).toBeGreaterThan(1e-3);
  expect(distance(first.weights, second.weights)).toBeGreaterThan(0.1);
  expect(first.outputs).toEqual(second.outputs);
  // Only this channel's outgoing weights and its bias (and its norm's shift) are zero.
  expect(first.weights.filter((value) => value === 0)).toHaveLength([9 * 3 + 2, 4 * 3 + 1][position]);
});
