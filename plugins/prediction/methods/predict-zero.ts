import { defineMethod } from "perennial/plugin";

export default defineMethod({
  id: "predict-zero",
  version: 1,
  title: "Predict 0",
  description: "Predicts 0 for every value and for the reward rate, and learns nothing: the floor of each table.",
  track: "prediction",
  baseline: "floor",
  create: ({ stream }) => ({
    predict: () => 0,
    rewardRate: stream.criterion === "average" ? () => 0 : undefined,
    learn() {},
  }),
});
