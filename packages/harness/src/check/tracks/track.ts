import type { Definition, Snapshot, TrackName, Tracks } from "@perennial/core";

export interface Size {
  readonly tasks: number;
  /** In each task. */
  readonly steps: number;
}

/** A small, easy stream on which plugins are checked. */
export interface Fixture {
  /** For messages, such as "a regression". */
  readonly title: string;
  /** A SPEC. A stream that has no tasks takes `tasks * steps` steps. */
  stream(size: Size): string;
  /** A SPEC, where the track has models. */
  readonly model?: string;
  /** The size of the runs that are compared. About ten of them make a check, so keep one under 50 ms. */
  readonly size: Size;
  /** Learning is three windows in a row in which `metric` beats `target`, within two tasks of `steps` each. */
  readonly lesson: {
    readonly metric: string;
    readonly target: number;
    readonly window: number;
    readonly steps: number;
  };
}

/** A definition, whatever its parameters. */
type Plugin = Pick<Definition, "kind" | "id" | "title">;
type Hooks<Name extends TrackName> = Tracks[Name]["method"];
type Context<Name extends TrackName> = Tracks[Name]["context"];

/** What `perennial check` needs to know of a track. */
export interface TrackChecks<Name extends TrackName> {
  /** A method or metric runs once on each that it accepts, and is checked in full on the first of those. */
  readonly fixtures: readonly Fixture[];
  /** The same for models, where the track has them. */
  readonly modelFixtures?: readonly Fixture[];
  /** Streams that only the fixtures name. A dot in an id keeps it apart from users' ids. */
  readonly plugins?: readonly Plugin[];
  /** The plainest method. It must accept every stream, since streams, models and metrics are checked with it. */
  readonly baseline: Plugin;
  /** True where the plainest method learns nothing, so that one which declares `baseline` need not either. */
  readonly idleBaseline?: boolean;
  /** The SPECs of the baseline, and of a cheap model, that suit a stream of which nothing is known. */
  readonly anywhere: { readonly method: string; readonly model?: string };
  /** Calls every hook of a method that must change no state. */
  ask(hooks: Hooks<Name>, context: Context<Name>): void;
  /** What a stream must give alike whenever it is asked. */
  read(stream: Tracks[Name]["stream"]): unknown;
  /**
   * What a method has learned, as numbers that the baseline's first update moves in proportion to its `stepSize`.
   * Without this, methods are not compared with the baseline.
   */
  learned?(hooks: Hooks<Name>, context: Context<Name>): ArrayLike<number>;
  /** Where keeping samples needs the `stored-samples` privilege. */
  readonly samples?: {
    /** Further parameters for a fixture's stream, which make its samples easy to recognise. */
    readonly params: string;
    countIn(state: Snapshot, stream: Tracks[Name]["stream"]): number;
  };
}
