import type { LayerInfo, Model, Vector } from "perennial/plugin";

const sizeOf = ({ tensors }: LayerInfo): number =>
  tensors.reduce((total, { inputs, units }) => total + inputs * units, 0);

/** The mean of `map` over each layer's share of a vector. */
export function layerMeans(model: Model, vector: Vector, map = (value: number): number => value): number[] {
  return vector.edit((values) =>
    model.layers.map((layer) => {
      let total = 0;
      for (const { inputs, units, offset, stride } of layer.tensors) {
        for (let input = 0; input < inputs; input++) {
          for (let unit = 0; unit < units; unit++) total += map(values[offset + input * stride + unit]);
        }
      }
      return total / sizeOf(layer);
    }),
  );
}

/** From each layer's step size: `step-size`, their mean over all weights, and if asked a curve for each layer. */
export function stepSizeCurves(model: Model, stepSizes: readonly number[], byLayer = false): Record<string, number> {
  const total = model.layers.reduce((sum, layer, index) => sum + stepSizes[index] * sizeOf(layer), 0);
  const layers = byLayer ? stepSizes.map((stepSize, layer) => [`step-size-of-layer-${layer}`, stepSize]) : [];
  return { "step-size": total / model.parameterCount, ...Object.fromEntries(layers) };
}
