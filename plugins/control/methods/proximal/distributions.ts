import { type Action, math, type Random } from "perennial/plugin";
import { greedy, sample, softmax } from "../choices.ts";

/** A policy in one state, given by a few numbers: its `head`. */
export interface Distribution {
  draw(head: Float64Array, random: Random): Action;
  mode(head: Float64Array, random: Random): Action;
  /** The action's log probability, up to a constant. It writes the gradient by the head. */
  score(head: Float64Array, action: Action, gradient: Float64Array): number;
}

/** The head is a logit for each action. */
export function categorical(actionCount: number): Distribution {
  const probabilities = new Float64Array(actionCount);
  return {
    draw(logits, random) {
      softmax(logits, probabilities);
      return sample(probabilities, random);
    },
    mode: greedy,
    score(logits, action: number, gradient) {
      const normalizer = softmax(logits, probabilities);
      for (let other = 0; other < actionCount; other++)
        gradient[other] = Number(other === action) - probabilities[other];
      return logits[action] - normalizer;
    },
  };
}

/** The head is the means before their tanh, and then the logarithms of the standard deviations. */
export function gaussian(size: number): Distribution {
  const mode = (head: Float64Array): number[] => Array.from({ length: size }, (_, at) => math.tanh(head[at]));
  return {
    draw: (head, random) => mode(head).map((mean, at) => mean + math.exp(head[size + at]) * random.normal()),
    mode,
    score(head, action: readonly number[], gradient) {
      let total = 0;
      for (let at = 0; at < size; at++) {
        const [mean, deviation] = [math.tanh(head[at]), math.exp(head[size + at])];
        const distance = (action[at] - mean) / deviation;
        gradient[at] = (distance / deviation) * (1 - mean * mean);
        gradient[size + at] = distance * distance - 1;
        total -= (distance * distance) / 2 + head[size + at];
      }
      return total;
    },
  };
}
