import { defineMethod, nonNegative } from "perennial/plugin";
import { logRange, stepsOf } from "../plain/ranges.ts";
import { SGP_PAPER } from "./papers.ts";
import { sgpPresets } from "./presets.ts";
import { projectedDescent, projectionParams, SAMPLES, THRESHOLDS } from "./projected-descent.ts";
import type { Growth } from "./subspace.ts";

/** Equation 2: 1 for the task's strongest direction, and nearer to 1 for the others as `scale` grows. */
export const scaledImportance =
  (scale: number): Growth["importanceOf"] =>
  (singularValue, largest) =>
    ((scale + 1) * singularValue) / (scale * singularValue + largest);

export default defineMethod({
  id: "sgp",
  version: 1,
  title: "Scaled gradient projection",
  description: "Shrinks each layer's step along the directions of past tasks' inputs, by how much they mattered.",
  paper: SGP_PAPER,
  role: "optimizer",
  params: projectionParams.extend({
    scale: nonNegative(10).describe("How strongly minor directions are protected (alpha). A large scale gives GPM."),
  }),
  search: ({ optimizer }) => ({
    stepSize: stepsOf(optimizer),
    threshold: THRESHOLDS,
    scale: logRange(1, 30),
    samples: SAMPLES,
  }),
  presets: sgpPresets,
  privileges: ["task-boundaries", "stored-samples"],
  growsByTask: true,
  create: (context) => projectedDescent(context, scaledImportance(context.params.scale)),
});
