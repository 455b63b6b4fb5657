import { defineMethod } from "perennial/plugin";
import { stepsOf } from "../plain/ranges.ts";
import { GPM_PAPER } from "./papers.ts";
import { gpmPresets } from "./presets.ts";
import { projectedDescent, projectionParams, SAMPLES, THRESHOLDS } from "./projected-descent.ts";

export default defineMethod({
  id: "gpm",
  version: 1,
  title: "Gradient projection memory",
  description: "Keeps each layer's step orthogonal to the main directions of past tasks' inputs.",
  paper: GPM_PAPER,
  role: "optimizer",
  params: projectionParams,
  search: ({ optimizer }) => ({ stepSize: stepsOf(optimizer), threshold: THRESHOLDS, samples: SAMPLES }),
  presets: gpmPresets,
  privileges: ["task-boundaries", "stored-samples"],
  growsByTask: true,
  create: (context) => projectedDescent(context, () => 1),
});
