import type { SupervisedFacts } from "perennial/plugin";

export const classifies = ({ shape }: SupervisedFacts): boolean => shape.loss === "cross-entropy";
