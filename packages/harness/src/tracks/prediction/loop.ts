import {
  type PredictionFacts,
  type PredictionProbe,
  type PredictionStep,
  type PredictionStream,
  type PredictionTruth,
  synchronous,
} from "@perennial/core";
import type { Assembly } from "../../run/assembly.ts";
import type { Ensemble } from "../../run/ensemble.ts";
import type { Recorder } from "../../run/recorder.ts";
import type { Loop, Status } from "../track.ts";
import { checkTransition, checkTruth, factsOf, lengthOf } from "./checks.ts";
import { type Predicting, predicting, predictorContext } from "./predictor.ts";

/**
 * An estimate of this many times the largest true value, or 1 if that is more, has diverged. Doubles overflow only at
 * 1e308, so most unstable runs would otherwise end with a finite score that swamps their mean and says nothing.
 */
const DIVERGENCE_FACTOR = 1e6;
const USUAL_WINDOWS = 50;

/** Where the loop stands: `elapsed` counts the task's steps or episodes, whichever its length is given in. */
type Position = { status: Status; steps: number; task: number; started: boolean; elapsed: number; ended?: boolean };

/** What follows from the task's index, and so is no part of a checkpoint. */
interface Task {
  readonly index: number;
  readonly truth: PredictionTruth;
  readonly limit: number;
}

export class PredictionLoop implements Loop {
  private readonly at: Position;
  private readonly facts: PredictionFacts;
  private readonly ensemble: Ensemble;
  private readonly predictor: Predicting;
  /** Undefined where each episode is a window. */
  private readonly window: number | undefined;
  private task: Task | undefined;

  constructor(
    assembly: Assembly,
    private readonly stream: PredictionStream,
    private readonly recorder: Recorder<PredictionStep, PredictionProbe>,
  ) {
    this.facts = factsOf(stream);
    const { tasks, length, window } = this.facts;
    const cast = assembly.cast(tasks, (instance) => predictorContext(instance, this.facts));
    this.ensemble = cast.ensemble;
    this.predictor = predicting(cast.method);
    const usual = "steps" in length ? Math.ceil((tasks * length.steps) / USUAL_WINDOWS) : undefined;
    this.window = assembly.setup.spec.scoring.window ?? window ?? usual;
    this.at = assembly.scope.state.record<Position>({
      status: "running",
      steps: 0,
      task: 0,
      started: false,
      elapsed: 0,
    });
  }

  get status(): Status {
    return this.at.status;
  }

  get steps(): number {
    return this.at.steps;
  }

  get progress(): number {
    return (this.at.task + this.at.elapsed / lengthOf(this.facts)) / this.facts.tasks;
  }

  step(): void {
    const { at, facts, predictor, ensemble } = this;
    ensemble.task = at.task;
    if (!at.started) ensemble.startTask();
    at.started = true;

    const transition = synchronous(this.stream.next(at.task), "The stream", "next");
    checkTransition(transition, facts, at.ended);
    at.ended = Boolean(transition.last);
    at.steps++;
    const prediction = predictor.predict(transition.features);
    predictor.learn(transition);
    const rewardRate = predictor.rewardRate();
    if (this.hasDiverged(prediction) || this.hasDiverged(rewardRate ?? 0)) {
      at.status = "diverged";
      return;
    }
    this.recorder.observe({ transition, prediction, rewardRate });

    if (transition.last || "steps" in facts.length) at.elapsed++;
    const taskEnds = at.elapsed === lengthOf(facts);
    const windowEnds = this.window === undefined ? transition.last : at.steps % this.window === 0;
    if (windowEnds || (taskEnds && at.task + 1 === facts.tasks)) this.closeWindow();
    if (taskEnds && at.status === "running") this.endTask();
  }

  private closeWindow(): void {
    const { truth } = this.currentTask();
    const predictions = truth.values.map(({ features }) => this.predictor.predict(features));
    if (predictions.some((value) => this.hasDiverged(value))) this.at.status = "diverged";
    else this.recorder.closeWindow(this.at.task, this.at.steps, this.ensemble.diagnostics(), { truth, predictions });
  }

  private endTask(): void {
    const { at } = this;
    this.ensemble.endTask();
    at.task++;
    at.started = false;
    at.elapsed = 0;
    if (at.task === this.facts.tasks) at.status = "completed";
  }

  private hasDiverged(estimate: number): boolean {
    return !(Math.abs(estimate) <= this.currentTask().limit);
  }

  private currentTask(): Task {
    const index = this.at.task;
    if (this.task?.index === index) return this.task;
    const truth = synchronous(this.stream.truth(index), "The stream", "truth");
    checkTruth(truth, this.facts);
    const least = Math.max(1, Math.abs(truth.rewardRate ?? 0));
    const scale = truth.values.reduce((most, { value }) => Math.max(most, Math.abs(value)), least);
    this.task = { index, truth, limit: DIVERGENCE_FACTOR * scale };
    return this.task;
  }
}
