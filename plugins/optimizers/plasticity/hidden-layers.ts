import { type LayerInfo, type Model, refuse } from "perennial/plugin";

/** A layer of features: the units of a dense layer, or the channels of a convolution. */
export interface HiddenLayer {
  readonly units: number;
  /** The layer with the incoming weights, then the batch norm that follows it, if any. */
  readonly parts: readonly LayerInfo[];
  /** The index of the last part, whose outputs are the features. */
  readonly output: number;
  /** The next layer that reads the features. Channels come last, so its input i belongs to feature i modulo `units`. */
  readonly reader: LayerInfo;
}

/** Every layer of weights that another one reads, which leaves out the output layer. */
export function hiddenLayers({ layers }: Model): HiddenLayer[] {
  if (layers.some(({ kind }) => kind === "external")) {
    refuse("This method works on hidden units, which an external layer does not show. Use a built-in model.");
  }
  return layers.flatMap((layer, position) => {
    if (!hasWeights(layer)) return [];
    const { units } = layer.tensors[0];
    const later = layers.slice(position + 1);
    // A residual block's shortcut may come in between. It reads the block's input, which has other channels.
    const reader = later.find((next) => hasWeights(next) && next.tensors[0].inputs % units === 0);
    if (reader === undefined) return [];
    const parts = later[0].kind === "batch-norm" ? [layer, later[0]] : [layer];
    return [{ units, parts, output: parts[parts.length - 1].index, reader }];
  });
}

const hasWeights = ({ kind }: LayerInfo): boolean => kind === "dense" || kind === "convolution";

/** Where the weights that leave `unit` lie in a vector: each start is followed by one for every unit of the reader. */
export function outgoingStarts({ units, reader }: HiddenLayer, unit: number): number[] {
  const { offset, stride, inputs } = reader.tensors[0];
  return Array.from({ length: inputs / units }, (_, place) => offset + (place * units + unit) * stride);
}

/** For each feature, the sum of `values` over its outgoing weights. */
export function sumOutgoing({ units, reader }: HiddenLayer, values: Float32Array): Float64Array {
  const { offset, stride, inputs, units: width } = reader.tensors[0];
  const sums = new Float64Array(units);
  for (let input = 0; input < inputs; input++) {
    const start = offset + input * stride;
    let sum = 0;
    for (let at = start; at < start + width; at++) sum += values[at];
    sums[input % units] += sum;
  }
  return sums;
}
