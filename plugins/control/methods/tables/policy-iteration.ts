// Section 6.2 of the GRAPE paper: a table evaluates the policy from replayed runs of steps, and the policy follows slowly.
import { type Agent, type AgentContext, type ControlTransition, count, positive, type z } from "perennial/plugin";
import { blockSize } from "../../../prediction/methods/blocks.ts";
import { lambda } from "../../../prediction/methods/params.ts";
import { logRange } from "../../../prediction/methods/search.ts";
import { range } from "../../../prediction/streams/process.ts";
import { greedy, sample, softmax } from "../choices.ts";

export const policyStepSize = (initial: number): z.ZodDefault<z.ZodNumber> =>
  positive(initial).describe("An update multiplies a probability by exp(this × advantage): the paper's β.");

export const iterationParams = {
  lambda: lambda(0),
  blockSize,
  memory: count(500_000).describe("How many of the latest transitions are kept."),
  policyPeriod: count(100_000).describe("Steps between updates of the policy."),
  policyStepSize: policyStepSize(100),
};

export const POLICY_STEP_SIZES = logRange(1, 1000);

/** The paper's period suits five million steps. A short run would end before the policy's first update. */
export const POLICY_PERIODS = [1000, 10_000, 50_000];

type Params = z.output<z.ZodObject<typeof iterationParams>>;

export const blockFits = ({ blockSize, memory }: Params): string | undefined =>
  blockSize <= memory ? undefined : `a block of ${blockSize} does not fit in a memory of ${memory}`;

/** A replayed transition, in terms of the table as it was before the block. */
export interface Backup {
  /** The entry of the state and the action. */
  readonly own: number;
  /** The policy's mean of the state's entries. */
  readonly here: number;
  /** The reward, plus the discounted mean of the next state's entries. */
  readonly oneStep: number;
  /** The action's probability now, over that when it was taken. */
  readonly ratio: number;
  /** γλ times the correction of the transition that follows. */
  readonly later: number;
}

export interface Evaluation {
  back(backup: Backup): { target: number; correction: number };
  /** The share of the way to its mean target that an entry goes. */
  readonly stepSize: number;
  /** What an entry's lead over its state's mean is multiplied by to give its advantage. */
  readonly advantageScale: number;
}

export function policyIteration(
  { stream, state, random, params }: AgentContext<Params>,
  evaluation: Evaluation,
): Agent {
  const { featureCount: states, actionCount: actions } = stream;
  const [table, logits] = [state.float64(states * actions), state.float64(states * actions)];
  const probabilities = state.float64(states * actions).fill(1 / actions);
  const policies = range(states).map((at) => probabilities.subarray(at * actions, (at + 1) * actions));
  const capacity = params.memory;
  // A terminated transition's successor is -1.
  const [entries, successors, lasts] = range(3).map(() => state.int32(capacity));
  const [rewards, behaviors] = range(2).map(() => state.float64(capacity));
  const clock = state.record({ steps: 0 });
  const [means, totals, visits] = [states, table.length, table.length].map((length) => new Float64Array(length));

  function findMeans(): void {
    means.fill(0);
    for (let entry = 0; entry < table.length; entry++)
      means[Math.floor(entry / actions)] += probabilities[entry] * table[entry];
  }

  function evaluate(): void {
    const held = Math.min(clock.steps, capacity);
    const first = clock.steps - held + random.integer(held - params.blockSize + 1);
    findMeans();
    totals.fill(0);
    visits.fill(0);
    let later = 0;
    for (let step = first + params.blockSize - 1; step >= first; step--) {
      const slot = step % capacity;
      const entry = entries[slot];
      const { target, correction } = evaluation.back({
        own: table[entry],
        here: means[Math.floor(entry / actions)],
        oneStep: rewards[slot] + (successors[slot] < 0 ? 0 : stream.discount * means[successors[slot]]),
        ratio: probabilities[entry] / behaviors[slot],
        later: lasts[slot] ? 0 : stream.discount * params.lambda * later,
      });
      totals[entry] += target;
      visits[entry]++;
      later = correction;
    }
    for (let entry = 0; entry < table.length; entry++) {
      if (visits[entry] > 0) table[entry] += evaluation.stepSize * (totals[entry] / visits[entry] - table[entry]);
    }
  }

  function improve(): void {
    findMeans();
    const scale = params.policyStepSize * evaluation.advantageScale;
    for (let entry = 0; entry < table.length; entry++)
      logits[entry] += scale * (table[entry] - means[Math.floor(entry / actions)]);
    for (const [at, policy] of policies.entries()) softmax(logits, policy, at * actions);
  }

  return {
    act: ({ indices }) => sample(policies[indices[0]], random),
    exploit: ({ indices }, source) => greedy(policies[indices[0]], source),
    learn({ observation, action, reward, next, terminated, truncated }: ControlTransition<number>) {
      const slot = clock.steps++ % capacity;
      entries[slot] = observation.indices[0] * actions + action;
      successors[slot] = terminated ? -1 : next.indices[0];
      lasts[slot] = Number(terminated || truncated);
      rewards[slot] = reward;
      behaviors[slot] = probabilities[entries[slot]];
      if (clock.steps % params.blockSize === 0) evaluate();
      if (clock.steps % params.policyPeriod === 0) improve();
    },
  };
}
