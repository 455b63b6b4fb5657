import type { LayerInfo } from "../api/tensor.ts";
import type { Built } from "./build.ts";

/** The way of a layer's units to the next layer of weights. */
export interface Units {
  readonly parts: readonly LayerInfo[];
  readonly reader: LayerInfo;
  /** The layer whose outputs are their activations. */
  readonly last: Built;
  readonly normalized: boolean;
}

/** Finds the hidden units among `layers`. `onward` are the layers that follow the block which these are in. */
export function findUnits(layers: readonly Built[], onward: readonly Built[] = []): Units[] {
  return layers.flatMap((layer, position) => {
    const later = [...layers.slice(position + 1), ...onward];
    if (layer.branches) return layer.branches.flatMap((branch) => findUnits(branch, later));
    const weights = weightsOf(layer);
    return (weights && follow(layer, weights, later.flatMap(mainPath))) ?? [];
  });
}

const mainPath = (layer: Built): Built[] => layer.branches?.[0].flatMap(mainPath) ?? [layer];

const weightsOf = ({ spec, info }: Built): LayerInfo | undefined =>
  spec?.kind === "dense" || spec?.kind === "convolution" ? info : undefined;

const activates = ({ spec }: Built): boolean =>
  spec !== undefined &&
  (spec.kind === "activation" || ("activation" in spec && (spec.activation ?? "none") !== "none"));

function follow(first: Built, weights: LayerInfo, path: readonly Built[]): Units | undefined {
  const parts = [weights];
  let [last, normalized] = [first, false];
  for (const layer of path) {
    const reader = weightsOf(layer);
    if (reader) return { parts, reader, last, normalized };
    const kind = layer.spec?.kind;
    if (kind === "activation") last = layer;
    if (kind !== "batch-norm" && kind !== "layer-norm") continue;
    // A norm with parameters that is not the next such layer belongs to a whole block, or to another unit's output.
    if (layer.info && layer.info.index !== weights.index + 1) continue;
    if (layer.info) parts.push(layer.info);
    normalized ||= !activates(last);
    // A norm after the activation would hide a silent unit. Published runs read a batch norm's outputs all the same.
    if (!activates(last) || (kind === "batch-norm" && last === first)) last = layer;
  }
  return undefined;
}
