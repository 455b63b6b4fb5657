import { BoundModel, Device, Network } from "@perennial/core";
import { cacheFolder } from "@perennial/datasets";
import { defineMethod, defineModel, defineStream } from "perennial/plugin";
import { expect, test } from "vitest";
import { everyKind } from "../../../../packages/nn/test/layers-cases.ts";
import { finish, runOnce, startOnce, testWorkspace } from "../../../../test/support/run.ts";
import * as builtins from "../../../index.ts";

function weightShapes(definition, input) {
  const shape = { input, outputs: 10, loss: "cross-entropy" };
  const device = Device.acquire("wasm", cacheFolder());
  try {
    const workshop = { device, networks: [], usage: { gradientEvaluations: 0 }, random: () => ({ uniform: () => 0 }) };
    const network = new Network(workshop, shape, definition.create({ params: definition.params?.parse({}), shape }));
    const { tensors } = new BoundModel(network, { keep: (make) => make() });
    return tensors.flatMap(({ role, inputs, units }) => (role === "weight" ? `${inputs}x${units}` : [])).join(" ");
  } finally {
    device.release();
  }
}

const RESNET_BODY =
  "27x20 180x20 180x20 180x20 180x20 180x40 360x40 20x40 360x40 360x40 360x80 720x80 40x80 720x80 720x80 " +
  "720x160 1440x160 80x160 1440x160 1440x160";

test.each([
  ["small-cnn", [32, 32, 3], "75x6 150x16 400x120 120x84 84x10"],
  ["small-cnn", [28, 28, 1], "25x6 150x16 256x120 120x84 84x10"],
  ["conv4", [28, 28, 1], "9x64 576x64 576x64 576x64 64x10"],
  ["lenet", [32, 32, 3], "75x20 500x50 3200x800 800x500 500x10"],
  ["alexnet", [32, 32, 3], "48x64 576x128 512x256 1024x2048 2048x2048 2048x10"],
  ["resnet18-reduced", [32, 32, 3], `${RESNET_BODY} 640x10`],
  ["resnet18-reduced", [84, 84, 3], `${RESNET_BODY} 1440x10`],
])("%s on %j has its paper's weights", (id, input, expected) => {
  expect(weightShapes(testWorkspace().registry.lookup("model", id), input)).toBe(expected);
});

/** Noisy images whose class says which channel is the brighter. */
const tints = defineStream({
  id: "tints",
  version: 1,
  title: "Tints",
  model: { id: "every-kind", params: {} },
  headline: "online-accuracy",
  create({ random }) {
    const samples = (task, count) => ({
      count,
      read(index, input) {
        const noise = random.fork(task * 1000 + index);
        for (let at = 0; at < 7 * 12 * 2; at++) input[at] = noise.uniform() - (at % 2 === index % 2 ? 0 : 1);
        return index % 2;
      },
    });
    return {
      shape: { input: [7, 12, 2], outputs: 3, loss: "cross-entropy" },
      tasks: 2,
      batchSize: 2,
      task: (index) => ({ train: samples(index, 16) }),
    };
  },
});

const model = defineModel({ id: "every-kind", version: 1, title: "Every kind", create: () => everyKind(3) });
const idle = defineMethod({ id: "idle", version: 1, title: "Idle", create: () => ({ learn() {} }) });
const on = (method) => ({ stream: "tints", method, plugins: [tints, model, idle] });

const METHODS = [
  ...Object.values(builtins).flatMap(({ kind, id, track = "supervised" }) =>
    kind === "method" && track === "supervised" ? id : [],
  ),
  "upgd:order=2,scaling=local",
  "upgd:order=2,unit=feature",
  "sgp:optimizer=adam",
];

test.each(METHODS)(
  "%s trains a network with every kind of layer, and resumes it with the same bits",
  async (method) => {
    const [run, resumed] = [await startOnce(on(method)), await startOnce(on(method))];
    run.advance(11);
    resumed.restore(structuredClone(run.save()));
    const [{ outcome }, again, frozen] = [finish(run), finish(resumed), await runOnce(on("idle"))];
    expect(outcome.status).toBe("completed");
    expect(again.outcome.digest).toBe(outcome.digest);
    expect(outcome.digest).not.toBe(frozen.outcome.digest);
  },
);
