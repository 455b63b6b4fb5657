import { inputSize, MisfitError } from "@perennial/core";
import * as tf from "@tensorflow/tfjs";
import type { ExternalPass, Shape } from "perennial/plugin";
import { checkCopyOf, isLayersModel } from "./copies.ts";
import { withNewVariables } from "./resident.ts";
import { seeded } from "./seeded.ts";

/** Keeps the logarithm of a probability that has underflowed finite. */
const LEAST_PROBABILITY = 1e-30;

/** A `tf.LayersModel` as a function of the engine's weights and state. Its own weights are left as they are. */
export class LayersNetwork {
  readonly trained: readonly tf.LayerVariable[];
  /** Frozen weights and running statistics. */
  readonly untrained: readonly tf.LayerVariable[];
  readonly #model: tf.LayersModel;
  /** Variables that were there before, such as those of a loaded model, are the user's to keep. */
  readonly #own: tf.Variable[];
  readonly #givesProbabilities: boolean;

  constructor(create: () => tf.LayersModel, shape: Shape, seed: number) {
    [this.#model, this.#own] = withNewVariables(() => checked(seeded(seed, create), shape));
    this.trained = this.#model.trainableWeights;
    this.untrained = this.#model.nonTrainableWeights;
    this.#givesProbabilities = endsInSoftmax(this.#model);
  }

  forward(pass: ExternalPass): ArrayLike<number> {
    return this.#loaded(pass, () => {
      const outputs = this.#apply(pass).dataSync();
      if (pass.training) pass.state.set(joinedValues(this.untrained));
      return outputs;
    });
  }

  /** A gradient tape cannot outlive the call that records it, so the forward pass is repeated. */
  backward(pass: ExternalPass, outputGradient: Float32Array): ArrayLike<number>[] {
    return this.#loaded(pass, () => {
      const variables = this.trained.map(variableOf);
      const { grads } = tf.variableGrads(() => {
        const outputs = this.#apply(pass);
        return outputs.mul(tf.tensor(outputGradient.subarray(0, outputs.size), outputs.shape)).sum<tf.Scalar>();
      }, variables);
      return variables.map(({ name, size }) => grads[name]?.dataSync() ?? new Float32Array(size));
    });
  }

  dispose(): void {
    tf.dispose(this.#own);
  }

  #apply({ size, inputs, training, seed }: ExternalPass): tf.Tensor {
    const batch = tf.tensor(inputs, [size, ...sampleShape(this.#model.inputs[0])]);
    const outputs = seeded(seed, () => this.#model.apply(batch, { training })) as tf.Tensor;
    // The stream's loss takes logits, and log-probabilities are logits.
    return this.#givesProbabilities ? outputs.add(LEAST_PROBABILITY).log() : outputs;
  }

  #loaded<Result>({ weights, state }: ExternalPass, action: () => Result): Result {
    let offset = 0;
    const untrained = this.untrained.map(variableOf).map(({ size }) => {
      offset += size;
      return state.subarray(offset - size, offset);
    });
    const values = [...weights, ...untrained];
    const variables = [...this.trained, ...this.untrained].map(variableOf);
    let result!: Result;
    tf.tidy(() => {
      // A clone shares its numbers, so this copies nothing.
      const originals = variables.map((variable) => variable.clone());
      try {
        for (const [index, variable] of variables.entries()) variable.assign(tf.tensor(values[index], variable.shape));
        result = action();
      } finally {
        for (const [index, variable] of variables.entries()) variable.assign(originals[index]);
      }
    });
    return result;
  }
}

export const variableOf = (weight: tf.LayerVariable): tf.Variable => weight.read() as tf.Variable;

/** The numbers of `weights`, one array after the other. */
export function joinedValues(weights: readonly tf.LayerVariable[]): Float32Array {
  const arrays = weights.map((weight) => weight.read().dataSync());
  const joined = new Float32Array(arrays.reduce((total, { length }) => total + length, 0));
  let offset = 0;
  for (const array of arrays) {
    joined.set(array, offset);
    offset += array.length;
  }
  return joined;
}

const sampleShape = ({ shape }: tf.SymbolicTensor): number[] => shape.slice(1).map((length) => length ?? 0);

function checked(model: tf.LayersModel, shape: Shape): tf.LayersModel {
  if (!isLayersModel(model)) {
    throw new MisfitError("create() must return a tf.LayersModel. Load a saved one with await, above the definition.");
  }
  checkCopyOf(model);
  if (model.inputs.length !== 1 || model.outputs.length !== 1) {
    throw new MisfitError("A tf.LayersModel must have one input and one output. Put all heads in one layer.");
  }
  const [input, output] = [model.inputs[0], model.outputs[0]].map(sampleShape);
  if (tf.util.sizeFromShape(input) !== inputSize(shape)) {
    throw new MisfitError(`The model takes [${input}], and the stream gives [${shape.input}]. Go by shape.input.`);
  }
  if (tf.util.sizeFromShape(output) !== shape.outputs) {
    throw new MisfitError(`The model gives [${output}], and the stream needs ${shape.outputs}. Go by shape.outputs.`);
  }
  if (model.stateful)
    throw new MisfitError("A stateful layer cannot be checkpointed or replayed. Drop stateful: true.");
  if (model.trainableWeights.length === 0)
    throw new MisfitError("The model has no trainable weights. Unfreeze a layer.");
  return model;
}

function endsInSoftmax(layer: tf.layers.Layer): boolean {
  if (isLayersModel(layer)) return endsInSoftmax(layer.outputs[0].sourceLayer);
  return layer.getClassName() === "Softmax" || layer.getConfig().activation === "softmax";
}
