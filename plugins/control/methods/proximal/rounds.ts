// The PPO of Zhang and others, which has no generalised advantage estimate. Its variants differ in their critics and
// in the weight that their actors give to each time.
import { type Agent, type AgentContext, type ControlTransition, math, type Observation } from "perennial/plugin";
import { range, sum } from "../../../prediction/streams/process.ts";
import { createPacker, perceptron } from "../network.ts";
import { createActor, type Emphasis, type Judged } from "./actor.ts";
import type { Critic, Scored } from "./critics.ts";
import type { ProximalParams } from "./params.ts";

/** Smaller weights count as zero: in single precision the squares of their gradients would be subnormal, which is slow. */
const NEGLIGIBLE = 1e-10;

const evenly: Emphasis = () => 1;

export const discountedBy =
  (discount: number): Emphasis =>
  (time) => {
    const weight = math.pow(discount, time);
    return weight < NEGLIGIBLE ? 0 : weight;
  };

/** Each step's return, and its one-step advantage standardised over the rollout. */
export function appraise(
  rollout: readonly ControlTransition[],
  valuesAt: (observations: readonly Observation[]) => readonly number[],
  discount: number,
): { returns: number[]; advantages: number[] } {
  const values = valuesAt(rollout.map(({ observation }) => observation));
  const nextValues = valuesAt(rollout.map(({ next }) => next));
  const returns = new Array<number>(rollout.length).fill(0);
  for (let at = rollout.length - 1; at >= 0; at--) {
    const { reward, terminated, truncated } = rollout[at];
    const rest = truncated || at === rollout.length - 1 ? nextValues[at] : returns[at + 1];
    returns[at] = reward + (terminated ? 0 : discount * rest);
  }
  const errors = rollout.map(
    ({ reward, terminated }, at) => reward + (terminated ? 0 : discount * nextValues[at]) - values[at],
  );
  const mean = sum(errors) / errors.length;
  const deviation = Math.sqrt(sum(errors.map((error) => (error - mean) * (error - mean))) / errors.length);
  return { returns, advantages: errors.map((error) => (deviation === 0 ? 0 : (error - mean) / deviation)) };
}

export function proximalAgent(
  context: AgentContext<ProximalParams>,
  critic: Critic,
  emphases: readonly Emphasis[] = [evenly],
): Agent {
  const { stream, state, random, params } = context;
  const actor = createActor(context, emphases);
  const model = perceptron(context, { hidden: params.hidden, activation: "tanh", outputs: critic.heads });
  const { stepSize } = params.optimizer.params;
  const faster = typeof stepSize === "number" ? { stepSize: stepSize * params.criticRate } : {};
  const optimizer = params.criticOptimizer
    ? context.optimizer(params.criticOptimizer, { model })
    : context.optimizer(params.optimizer, { model, params: faster });
  const gathered = state.record({ steps: [] as ControlTransition[][] });
  const pack = createPacker(stream.featureCount);
  const predict = (observations: readonly Observation[]): Float32Array => model.predict(pack(observations));
  const gradient = new Float32Array(params.batchSize * critic.heads);

  function valuesAt(observations: readonly Observation[]): number[] {
    const outputs = predict(observations);
    return observations.map((_, row) => outputs[(row + 1) * critic.heads - 1]);
  }

  function fitCritic(batch: readonly Scored[]): void {
    const targets = critic.targets(batch, predict);
    const outputs = model.forward(pack(batch.map(({ transitions }) => transitions[0].observation)));
    for (let at = 0; at < gradient.length; at++) gradient[at] = (outputs[at] - targets[at]) / batch.length;
    model.backwardFrom(gradient);
    optimizer.step();
  }

  function train(steps: readonly ControlTransition[][]): void {
    const rollout = steps.map(([real]) => real);
    const { returns, advantages } = appraise(rollout, valuesAt, critic.discount);
    const samples = actor.logProbabilities(rollout).map((logProbability, at): Scored & Judged => ({
      transition: rollout[at],
      transitions: steps[at],
      return: returns[at],
      advantage: advantages[at],
      logProbability,
    }));
    actor.alignHeads();
    const rows = range(params.batchSize);
    for (let update = 0; update < params.updates; update++) {
      const batch = rows.map(() => samples[random.integer(samples.length)]);
      fitCritic(batch);
      if (actor.evaluate(batch).divergence < params.maxDivergence) actor.ascend();
    }
  }

  return {
    act: actor.draw,
    exploit: actor.mode,
    learn(transition) {
      const step = [transition];
      while (step.length <= critic.sideSamples) step.push(context.simulate(actor.draw(transition.observation)));
      if (gathered.steps.push(step) === params.rollout) train(gathered.steps.splice(0));
    },
  };
}
