import { defineMetric, type Model, type Table } from "perennial/plugin";
import { CHEAP_SPACING, sampled, spacing } from "./sampled.ts";
import { showsItsUnits } from "./visible-units.ts";

export default defineMetric({
  id: "idle-units",
  version: 1,
  title: "Idle units",
  description: "The share of hidden units and channels that give zero on all of 32 samples of the current task.",
  better: "neither",
  unit: "fraction",
  params: spacing(CHEAP_SPACING),
  holdsFor: showsItsUnits,
  create: (context) =>
    sampled(context, ({ model, batch }) => {
      const layers = unitsOf(model);
      if (layers.length === 0) return undefined;
      model.predict(batch);
      let [idle, units] = [0, 0];
      for (const activations of layers) {
        const outputs = activations();
        for (let unit = 0; unit < outputs.columns; unit++) if (isIdle(outputs, unit)) idle++;
        units += outputs.columns;
      }
      return idle / units;
    }),
});

/** Reads each layer of units. Beside an external layer, or in a batch norm that stands alone, they are its outputs. */
function unitsOf(model: Model): (() => Table)[] {
  const { layers } = model;
  const hidden = layers.some(({ kind }) => kind === "external") ? [] : model.hiddenLayers();
  const others = layers
    .slice(0, -1)
    .filter((layer) => !hidden.some(({ parts }) => parts.includes(layer)))
    // A layer and the normalisation after it have the same units, whose activation comes after the second.
    .filter(
      ({ kind, index }) => kind !== "external" && kind !== "layer-norm" && layers[index + 1].kind !== "batch-norm",
    );
  return [
    ...hidden.map((layer) => () => layer.activations()),
    ...others.map(
      ({ index }) =>
        () =>
          model.layerOutputs(index),
    ),
  ];
}

function isIdle({ rows, columns, values }: Table, unit: number): boolean {
  for (let row = 0; row < rows; row++) if (values[row * columns + unit] !== 0) return false;
  return true;
}
