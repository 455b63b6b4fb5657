import { defineMetric } from "perennial/plugin";
import { classifies } from "./applies.ts";

export default defineMetric({
  id: "online-accuracy",
  version: 1,
  title: "Online accuracy",
  description: "The share of samples predicted correctly before learning from them.",
  better: "higher",
  unit: "fraction",
  order: 1,
  applies: classifies,
  create: () => ({ observe: ({ prediction, label }) => (prediction === label ? 1 : 0) }),
});
