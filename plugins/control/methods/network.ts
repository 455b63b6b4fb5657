import type { Activation, AgentContext, Init, Inputs, LayerSpec, Model, Observation } from "perennial/plugin";

export interface Perceptron {
  readonly hidden: readonly number[];
  readonly activation: Activation;
  readonly outputs: number;
  readonly outputInit?: Init;
}

export function perceptron(
  context: AgentContext<unknown>,
  { hidden, activation, outputs, outputInit = "fan-in" }: Perceptron,
): Model {
  const layers = hidden.map((units): LayerSpec => ({ kind: "dense", units, activation }));
  // Agents go backward from gradients of their own, so the shape's loss is never used.
  const shape = { input: [1, 1, context.stream.featureCount], outputs, loss: "cross-entropy" } as const;
  return context.network(shape, [...layers, { kind: "dense", units: outputs, init: outputInit }]);
}

/** Makes the function that lays observations out as a network's inputs, which are valid until its next call. */
export function createPacker(featureCount: number): (observations: readonly Observation[]) => Inputs {
  let inputs = new Float32Array(0);
  return (observations) => {
    const length = observations.length * featureCount;
    if (inputs.length < length) inputs = new Float32Array(length);
    else inputs.fill(0, 0, length);
    for (let row = 0; row < observations.length; row++) {
      const { indices, values } = observations[row];
      for (let at = 0; at < indices.length; at++) inputs[row * featureCount + indices[at]] = values[at];
    }
    return { size: observations.length, inputs };
  };
}
