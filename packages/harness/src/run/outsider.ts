// A method whose network lives in another process. The run's own model only mirrors it.
import type { Definition, Scope } from "@perennial/core";

export interface OutsideUsage {
  readonly stateBytes: number;
  readonly gradientEvaluations: number;
  readonly storedSamples: number;
  /** The figures that are only lower bounds. */
  readonly unmeasured: readonly ("stateBytes" | "gradientEvaluations")[];
  /** The network that learns, in a few words. */
  readonly module: string;
}

export interface Outsider {
  readonly predictsItself: boolean;
  /** Brings the run's model up to date. False if the method has a network of its own instead. */
  pull(): boolean;
  finite(): boolean;
  usage(): OutsideUsage;
  /** The numbers that the method holds, end to end, except those that are shaped like its weights. */
  numbers(): Float32Array;
  /** For early stopping. */
  keepBest(): void;
  restoreBest(): void;
}

/** What such a method needs beyond the public context. */
export interface Host {
  readonly scope: Scope;
  attach(outsider: Outsider): void;
}

/** The key of the host in a context, and of the role that such a method has on its own side in its definition. */
export const OUTSIDE = Symbol.for("perennial.outside");

export const hostOf = (context: object): Host => Reflect.get(context, OUTSIDE);

export const isOutside = (definition: Definition): boolean => OUTSIDE in definition;

export const unwrappable = (id: string): string => `${id} is written in Python, so no other method can wrap it`;

/** A metric asked for the model of a method that does not use it. The metric is left out. */
export class NoModel extends Error {}
