import type { LayerSpec } from "../api/layers.ts";
import type { LayerInfo } from "../api/tensor.ts";
import { batchNorm } from "./batch-norm.ts";
import { checkSpec } from "./check.ts";
import { convolution } from "./convolution.ts";
import { dense } from "./dense.ts";
import { dropout } from "./dropout.ts";
import { external } from "./external.ts";
import type { Blueprint, Extent, Layer } from "./layer.ts";
import { layerNorm } from "./layer-norm.ts";
import { pointwise } from "./pointwise.ts";
import { pool } from "./pool.ts";
import { align, flatten } from "./reshape.ts";
import { residual } from "./residual.ts";
import { responseNorm } from "./response-norm.ts";

/** Layers, or plugins, that do not fit their input or each other. The message names the cause and the fix. */
export class MisfitError extends RangeError {}

/** A layer, with what it was built from. One that only changes the layout has no spec. */
export interface Built extends Layer {
  readonly spec?: LayerSpec;
  /** Its parameters, or the first ones within it. */
  readonly info?: LayerInfo;
  /** A residual block's layers, and its shortcut. */
  readonly branches?: readonly (readonly Built[])[];
}

/** Lays out each layer for the output of the one before it. `path` leads to `specs`, for messages. */
export function buildLayers(
  specs: readonly LayerSpec[],
  input: Extent,
  blueprint: Blueprint,
  path = "layers",
): Built[] {
  const layers: Built[] = [];
  const latest = (): Extent => layers.at(-1)?.output ?? input;
  for (const [index, spec] of specs.entries()) {
    const place = `${path}[${index}]`;
    try {
      checkSpec(spec);
      const adapter = adapterFor(spec, latest());
      if (adapter) layers.push(adapter);
      const next = blueprint.infos.length;
      layers.push({ ...buildLayer(spec, latest(), blueprint, place), spec, info: blueprint.infos[next] });
    } catch (error) {
      if (!(error instanceof RangeError) || error instanceof MisfitError) throw error;
      throw new MisfitError(`The model's ${place} (${spec?.kind}) cannot be built: ${error.message}`);
    }
  }
  return layers;
}

/** The layer that brings `input` into the layout that `spec` reads, if it is not in it. */
function adapterFor({ kind }: LayerSpec, input: Extent): Layer | undefined {
  if (kind === "dense" || kind === "external") return flatten(input);
  return kind === "convolution" || kind === "dropout" ? undefined : align(input);
}

function buildLayer(spec: LayerSpec, input: Extent, blueprint: Blueprint, place: string): Built {
  switch (spec.kind) {
    case "dense":
      return dense(spec, input, blueprint);
    case "convolution":
      return convolution(spec, input, blueprint);
    case "max-pool":
    case "average-pool":
      return pool(spec, input);
    case "batch-norm":
      return batchNorm(spec, input, blueprint);
    case "layer-norm":
      return layerNorm(spec, input, blueprint);
    case "activation":
      return pointwise(spec, input);
    case "response-norm":
      return responseNorm(spec, input);
    case "dropout":
      return dropout(spec, input, blueprint);
    case "external":
      return external(spec, input, blueprint);
    case "residual": {
      const layers = buildLayers(spec.layers, input, blueprint, `${place}.layers`);
      const shortcut = buildLayers(spec.shortcut ?? [], input, blueprint, `${place}.shortcut`);
      return { ...residual(layers, shortcut, spec.activation ?? "none", input), branches: [layers, shortcut] };
    }
  }
}
