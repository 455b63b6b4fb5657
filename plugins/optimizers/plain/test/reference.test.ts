// The fixture holds the output of the authors' released code.
import { readFileSync } from "node:fs";
import { defineMethod, defineModel, defineStream, wraps, z } from "perennial/plugin";
import { describe, expect, it } from "vitest";
import { runOnce } from "../../../../test/support/run.ts";
import { distance, SMALL, sum } from "./rig.ts";

const reference = JSON.parse(readFileSync(new URL("fixtures/update-rules.json", import.meta.url), "utf8"));

const network = defineModel({ id: "reference", version: 1, title: "7-6-5-3", create: () => SMALL.layers });

const streamOf = (count) =>
  defineStream({
    id: "reference",
    version: 1,
    title: "The fixture's samples",
    headline: "online-accuracy",
    create: () => ({
      shape: SMALL.shape,
      tasks: reference.labels.length / count,
      task: (task) => ({
        train: {
          count,
          read(index, input) {
            input.set(reference.inputs[task * count + index]);
            return reference.labels[task * count + index];
          },
        },
      }),
    }),
  });

/** The fixture's layers as pairs of a place in the engine's vector and a value. */
const entries = (model, layers) =>
  model.tensors.flatMap(({ layer, role, offset, stride }) =>
    role === "bias"
      ? layers[layer].bias.map((value, unit) => [offset + unit, value])
      : layers[layer].weight.flatMap((row, unit) => row.map((value, input) => [offset + input * stride + unit, value])),
  );

/** Starts a method from the fixture's weights, and notes its losses and how far it ends from `finalLayers`. */
const observer = (seen, finalLayers) =>
  defineMethod({
    id: "observer",
    version: 1,
    title: "Observer",
    params: z.object({ base: wraps("method", "sgd") }),
    create({ model, params, learner }) {
      model.weights.edit((weights) => {
        for (const [at, value] of entries(model, reference.initialLayers)) weights[at] = value;
      });
      const base = learner(params.base);
      return {
        learn(batch) {
          seen.losses.push(model.loss(batch));
          base.learn(batch);
          if (seen.losses.length < reference.labels.length) return;
          const errors = (weights) => entries(model, finalLayers).map(([at, value]) => Math.abs(weights[at] - value));
          seen.weightError = Math.max(...model.weights.edit(errors));
        },
      };
    },
  });

const cases = reference.cases.map((entry) => {
  const params = Object.entries(entry.params).map(([name, value]) => `${name}=${value}`);
  return [`${entry.method}(${params})`, entry];
});

describe.each(["wasm", "native"])("on %s", (backend) => {
  it.each(cases)("%s follows the released code", async (spec, expected) => {
    const seen = { losses: [] };
    const { outcome } = await runOnce({
      stream: "reference",
      model: "reference",
      method: `observer:base=${spec}`,
      plugins: [network, streamOf(expected.samplesPerTask ?? 40), observer(seen, expected.finalLayers)],
      backend,
    });
    expect(distance(expected.lossBeforeEachUpdate, seen.losses)).toBeLessThan(1e-5);
    expect(seen.weightError).toBeLessThan(1e-5);
    if (expected.plasticityOfEachUpdate) {
      expect(Math.abs(outcome.metrics.plasticity - sum(expected.plasticityOfEachUpdate) / 40)).toBeLessThan(1e-5);
    }
  });
});
