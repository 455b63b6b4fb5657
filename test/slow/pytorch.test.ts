// PyTorch loads saved weights, and gives the same predictions.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { toTorch } from "@perennial/core";
import { safetensors } from "@perennial/store";
import { expect, test } from "vitest";
import { testRandom, withModel } from "../../packages/nn/test/support.ts";
import * as models from "../../plugins/supervised/models/index.ts";
import { folderWith } from "../support/folder.ts";

const PYTHON = process.env.PERENNIAL_PYTHON ?? "/usr/bin/python3";
const PACKAGE = join(import.meta.dirname, "../../packages/python");
const [OUTPUTS, SAMPLES] = [5, 6];
/** No two sizes are equal, so no two axes can be swapped unnoticed. */
const IMAGE = [19, 21, 3];
const shapeOf = (input) => ({ input, outputs: OUTPUTS, loss: "cross-entropy" });

const builtin = (model, params = {}, input = IMAGE) => ({
  input,
  layers: model.create({ params: model.params?.parse(params) ?? {}, shape: shapeOf(input) }),
});
const last = { kind: "dense", units: OUTPUTS };

const CASES = {
  ...Object.fromEntries(Object.values(models).map((model) => [model.id, builtin(model)])),
  ...Object.fromEntries(
    models.mlp.params.shape.activation
      .unwrap()
      .options.map((activation) => [`mlp-${activation}`, builtin(models.mlp, { hidden: [18, 7], activation })]),
  ),
  "mlp-on-vectors": builtin(models.mlp, { hidden: [9], bias: false }, [1, 1, 11]),
  "resnet-running": builtin(models.resnet18Reduced, { channels: 4, statistics: "running" }),
  "mlp-slope": builtin(models.mlp, { hidden: [9], activation: "leaky-relu", slope: 0.3 }),
  "mlp-norm": builtin(models.mlp, { hidden: [18, 7], norm: "layer", activation: "crelu" }),
  "mlp-plain-norm": builtin(models.mlp, { hidden: [18, 7], norm: "layer", affine: false }),
  "activations-on-images": {
    input: [4, 5, 3],
    layers: [
      { kind: "activation", function: "crelu" },
      { kind: "convolution", units: 7, size: 2 },
      { kind: "layer-norm" },
      ...["sin", "fourier", "cos"].map((name) => ({ kind: "activation", function: name })),
      last,
    ],
  },
  pools: {
    input: IMAGE,
    layers: [
      { kind: "batch-norm" },
      { kind: "response-norm", size: 2, strength: 3 },
      { kind: "average-pool", size: 3, stride: 2, padding: 1 },
      { kind: "convolution", units: 7, size: 2, activation: "tanh" },
      { kind: "response-norm", size: 5, strength: 3 },
      {
        kind: "residual",
        layers: [{ kind: "max-pool", size: "global" }],
        shortcut: [{ kind: "average-pool", size: "global" }],
      },
      { kind: "residual", layers: [{ kind: "dense", units: 7 }, { kind: "batch-norm" }], activation: "leaky-relu" },
      { kind: "convolution", units: OUTPUTS, size: 3, padding: 1 },
    ],
  },
};

const REFUSED = {
  formula: { input: [2, 2, 3], layers: [{ kind: "activation", function: (x) => [x, x.square()] }, last] },
  external: {
    input: [1, 1, 2],
    layers: [
      {
        kind: "external",
        units: 1,
        tensors: [{ role: "weight", inputs: 2, units: 1, initial: [1, 2] }],
        forward: ({ size }) => new Float32Array(size),
        backward: () => ({ weights: [[0, 0]] }),
      },
      last,
    ],
  },
};

