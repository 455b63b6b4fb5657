import { expect } from "vitest";
import { placesOf, randomBatch, testRandom } from "./support.ts";

export const conv = (units, size, rest = {}) => ({ kind: "convolution", units, size, ...rest });
export const dense = (units, rest = {}) => ({ kind: "dense", units, ...rest });
export const norm = (activation) => ({ kind: "batch-norm", activation });
export const layerNorm = (affine) => ({ kind: "layer-norm", affine });
export const activation = (name, slope) => ({ kind: "activation", function: name, slope });
export const classifier = (...input) => ({ input, outputs: 3, loss: "cross-entropy" });

/** Name, shape and layers. Between them they take every form of the convolution's kernels. */
export const CASES = [
  [
    "narrow convolutions",
    classifier(5, 7, 2),
    [conv(3, 3, { padding: 1 }), conv(1, 4, { activation: "tanh" }), dense(3)],
  ],
  [
    "wide and strided convolutions",
    classifier(2, 3, 1),
    [
      conv(19, 3, { stride: 2, padding: 2, activation: "leaky-relu" }),
      conv(16, 2, { bias: false }),
      conv(2, 1, { stride: 2 }),
      dense(3),
    ],
  ],
  [
    "max pooling",
    classifier(7, 6, 2),
    [
      conv(17, 1, { activation: "relu" }),
      { kind: "max-pool", size: 3, stride: 2, padding: 1 },
      { kind: "max-pool", size: 2 },
      dense(3),
    ],
  ],
  [
    "average pooling",
    classifier(6, 9, 2),
    [
      { kind: "average-pool", size: 2 },
      conv(3, 1),
      { kind: "average-pool", size: 2, stride: 1, padding: 1 },
      { kind: "average-pool", size: "global" },
    ],
  ],
  ["batch norm", classifier(3, 4, 2), [norm(), conv(18, 2), norm("relu"), dense(5), norm("tanh"), dense(3)]],
  [
    "layer norm",
    classifier(3, 2, 2),
    [
      layerNorm(),
      conv(18, 2, { activation: "relu" }),
      layerNorm(false),
      dense(21),
      layerNorm(),
      activation("relu"),
      dense(3),
    ],
  ],
  [
    "activations of their own",
    classifier(2, 3, 3),
    [
      activation("fourier"),
      conv(5, 2),
      activation("crelu"),
      activation("cos"),
      dense(17),
      activation("fourier"),
      activation("leaky-relu", 0.3),
      dense(3),
      activation("gelu"),
    ],
  ],
  ["response norm", classifier(2, 3, 2), [conv(18, 1), { kind: "response-norm", size: 4, strength: 3 }, dense(3)]],
  [
    "residual blocks",
    classifier(4, 4, 2),
    [
      { kind: "residual", layers: [conv(2, 3, { padding: 1 }), norm()], activation: "relu" },
      {
        kind: "residual",
        layers: [conv(5, 3, { stride: 2, padding: 1 }), norm("relu"), conv(5, 1)],
        shortcut: [conv(5, 1, { stride: 2 }), norm()],
        activation: "relu",
      },
      dense(3),
      { kind: "residual", layers: [dense(3, { activation: "tanh" })], activation: "tanh" },
    ],
  ],
  [
    "several heads",
    { ...classifier(3, 3, 1), outputs: 5, heads: [2, 3] },
    [conv(2, 2), dense(20, { activation: "relu" }), dense(5)],
  ],
  [
    "squared error",
    { input: [3, 3, 1], outputs: 2, heads: [1, 1], loss: "squared-error" },
    [conv(2, 2), dense(4, { activation: "tanh", bias: false }), dense(2)],
  ],
];

/** Every built-in kind of layer, for images of 6x6 and more. */
export const everyKind = (outputs) => [
  conv(3, 3, { padding: 1, activation: "relu" }),
  { kind: "response-norm", size: 3, strength: 1 },
  { kind: "max-pool", size: 3, stride: 2, padding: 1 },
  { kind: "residual", layers: [conv(16, 2, { stride: 2 }), norm("relu")], shortcut: [conv(16, 2, { stride: 2 })] },
  { kind: "dropout", rate: 0.25 },
  { kind: "average-pool", size: "global" },
  dense(5, { activation: "tanh" }),
  dense(outputs),
];

export function batchFor(shape, size, seed = 0) {
  const [height, width, channels] = shape.input;
  const flat = { ...shape, input: [1, 1, height * width * channels], outputs: 2 };
  const heads = Int32Array.from({ length: size }, (_, row) => (shape.heads ? (row + 1) % 2 : 0));
  return { ...randomBatch(seed, size, 1, flat), heads };
}

/** Moves every parameter, so that no scale is 1 and no shift 0. */
export function jiggle(model) {
  const random = testRandom(7);
  model.weights.edit((values) => {
    for (const { at } of placesOf(model)) values[at] += 0.4 * random.uniform() - 0.2;
  });
}

export function expectClose(actual, expected, tolerance = 2e-5) {
  expect(actual).toHaveLength(expected.length);
  const scale = Math.max(...expected.map(Math.abs));
  expect(scale).toBeGreaterThan(0);
  expect(Math.max(...expected.map((value, at) => Math.abs(value - actual[at]))) / scale).toBeLessThan(tolerance);
}
