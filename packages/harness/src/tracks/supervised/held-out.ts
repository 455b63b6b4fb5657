import { math, type Samples, type Score, type Shape, scoreSample, type Task, type TaskScores } from "@perennial/core";
import type { Learning } from "./learner.ts";
import { Reader, spread } from "./reader.ts";

export const CHUNK = 60;

type Visit = (score: Score, label: number, confidence: () => number) => void;

/** Scores a learner on samples that it does not learn from. */
export class Examiner {
  private reader: Reader | undefined;

  constructor(
    private readonly shape: Shape,
    private readonly learner: Learning,
  ) {}

  /** Looks at `limit` evenly spread samples at most. */
  examine(samples: Samples, head: number, limit = samples.count): { accuracy: number; loss: number } {
    const order = spread(samples.count, limit);
    let [correct, loss] = [0, 0];
    this.scoreEach(samples, head, order, (score, label) => {
      if (score.prediction === label) correct++;
      loss += score.loss;
    });
    return { accuracy: correct / order.length, loss: loss / order.length };
  }

  /** The same samples of a classification one by one, but only those of a class that `counts`. */
  itemize(samples: Samples, head: number, limit: number, counts: (label: number) => boolean): TaskScores {
    const [labels, predictions, confidences]: number[][] = [[], [], []];
    let [correct, loss] = [0, 0];
    this.scoreEach(samples, head, spread(samples.count, limit), (score, label, confidence) => {
      if (!counts(label)) return;
      if (score.prediction === label) correct++;
      loss += score.loss;
      labels.push(label);
      predictions.push(score.prediction);
      confidences.push(confidence());
    });
    return { accuracy: correct / labels.length, loss: loss / labels.length, labels, predictions, confidences };
  }

  private scoreEach(samples: Samples, head: number, order: Int32Array, visit: Visit): void {
    this.reader ??= new Reader(this.shape, CHUNK);
    const { reader, shape } = this;
    const { batch } = reader;
    const score: Score = { loss: 0, prediction: 0 };
    const sure: Score = { loss: 0, prediction: 0 };
    for (let first = 0; first < order.length; first += CHUNK) {
      reader.read(samples, head, first, order);
      const outputs = this.learner.predict(reader.unlabelled);
      let row = 0;
      // The loss that the sample would have if the prediction were its label is -log of the confidence.
      const confidence = (): number => {
        batch.labels[row] = score.prediction;
        scoreSample(shape, outputs, batch, row, sure);
        return math.exp(-sure.loss);
      };
      for (; row < batch.size; row++) {
        scoreSample(shape, outputs, batch, row, score);
        visit(score, batch.labels[row], confidence);
      }
    }
  }
}

export function testOf({ test }: Task, remedy = "with --held-out none"): Samples {
  if (test?.count) return test;
  throw new Error(`This stream has no test samples. Run it ${remedy}.`);
}
