import { defineMethod } from "perennial/plugin";
import { GPM_PAPER } from "./papers.ts";
import { gpmPresets } from "./presets.ts";
import { projectedDescent, projectionParams } from "./projected-descent.ts";

export default defineMethod({
  id: "gpm",
  version: 1,
  title: "Gradient projection memory",
  description: "Keeps each layer's step orthogonal to the main directions of past tasks' inputs.",
  paper: GPM_PAPER,
  role: "optimizer",
  params: projectionParams,
  presets: gpmPresets,
  privileges: ["task-boundaries", "stored-samples"],
  growsByTask: true,
  create: (context) => projectedDescent(context, () => 1),
});
