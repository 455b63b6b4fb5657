// Algorithms 1 and 2 of the SGP paper. GPM and SGP differ only in the importance that they give a basis.

import {
  count,
  type LayerInfo,
  type Model,
  nonNegative,
  type Optimizer,
  type OptimizerContext,
  type Random,
  refuse,
  type SearchRange,
  type Table,
  type Vector,
  z,
} from "perennial/plugin";
import { type AdamParams, createAdam, optimizerParams } from "../plain/adam.ts";
import { stepSize, variant } from "../plain/descent.ts";
import { type Matrix, zeros } from "./matrix.ts";
import { emptySubspace, extend, type Growth, projectorOf } from "./subspace.ts";
import { createTaskSample } from "./task-sample.ts";

const share = z.number().min(0).max(1);

export const projectionParams = z.object({
  stepSize: stepSize(0.01),
  threshold: z
    .union([share, z.array(share).min(1)])
    .default(0.97)
    .describe(
      "The share of a layer's input energy to protect (epsilon_th). A list goes by layer; its last value repeats.",
    ),
  thresholdGrowth: nonNegative(0).describe("Added to the threshold with each task."),
  samples: count(125).describe("How many of a task's inputs the bases are computed from."),
  patches: count(5000).describe("The most patches of those inputs that a convolution's bases are computed from."),
  ...optimizerParams,
  variant,
});

export const THRESHOLDS: SearchRange = { from: 0.81, to: 0.99 };
export const SAMPLES: SearchRange = [125, 300];

type Params = z.output<typeof projectionParams>;

export function projectedDescent(context: OptimizerContext<Params>, importanceOf: Growth["importanceOf"]): Optimizer {
  const { model, params, random, state } = context;
  // Each task has a separate head to itself, so that layer needs no protection.
  const shared = (model.shape.heads?.length ?? 1) > 1 ? model.layers.slice(0, -1) : model.layers;
  const layers = shared.filter(({ kind }) => kind !== "batch-norm" && kind !== "layer-norm");
  if (layers.some(({ kind }) => kind === "external")) {
    refuse("Gradient projection needs each layer's inputs, which this model hides. Use a built-in model.");
  }
  const projectors = layers.map(({ index }) => model.layerMatrix(index));
  const memory = state.record({ tasks: 0, subspaces: layers.map(emptySubspace) });
  const sample = createTaskSample(context, params.samples);
  const thresholds = [params.threshold].flat();

  const direction = params.optimizer === "adam" ? adamDirection(model, params) : undefined;
  const moves = model.scalars("tensor", 1);
  const descend = model.rule(({ w, g }) => w.sub((direction?.vector ?? g).mul(moves.mul(params.stepSize))));

  return {
    step() {
      sample.offer();
      direction?.update();
      for (const [at, projector] of projectors.entries()) {
        if (memory.subspaces[at].importance.length > 0) (direction?.vector ?? model.gradient).premultiply(projector);
      }
      descend();
    },
    endTask() {
      const inputs = sample.take();
      if (inputs.size === 0) return;
      model.predict(inputs);
      for (const [at, layer] of layers.entries()) {
        const growth = {
          threshold: thresholds[Math.min(at, thresholds.length - 1)] + memory.tasks * params.thresholdGrowth,
          stopShort: params.variant === "released" && memory.tasks === 0,
          importanceOf,
        };
        const rows = representation(layer, model.layerInputs(layer.index), params.patches, random);
        memory.subspaces[at] = extend(memory.subspaces[at], rows, growth);
        projectors[at].assign(projectorOf(memory.subspaces[at], rows.columns));
      }
      // No projection can protect biases and normalisations, so they keep what the first task made of them.
      for (const [at, { layer, role }] of model.tensors.entries()) {
        if (role !== "weight" && shared.some(({ index }) => index === layer)) moves.values[at] = 0;
      }
      direction?.reset();
      memory.tasks++;
    },
    diagnostics: () => ({ bases: memory.subspaces.reduce((sum, { importance }) => sum + importance.length, 0) }),
  };
}

/** Adam-GP projects what Adam puts out: projecting its input would let the moments turn the step back. */
function adamDirection(model: Model, params: AdamParams): { vector: Vector; update(): void; reset(): void } {
  const vector = model.vector();
  const adam = createAdam(model, params);
  const update = model.rule(({ g }) => {
    vector.set(adam.direction(g));
  });
  return { vector, update, reset: adam.reset };
}

/** A layer's inputs in doubles: all of a dense layer's, and a random choice of a convolution's many patches. */
function representation(layer: LayerInfo, { rows, columns, values }: Table, patches: number, random: Random): Matrix {
  if (layer.kind === "dense" || rows <= patches) {
    return { rows, columns, values: Float64Array.from(values.subarray(0, rows * columns)) };
  }
  const chosen = zeros(patches, columns);
  for (const [at, row] of random.permutation(rows).subarray(0, patches).entries()) {
    chosen.values.set(values.subarray(row * columns, (row + 1) * columns), at * columns);
  }
  return chosen;
}