const SCRIPT = `
import json, sys, perennial, torch
from torch import nn

torch.set_num_threads(1)
by_hand = {
    "mlp": nn.Sequential(
        nn.Flatten(), nn.Linear(1197, 300), nn.ReLU(), nn.Linear(300, 150), nn.ReLU(), nn.Linear(150, 5)),
    "small-cnn": nn.Sequential(
        nn.Conv2d(3, 6, 5), nn.MaxPool2d(2), nn.Conv2d(6, 16, 5), nn.MaxPool2d(2), nn.Flatten(),
        nn.Linear(32, 120), nn.ReLU(), nn.Linear(120, 84), nn.ReLU(), nn.Linear(84, 5)),
}
answers = {}
for name, (shape, values) in json.load(sys.stdin).items():
    path = name + ".safetensors"
    inputs = torch.tensor(values).reshape(-1, *shape).permute(0, 3, 1, 2)
    if shape[:2] == [1, 1]:
        inputs = inputs.flatten(1)
    try:
        answers[name] = perennial.load(path)(inputs).tolist()
    except ValueError as error:
        answers[name] = str(error)
    if name in by_hand:
        by_hand[name].load_state_dict(perennial.read(path)[0], strict=True)
        answers[name + " by hand"] = by_hand[name](inputs).tolist()
print(json.dumps(answers))
`;

/** Trains a few steps, saves the network, and predicts new samples. */
function trainAndSave(path, { input, layers }) {
  const random = testRandom(1);
  const draw = () => ({
    size: SAMPLES,
    inputs: new Float32Array(SAMPLES * input[0] * input[1] * input[2]).map(() => 4 * random.uniform() - 2),
    labels: new Float32Array(SAMPLES).map((_, at) => at % OUTPUTS),
  });
  const use = (model, network) => {
    for (let step = 0; step < 3; step++) {
      model.backward(draw());
      model.weights.addScaled(model.gradient, -0.02);
    }
    const { architecture, tensors } = toTorch(network);
    writeFileSync(path, Buffer.concat([...safetensors(tensors, { architecture: JSON.stringify(architecture) })]));
    const batch = draw();
    return { inputs: [...batch.inputs], outputs: [...model.predict(batch).subarray(0, SAMPLES * OUTPUTS)] };
  };
  return withModel("wasm", use, shapeOf(input), layers);
}

test("PyTorch gives our predictions with every built-in model and every kind of layer", { timeout: 300_000 }, () => {
  const folder = folderWith({ "cut.safetensors": "cut short" });
  const [ours, questions] = [{}, { cut: [[1, 1, 1], [0]] }];
  for (const [name, network] of Object.entries({ ...CASES, ...REFUSED })) {
    const { inputs, outputs } = trainAndSave(join(folder, `${name}.safetensors`), network);
    ours[name] = outputs;
    questions[name] = [network.input, inputs];
  }
  const env = { ...process.env, PYTHONPATH: PACKAGE };
  const theirs = JSON.parse(
    execFileSync(PYTHON, ["-c", SCRIPT], { cwd: folder, env, input: JSON.stringify(questions), encoding: "utf8" }),
  );
  const largest = (values) => Math.max(...values.map(Math.abs));
  for (const name of [...Object.keys(CASES), "mlp by hand", "small-cnn by hand"]) {
    const expected = ours[name.replace(" by hand", "")];
    expect(theirs[name], name).toEqual(Array(SAMPLES).fill(Array(OUTPUTS).fill(expect.any(Number))));
    const error = largest(theirs[name].flat().map((value, at) => value - expected[at]));
    expect.soft(error / largest(expected), name).toBeLessThan(1e-5);
    // Outputs that hardly depend on the sample would match whatever the early layers did.
    const spread = largest(expected.slice(OUTPUTS).map((value, at) => value - expected[at]));
    expect.soft(error / spread, name).toBeLessThan(1e-3);
  }
  expect(theirs.external).toContain("Module 0 is an external layer");
  expect(theirs.formula).toContain("Module 0 is an activation with a formula");
  expect(theirs.cut).toContain("cut.safetensors is damaged");
});
