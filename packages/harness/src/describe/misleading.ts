import { type LayerSpec, type ModelDefinition, type Shape, synchronous } from "@perennial/core";
import type { PluginRecord, RunSpec } from "@perennial/store";
import type { Registry } from "../plugins/registry.ts";
import { definitionOf } from "./installed.ts";

/** A stream's own shape would take its data. The kinds and order of a model's layers hardly depend on it. */
const USUAL_SHAPES: readonly Shape[] = [
  { input: [28, 28, 1], outputs: 10, loss: "cross-entropy" },
  { input: [32, 32, 3], outputs: 100, loss: "cross-entropy" },
  { input: [1, 1, 16], outputs: 1, loss: "squared-error" },
];

/** The ids of the metrics whose figures are false for a run's model. Where the plugins cannot tell, `stored` stands. */
export function misleadingMetrics(
  { model, metrics }: Pick<RunSpec, "model" | "metrics">,
  registry: Registry,
  stored: readonly string[] = [],
): string[] | undefined {
  const ids = metrics.flatMap((record) => {
    const metric = definitionOf("metric", record, registry);
    if (metric && !metric.holdsFor) return [];
    const layers = metric && model && layersOf(model, registry);
    return (layers ? !metric.holdsFor?.(layers) : stored.includes(record.id)) ? [record.id] : [];
  });
  return ids.length > 0 ? ids : undefined;
}

/** A model of another library takes long to create. */
const created = new WeakMap<ModelDefinition, Map<string, readonly LayerSpec[] | undefined>>();

function layersOf(record: PluginRecord, registry: Registry): readonly LayerSpec[] | undefined {
  const definition = definitionOf("model", record, registry);
  if (!definition) return undefined;
  const known = created.get(definition) ?? new Map<string, readonly LayerSpec[] | undefined>();
  created.set(definition, known);
  const key = JSON.stringify(record.params);
  if (!known.has(key)) known.set(key, create(definition, record));
  return known.get(key);
}

function create(definition: ModelDefinition, { id, params }: PluginRecord): readonly LayerSpec[] | undefined {
  for (const shape of USUAL_SHAPES) {
    try {
      const layers = synchronous(definition.create({ params, shape }), id, "create");
      if (layers.every(({ kind }) => kind)) return layers;
    } catch {
      // It is made for other inputs, or has a fault that its runs will report.
    }
  }
  return undefined;
}
