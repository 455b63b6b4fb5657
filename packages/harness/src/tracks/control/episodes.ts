import {
  type Action,
  type ControlFacts,
  type ControlStream,
  type ControlTransition,
  type Moment,
  type Observation,
  type Random,
  synchronous,
} from "@perennial/core";
import { admitted, checkConsequence, checkObservation } from "./checks.ts";

/** An episode so far, as plain data that is never changed. */
export interface Episode {
  readonly situation: unknown;
  readonly observation: Observation;
  readonly time: number;
  readonly return: number;
  readonly discountedReturn: number;
  /** The discount to the power of the time. */
  readonly weight: number;
}

export interface Move {
  readonly transition: ControlTransition;
  readonly episode: Episode;
  readonly ended: boolean;
}

/** Plays episodes without changing any state but a random source's, so it serves training, tests and side samples. */
export class Episodes {
  constructor(
    private readonly stream: ControlStream,
    private readonly facts: ControlFacts,
  ) {}

  begin(task: number, random: Random): Episode {
    const moment = { task, time: 0, random };
    const situation = synchronous(this.stream.start(moment), "The stream", "start");
    const observation = this.observe(situation, moment);
    return { situation, observation, time: 0, return: 0, discountedReturn: 0, weight: 1 };
  }

  /** Undefined where the action says that the agent has diverged. */
  move(before: Episode, action: Action, task: number, random: Random): Move | undefined {
    const taken = admitted(action, this.facts);
    if (taken === undefined) return undefined;
    const { observation, time, weight } = before;
    const consequence = synchronous(
      this.stream.step(before.situation, taken, { task, time, random }),
      "The stream",
      "step",
    );
    checkConsequence(consequence);
    const { next: situation, reward, terminated } = consequence;
    const next = this.observe(situation, { task, time: time + 1, random });
    const truncated = !terminated && time + 1 === this.facts.timeLimit;
    return {
      transition: { observation, action, reward, next, terminated, truncated, time },
      episode: {
        situation,
        observation: next,
        time: time + 1,
        return: before.return + reward,
        discountedReturn: before.discountedReturn + weight * reward,
        weight: weight * this.facts.discount,
      },
      ended: terminated || truncated,
    };
  }

  /** The return of one whole episode, or NaN where the agent has diverged. */
  play(policy: (observation: Observation) => Action, task: number, random: Random): number {
    for (let episode = this.begin(task, random); ; ) {
      const move = this.move(episode, policy(episode.observation), task, random);
      if (!move) return Number.NaN;
      if (move.ended) return move.episode.return;
      episode = move.episode;
    }
  }

  private observe(situation: unknown, moment: Moment): Observation {
    const observation = synchronous(this.stream.observe(situation, moment), "The stream", "observe");
    checkObservation(observation, this.facts);
    return observation;
  }
}
