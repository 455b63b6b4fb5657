import { onDevice, testRandom } from "../../kernel/test/support.ts";
import { BoundModel, type LayerSpec, type Model, Network, type Shape, type Vector } from "../src/index.ts";

export { TARGETS, testRandom } from "../../kernel/test/support.ts";

/** Sizes that leave a partial vector and a partial block of rows. */
export const SHAPE: Shape = { input: [1, 1, 11], outputs: 3, loss: "cross-entropy" };
export const LAYERS: LayerSpec[] = [
  { kind: "dense", units: 21, activation: "relu" },
  { kind: "dense", units: 3 },
];

export function withModel<Result>(
  target: string,
  use: (model: Model, network: Network) => Result,
  shape = SHAPE,
  layers = LAYERS,
  Engine = undefined,
): Result {
  return onDevice(target, (device) => {
    const random = (index, purpose) => testRandom(2 * index + (purpose === "noise" ? 1 : 0));
    const network = new Network(
      { device, networks: [], usage: { gradientEvaluations: 0 }, random, Engine },
      shape,
      layers,
    );
    return use(new BoundModel(network, { keep: (make) => make() }), network);
  });
}

export function randomBatch(seed: number, size = 1, density = 1, shape = SHAPE) {
  const random = testRandom(seed + 100);
  const inputs = new Float32Array(size * shape.input[2]).map(() =>
    random.uniform() < density ? 2 * random.uniform() - 1 : 0,
  );
  return { size, inputs, labels: new Float32Array(size).map(() => Math.floor(random.uniform() * shape.outputs)) };
}

/** Each parameter's place, with what it shares a span with. */
export function placesOf(model: Model) {
  return model.tensors.flatMap(({ layer, role, inputs, units, offset, stride }, tensor) =>
    Array.from({ length: inputs * units }, (_, index) => ({
      at: offset + Math.floor(index / units) * stride + (index % units),
      unit: index % units,
      network: 0,
      layer,
      tensor,
      row: `${tensor} ${role === "bias" ? "" : index % units}`,
    })),
  );
}

/** A vector's parameters without the padding, and with no sign on a zero. */
export const read = (model: Model, vector: Vector) =>
  vector.edit((values) => placesOf(model).map(({ at }) => values[at] + 0));
