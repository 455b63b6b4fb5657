import {
  type Action,
  type ControlFacts,
  type ControlProbe,
  type ControlStep,
  type ControlStream,
  type ControlTransition,
  createRandom,
  type Random,
  synchronous,
} from "@perennial/core";
import type { Assembly } from "../../run/assembly.ts";
import type { Ensemble } from "../../run/ensemble.ts";
import type { Recorder } from "../../run/recorder.ts";
import type { Loop, Status } from "../track.ts";
import { type Acting, acting, agentContext } from "./agent.ts";
import { factsOf } from "./checks.ts";
import { type Episode, Episodes } from "./episodes.ts";

const USUAL_WINDOWS = 30;
const USUAL_TEST_EPISODES = 10;

type Position = { status: Status; steps: number; episode: Episode | undefined };

export class ControlLoop implements Loop {
  private readonly at: Position;
  private readonly facts: ControlFacts;
  private readonly length: number;
  private readonly window: number;
  private readonly episodes: Episodes;
  private readonly ensemble: Ensemble;
  private readonly agent: Acting;
  /** Split by purpose, so that for one seed every agent's n-th episode starts alike. */
  private readonly random: Record<"starts" | "steps" | "simulator", Random>;
  /** Where the transition that is being learned began. */
  private origin: Episode | undefined;

  constructor(
    private readonly assembly: Assembly,
    private readonly stream: ControlStream,
    private readonly recorder: Recorder<ControlStep, ControlProbe>,
  ) {
    const { scope, setup } = assembly;
    this.facts = factsOf(stream);
    const { tasks, samplesPerTask, timeLimit } = this.facts;
    this.length = tasks * samplesPerTask;
    // An episode ends in any window of at least the time limit.
    this.window = setup.spec.scoring.window ?? Math.max(timeLimit, Math.ceil(this.length / USUAL_WINDOWS));
    this.episodes = new Episodes(stream, this.facts);
    const cast = assembly.cast(tasks, (instance) =>
      agentContext(instance, this.facts, (action) => this.simulate(action)),
    );
    this.ensemble = cast.ensemble;
    this.agent = acting(cast.method);
    const source = (purpose: string): Random => createRandom([setup.spec.seed, "episode", purpose], scope);
    this.random = { starts: source("starts"), steps: source("steps"), simulator: source("simulator") };
    this.at = scope.state.record<Position>({ status: "running", steps: 0, episode: undefined });
  }

  get status(): Status {
    return this.at.status;
  }

  get steps(): number {
    return this.at.steps;
  }

  get progress(): number {
    return this.at.steps / this.length;
  }

  step(): void {
    const { at, agent, episodes, ensemble, random } = this;
    const { samplesPerTask } = this.facts;
    const task = Math.floor(at.steps / samplesPerTask);
    ensemble.task = task;
    if (at.steps === task * samplesPerTask) ensemble.startTask();

    const episode = at.episode ?? episodes.begin(task, random.starts);
    const action = agent.act(episode.observation);
    synchronous(this.stream.drift?.(), "The stream", "drift");
    const move = episodes.move(episode, action, task, random.steps);
    at.steps++;
    if (!move) {
      at.status = "diverged";
      return;
    }
    this.origin = episode;
    agent.learn(move.transition);
    this.origin = undefined;
    at.episode = move.ended ? undefined : move.episode;
    const scores = move.ended
      ? { return: move.episode.return, discountedReturn: move.episode.discountedReturn }
      : undefined;
    this.recorder.observe({ transition: move.transition, episode: scores });

    if (at.steps % this.window === 0 || at.steps === this.length) this.closeWindow(task);
    if (at.steps === (task + 1) * samplesPerTask && at.status === "running") this.endTask(task);
  }

  private simulate(action: Action): ControlTransition {
    const { origin } = this;
    if (!origin) throw new Error("simulate() varies the transition that is being learned, so call it in learn().");
    const move = this.episodes.move(origin, action, this.ensemble.task, this.random.simulator);
    if (move) return move.transition;
    // The agent has diverged, which its next real action will show.
    const { observation, time } = origin;
    return { observation, action, reward: Number.NaN, next: observation, terminated: true, truncated: false, time };
  }

  private closeWindow(task: number): void {
    if (!this.assembly.finite()) this.at.status = "diverged";
    else this.recorder.closeWindow(task, this.at.steps, this.ensemble.diagnostics(), { test: (of) => this.test(of) });
  }

  private endTask(afterTask: number): void {
    const { at, recorder } = this;
    const { tasks } = this.facts;
    const { heldOut } = this.assembly.setup.spec.scoring;
    this.ensemble.endTask();
    for (let testedTask = 0; testedTask < tasks && heldOut !== "none"; testedTask++) {
      if (heldOut === "needed" && !recorder.wants(afterTask, testedTask, tasks)) continue;
      recorder.addCell({ afterTask, testedTask, score: this.test(testedTask) });
    }
    if (at.steps === this.length && at.status === "running") at.status = "completed";
  }

  private test(task: number): number {
    const { agent, ensemble } = this;
    const { seed, scoring } = this.assembly.setup.spec;
    const count = scoring.testSamples ?? USUAL_TEST_EPISODES;
    const current = ensemble.task;
    ensemble.task = task;
    let total = 0;
    for (let index = 0; index < count; index++) {
      const [world, choices] = ["world", "choices"].map((purpose) =>
        createRandom([seed, "test", task, index, purpose]),
      );
      total += this.episodes.play((observation) => agent.exploit(observation, choices), task, world);
    }
    ensemble.task = current;
    if (Number.isNaN(total)) this.at.status = "diverged";
    return total / count;
  }
}
