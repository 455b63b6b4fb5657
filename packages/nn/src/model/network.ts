import type { Device } from "@perennial/kernel";
import type { LayerSpec } from "../api/layers.ts";
import type { Inputs, Shape } from "../api/model.ts";
import type { Uniform } from "../api/tensor.ts";
import { assertOutsideRule } from "../formulas/trace.ts";
import type { Pass } from "../layers/pass.ts";
import { buildStack, type Stack } from "../layers/stack.ts";
import type { CompiledRule } from "../rules/rule.ts";
import type { Engine } from "../scheduler/engine.ts";
import { Scheduler } from "../scheduler/scheduler.ts";
import type { FlatArray, Watcher } from "../storage/flat-array.ts";
import { Layout } from "../storage/layout.ts";
import { Storage } from "../storage/storage.ts";
import { Proposal } from "./proposal.ts";
import { type Runner, Traces } from "./traces.ts";

/** What the networks of one run share. */
export interface Workshop {
  readonly device: Device;
  /** Every network made here, in order. */
  readonly networks: Network[];
  readonly usage: { gradientEvaluations: number };
  /** Default: the scheduler. */
  readonly Engine?: new (
    stack: Stack,
    storage: Storage,
  ) => Engine;
  /** The seeded source for the `index`th network's initial weights, or for its noise. */
  random(index: number, purpose: "weights" | "noise"): Uniform;
}

/** Puts a network's parts together, and leads each call to its engine, by way of any proposal that is being made. */
export class Network implements Watcher, Runner {
  readonly stack: Stack;
  readonly storage: Storage;
  readonly engine: Engine;
  readonly traces: Traces;
  /** The loss that the gradient belongs to, where that is known. */
  loss: number | undefined;
  private proposal: Proposal | undefined;

  constructor(
    readonly workshop: Workshop,
    readonly shape: Shape,
    readonly specs: readonly LayerSpec[],
  ) {
    const { device, networks, Engine = Scheduler } = workshop;
    const layout = new Layout(device, workshop.random(networks.length, "noise"));
    this.stack = buildStack(shape, specs, layout);
    this.storage = new Storage(device, layout, this);
    layout.initialize(this.storage.weights.region.floats, workshop.random(networks.length, "weights"));
    this.engine = new Engine(this.stack, this.storage);
    this.traces = new Traces(this.stack, this);
    networks.push(this);
  }

  /** The latest forward pass. */
  get latest(): Pass {
    this.traces.flush();
    const pass = this.engine.latest;
    if (!pass) throw new Error("The model has not run yet. Call its forward() or backward() first.");
    return pass;
  }

  /** The latest pass that went backward. */
  get differentiated(): Pass {
    const pass = this.engine.differentiated;
    if (!pass) throw new Error("The model has no gradient yet. Call its backward() first.");
    return pass;
  }

  beforeRead(array: FlatArray, layer?: number): void {
    assertOutsideRule("A vector's edit(), view(), fill(), copyFrom(), addScaled() or dot()");
    this.proposal?.settle();
    this.engine.beforeRead(array, layer);
  }

  beforeWrite(array: FlatArray): void {
    if (array === this.storage.weights) {
      this.traces.flush();
      this.proposal?.beforeWeightsChange();
    }
    this.engine.beforeWrite(array);
  }

  forward(batch: Inputs, training: boolean): Pass {
    assertOutsideRule("Running the model");
    if (!(batch.size >= 1)) throw new RangeError("A batch needs at least one sample.");
    this.traces.flush();
    this.proposal?.settle();
    const { weights } = this.storage;
    // Whoever holds the view may have written to it.
    if (weights.exposed) weights.write();
    return this.engine.forward(batch, training);
  }

  busy(): Pass | undefined {
    return this.engine.differentiated;
  }

  run(pass: Pass, batch: Inputs, training: boolean): void {
    this.storage.weights.read();
    this.engine.forwardIn(pass, batch, training);
  }

  differentiate(...[pass, outputGradient, featureGradients, samples]: Parameters<Runner["differentiate"]>): void {
    this.proposal?.settle();
    pass.withFeatureGradients(featureGradients, () => this.engine.backward(pass, outputGradient));
    this.wentBackward(samples);
  }

  noteLoss(loss: number, add: boolean): void {
    if (!add) this.loss = loss;
    else if (this.loss !== undefined) this.loss += loss;
  }

  backward(outputGradient: ArrayLike<number>, loss: number | undefined): void {
    const pass = this.latest;
    this.loss = loss;
    this.proposal?.settle();
    this.engine.backward(pass, outputGradient);
    this.wentBackward(pass.count);
  }

  apply(rule: CompiledRule): void {
    assertOutsideRule("Calling a rule");
    const { proposal } = this;
    proposal?.settle();
    const into = rule.plain.writesWeights ? proposal?.claim() : undefined;
    this.engine.apply(into ? rule.proposing(into) : rule.plain);
    if (into) proposal?.filled();
  }

  premultiply(array: FlatArray, layer: number, matrix: number): void {
    this.proposal?.settle();
    array.changes++;
    if (array === this.storage.gradient) this.engine.premultiplyGradient(layer, matrix);
    else array.premultiply(layer, matrix);
  }

  /** Runs `step`, leaves the weights as they were, and writes what it subtracted from them to `into`. */
  propose(into: FlatArray, step: () => void): void {
    this.storage.weights.read();
    const outer = this.proposal;
    const proposal = new Proposal(this.storage, into);
    this.proposal = proposal;
    try {
      proposal.capture(step);
    } finally {
      this.proposal = outer;
    }
  }

  private wentBackward(samples: number): void {
    this.storage.gradient.changes++;
    this.workshop.usage.gradientEvaluations += samples;
  }
}
