/** How a method does on one task's test samples. The arrays have an entry for each sample. */
export interface TaskScores {
  readonly accuracy: number;
  readonly loss: number;
  readonly labels: ArrayLike<number>;
  /** The class predicted, within the task's head. */
  readonly predictions: ArrayLike<number>;
  /** The probability of that class, within the head. */
  readonly confidences: ArrayLike<number>;
}

/** Held-out scores in the course of a supervised run, through the method's own `predict`. */
export interface Evaluation {
  /** The steps taken so far. */
  readonly steps: number;
  /** The tasks met so far, the last being the one in progress. A stream of one task is tested on the classes met. */
  readonly tasks: readonly TaskScores[];
}
