// The ways in which the variants of PPO train their critics.
import type { ControlTransition, Observation } from "perennial/plugin";

export interface Scored {
  /** The real transition, and then any others that were simulated from its state. */
  readonly transitions: readonly ControlTransition[];
  /** Discounted, and closed with the critic's value where the episode was truncated or the rollout ends. */
  readonly return: number;
}

export interface Critic {
  /** The last is the value that advantages use. */
  readonly heads: number;
  /** That of returns and advantages. */
  readonly discount: number;
  /** How many more transitions to simulate from each state. */
  readonly sideSamples: number;
  /** For each sample, one for each head. `predict` gives the critic's present outputs in the same layout. */
  targets(
    batch: readonly Scored[],
    predict: (observations: readonly Observation[]) => ArrayLike<number>,
  ): ArrayLike<number>;
}

export const returnCritic = (discount: number): Critic => ({
  heads: 1,
  discount,
  sideSamples: 0,
  targets: (batch) => batch.map((scored) => scored.return),
});

export const oneStepCritic = (discount: number, sideSamples = 0): Critic => ({
  heads: 1,
  discount,
  sideSamples,
  targets(batch, predict) {
    const all: ControlTransition[] = [];
    for (const { transitions } of batch) all.push(...transitions);
    const values = predict(all.map(({ next }) => next));
    const targets = batch.map(() => 0);
    for (const [at, { reward, terminated }] of all.entries()) {
      targets[Math.floor(at / (1 + sideSamples))] +=
        (reward + (terminated ? 0 : discount * values[at])) / (1 + sideSamples);
    }
    return targets;
  },
});

/** Head i learns the undiscounted sum of the next i + 1 rewards, from the head before it. */
export const fixedHorizonCritic = (horizon: number): Critic => ({
  heads: horizon,
  discount: 1,
  sideSamples: 0,
  targets(batch, predict) {
    const values = predict(batch.map(({ transitions }) => transitions[0].next));
    const targets = new Float64Array(batch.length * horizon);
    for (const [row, { transitions }] of batch.entries()) {
      const { reward, terminated } = transitions[0];
      for (let head = 0, at = row * horizon; head < horizon; head++, at++) {
        targets[at] = reward + (terminated || head === 0 ? 0 : values[at - 1]);
      }
    }
    return targets;
  },
});
