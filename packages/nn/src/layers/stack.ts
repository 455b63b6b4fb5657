import type { LayerSpec } from "../api/layers.ts";
import type { Shape } from "../api/model.ts";
import { type Built, buildLayers, MisfitError } from "./build.ts";
import type { Blueprint, Extent } from "./layer.ts";

/** A network's layers, from input to output. */
export interface Stack {
  readonly input: Extent;
  readonly layers: readonly Built[];
  /** Some layer behaves differently in training. */
  readonly modal: boolean;
}

export function buildStack(shape: Shape, specs: readonly LayerSpec[], blueprint: Blueprint): Stack {
  const [height, width, channels] = shape.input;
  const input = { height, width, channels, pitch: channels };
  const layers = buildLayers(specs, input, blueprint);
  const output = layers.at(-1)?.output;
  if (!output || output.height * output.width !== 1 || output.channels !== shape.outputs) {
    throw new MisfitError(
      `A model's last layer must give ${shape.outputs} numbers. End it with a dense layer of that size.`,
    );
  }
  return { input, layers, modal: layers.some(({ modal }) => modal) };
}
