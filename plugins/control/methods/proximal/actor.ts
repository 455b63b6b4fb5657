import {
  type Action,
  type AgentContext,
  type ControlTransition,
  type Model,
  math,
  type Observation,
  type Random,
} from "perennial/plugin";
import { createPacker, perceptron } from "../network.ts";
import { categorical, gaussian } from "./distributions.ts";
import type { ProximalParams } from "./params.ts";

/** The weight of a head's objective at a time in the episode. */
export type Emphasis = (time: number) => number;

export interface Judged {
  readonly transition: ControlTransition;
  readonly advantage: number;
  /** Under the policy that took the action. */
  readonly logProbability: number;
}

export interface Actor {
  draw(observation: Observation): Action;
  mode(observation: Observation, random: Random): Action;
  logProbabilities(transitions: readonly ControlTransition[]): number[];
  /** The batch's mean clipped objective, and the estimate of how far the policy has moved. */
  evaluate(batch: readonly Judged[]): { objective: number; divergence: number };
  /** One step up the objective that was just evaluated. */
  ascend(): void;
  /** Makes every head a copy of the first. */
  alignHeads(): void;
}

const CONSTANT = { size: 1, inputs: Float32Array.of(1) };
const NONE = new Float32Array(0);

/** One head for each of `emphases`, on the same hidden layers. The first acts. */
export function createActor(context: AgentContext<ProximalParams>, emphases: readonly Emphasis[]): Actor {
  const { stream, random, params } = context;
  const size = stream.actionCount;
  const outputs = emphases.length * size;
  const continuous = stream.actionKind === "continuous";
  const body = perceptron(context, { hidden: params.hidden, activation: "tanh", outputs, outputInit: "zero" });
  // The log deviations depend on no state. As the weights of a network on a constant, any optimiser can learn them.
  const spread = continuous
    ? context.network({ ...body.shape, input: [1, 1, 1] }, [
        { kind: "dense", units: outputs, bias: false, init: "zero" },
      ])
    : undefined;
  const models = spread ? [body, spread] : [body];
  const optimizers = models.map((model) => context.optimizer(params.optimizer, { model }));
  const distribution = continuous ? gaussian(size) : categorical(size);
  const pack = createPacker(stream.featureCount);
  const [head, slope] = [new Float64Array(models.length * size), new Float64Array(models.length * size)];
  const [bodyGradient, spreadGradient] = [new Float32Array(params.batchSize * outputs), new Float32Array(outputs)];

  /** Runs the networks, and makes the function that reads a head's numbers for one of the observations. */
  function run(
    pass: "predict" | "forward",
    observations: readonly Observation[],
  ): (row: number, index: number) => Float64Array {
    const [centers, spreads] = [body[pass](pack(observations)), spread?.[pass](CONSTANT) ?? NONE];
    return (row, index) => {
      for (let at = 0; at < size; at++) {
        head[at] = centers[row * outputs + index * size + at];
        if (continuous) head[size + at] = spreads[index * size + at];
      }
      return head;
    };
  }

  return {
    draw: (observation) => distribution.draw(run("predict", [observation])(0, 0), random),
    mode: (observation, source) => distribution.mode(run("predict", [observation])(0, 0), source),
    logProbabilities(transitions) {
      const headOf = run(
        "predict",
        transitions.map(({ observation }) => observation),
      );
      return transitions.map(({ action }, row) => distribution.score(headOf(row, 0), action, slope));
    },
    evaluate(batch) {
      const headOf = run(
        "forward",
        batch.map(({ transition }) => transition.observation),
      );
      let [objective, divergence] = [0, 0];
      spreadGradient.fill(0);
      for (let row = 0; row < batch.length; row++) {
        const { transition, advantage, logProbability } = batch[row];
        for (let index = 0; index < emphases.length; index++) {
          const change = distribution.score(headOf(row, index), transition.action, slope) - logProbability;
          const ratio = math.exp(change);
          const counted = advantage > 0 ? Math.min(ratio, 1 + params.clip) : Math.max(ratio, 1 - params.clip);
          const term = (emphases[index](transition.time) * counted * advantage) / batch.length;
          objective += term;
          if (index === 0) divergence -= change / batch.length;
          // Optimisers descend. Where the ratio is clipped, the objective is flat.
          const factor = counted === ratio ? -term : 0;
          for (let at = 0; at < size; at++) {
            bodyGradient[row * outputs + index * size + at] = factor * slope[at];
            if (continuous) spreadGradient[index * size + at] += factor * slope[size + at];
          }
        }
      }
      return { objective, divergence };
    },
    ascend() {
      body.backwardFrom(bodyGradient);
      spread?.backwardFrom(spreadGradient);
      for (const optimizer of optimizers) optimizer.step();
    },
    alignHeads() {
      if (emphases.length > 1) for (const model of models) repeatFirstUnits(model, size);
    },
  };
}

/** Copies the weights of the last layer's first `size` units over each later group of as many. */
function repeatFirstUnits({ layers, weights }: Model, size: number): void {
  weights.edit((values) => {
    for (const { inputs, units, offset, stride } of layers[layers.length - 1].tensors) {
      for (let first = offset; first < offset + inputs * stride; first += stride) {
        for (let unit = size; unit < units; unit++) values[first + unit] = values[first + (unit % size)];
      }
    }
  });
}
