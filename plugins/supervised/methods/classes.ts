import type { SupervisedFacts } from "perennial/plugin";

export const refuseRegression = ({ shape }: SupervisedFacts): string | undefined =>
  shape.loss === "cross-entropy" ? undefined : "it needs classes, and this stream is a regression.";
