import type { FlatArray } from "../storage/flat-array.ts";
import type { Storage } from "../storage/storage.ts";

/**
 * Finds what an optimiser would subtract from the weights, with no help from it. The usual one changes them with a
 * single rule, which then writes its step to `into` instead. Any other does change them, and is undone afterwards.
 */
export class Proposal {
  /** `step`: `into` holds a step that was not taken. `moved`: the weights changed, and `into` holds their old values. */
  private state: "untouched" | "step" | "moved" | "closed" = "untouched";

  constructor(
    private readonly storage: Storage,
    private readonly into: FlatArray,
  ) {}

  /** Its owner passes on each access and each rule meanwhile, through the methods below. */
  capture(step: () => void): void {
    if (this.storage.weights.exposed) this.beforeWeightsChange();
    step();
    this.close();
  }

  /** Where a rule that is about to change the weights should write its step instead, if it should. */
  claim(): FlatArray | undefined {
    return this.state === "untouched" ? this.into : undefined;
  }

  filled(): void {
    this.state = "step";
  }

  beforeWeightsChange(): void {
    if (this.state !== "untouched") return;
    this.state = "moved";
    this.into.copyFrom(this.storage.weights);
  }

  /** The optimiser goes on after its rule and may look at the weights, so the step is taken after all. */
  settle(): void {
    if (this.state !== "step") return;
    this.state = "moved";
    const { weights } = this.storage;
    const step = this.storage.temporary(0);
    step.copyFrom(this.into);
    this.into.copyFrom(weights);
    weights.addScaled(step, -1);
  }

  private close(): void {
    const { state, into } = this;
    this.state = "closed";
    if (state === "untouched") into.fill(0);
    if (state !== "moved") return;
    const { weights } = this.storage;
    const moved = this.storage.temporary(0);
    moved.copyFrom(weights);
    weights.copyFrom(into);
    into.addScaled(moved, -1);
  }
}
