import type { SupervisedFacts } from "perennial/plugin";

export const classifies = ({ shape }: SupervisedFacts): boolean => shape.loss === "cross-entropy";

export const hasOldTasks = (stream: SupervisedFacts): boolean => classifies(stream) && stream.tasks > 1;
