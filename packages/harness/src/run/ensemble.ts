import { type Handle, type Hooks, type MethodDefinition, synchronous } from "@perennial/core";
import type { Outsider } from "./outsider.ts";

/** One method plugin at work. */
export interface Member extends Pick<Handle, "params" | "configure"> {
  readonly definition: MethodDefinition;
  readonly hooks: Hooks;
  readonly storedSamples: number;
}

/** A run's method together with all those that it wraps. */
export class Ensemble {
  /** The task of the samples being predicted or learned. The loop sets it. */
  task = 0;
  /** Each after those that it wraps. */
  readonly members: Member[] = [];
  /** Set where the method learns in another process. */
  outsider: Outsider | undefined;

  constructor(readonly tasks: number) {}

  startTask(): void {
    for (const { hooks, definition } of this.members) synchronous(hooks.startTask?.(), definition.id, "startTask");
  }

  endTask(): void {
    for (const { hooks, definition } of this.members) synchronous(hooks.endTask?.(), definition.id, "endTask");
  }

  /** Where two report one name, the wrapper's value stands. */
  diagnostics(): Record<string, number> {
    return Object.assign(
      {},
      ...this.members.map(({ hooks, definition }) => synchronous(hooks.diagnostics?.(), definition.id, "diagnostics")),
    );
  }
}
