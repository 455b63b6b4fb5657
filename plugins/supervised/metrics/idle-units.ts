import { defineMetric, type Table } from "perennial/plugin";
import { CHEAP_SPACING, sampled, spacing } from "./sampled.ts";

export default defineMetric({
  id: "idle-units",
  version: 1,
  title: "Idle units",
  description: "The share of hidden units and channels that give zero on all of 32 samples of the current task.",
  better: "neither",
  unit: "fraction",
  params: spacing(CHEAP_SPACING),
  create: (context) =>
    sampled(context, ({ model, batch }) => {
      // A layer and the normalisation after it have the same units, whose activation comes after the second.
      const hidden = model.layers
        .slice(0, -1)
        .filter(({ kind, index }) => kind !== "external" && model.layers[index + 1].kind !== "batch-norm");
      if (hidden.length === 0) return undefined;
      model.predict(batch);
      let [idle, units] = [0, 0];
      for (const { index } of hidden) {
        const outputs = model.layerOutputs(index);
        for (let unit = 0; unit < outputs.columns; unit++) if (isIdle(outputs, unit)) idle++;
        units += outputs.columns;
      }
      return idle / units;
    }),
});

function isIdle({ rows, columns, values }: Table, unit: number): boolean {
  for (let row = 0; row < rows; row++) if (values[row * columns + unit] !== 0) return false;
  return true;
}
