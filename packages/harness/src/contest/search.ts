// A contest's search, as a function of its spec and of the scores that it is told. So `verify` can replay it.
import type { Axis, Caps, SearchSpec, SearchTrial } from "@perennial/store";
import { InputError } from "../errors.ts";
import { along } from "../tune/space.ts";

type Params = SearchTrial["params"];

/** What one run showed. */
export type Score = { readonly score: number | null; readonly over?: keyof Caps };

export interface Request {
  readonly params: Params;
  readonly seed: number;
}

export interface Found {
  readonly trials: readonly SearchTrial[];
  readonly best: number;
  readonly atEdge: readonly string[];
}

/** Each round asks for runs, and is told their scores in the same order. */
export type Rounds<Result> = Generator<readonly Request[], Result, readonly Score[]>;

/** What the search must know of the method and of the metric. */
export interface Terrain {
  readonly better: "higher" | "lower";
  /** The method's own value of a parameter. */
  usual(name: string): unknown;
  /** A value from a range, as its parameter takes it: whole, if need be. */
  round(name: string, value: number): number;
  accepts(params: Params): boolean;
}

/** For each axis, an index into its list, or a place in its range, whose ends are 0 and 1. */
type Point = readonly number[];

type Trial = { readonly point: Point; readonly params: Params; scores: (number | null)[]; over?: keyof Caps };

const FIRST_LINE = [0, 0.25, 0.5, 0.75, 1];
const FINEST_STRIDE = 2 ** -10;
/** The last settings go to the step size, whose best value shifts with the other parameters. */
const KEPT_FOR_STEP_SIZE = 2;

const firstSeeds = ({ seeds }: Pick<SearchSpec, "seeds">): number => Math.ceil(seeds.length / 3);
const finalists = (tried: number): number => Math.min(tried, Math.max(2, Math.ceil(tried / 4)));

/** How many runs a search makes at most. */
export function runsOf(spec: Pick<SearchSpec, "axes" | "settings" | "seeds">): number {
  const settings = spec.axes.length > 0 ? spec.settings : 1;
  return settings * firstSeeds(spec) + finalists(settings) * (spec.seeds.length - firstSeeds(spec));
}

/** Compass search, as in Kolda, Lewis and Torczon, "Optimization by Direct Search", and a last round on more seeds. */
export class Search {
  readonly #trials: Trial[] = [];
  /** For each axis, how far from the leader the next settings lie. */
  readonly #strides: number[];

  constructor(
    private readonly spec: SearchSpec,
    private readonly terrain: Terrain,
  ) {
    this.#strides = spec.axes.map((_, axis) => this.#reach(axis) / (axis === 0 ? 2 : 1));
  }

  /** The setting in the middle of all ranges. */
  get middle(): Params {
    return this.#paramsAt(this.#start());
  }

  *rounds(): Rounds<Found> {
    const { axes, settings, seeds } = this.spec;
    const start = this.#start();
    const line = axes.length === 0 ? [start] : placesOn(axes[0], FIRST_LINE).map((place) => start.with(0, place));
    yield* this.#try(line, settings);
    if (this.#trials.length === 0) {
      throw new InputError(`${this.spec.method.id} refuses the middle of its own search ranges. Mend its "search".`);
    }
    if (axes.length > 0) {
      // No step size mends a broken cap.
      const isOver = (): boolean => this.#leader().over !== undefined;
      if (!isOver()) yield* this.#passEdge(0, settings);
      const limit = (): number => settings - (isOver() ? 0 : KEPT_FOR_STEP_SIZE);
      for (let before = 0; before < this.#trials.length; ) {
        before = this.#trials.length;
        for (let axis = 1; axis <= axes.length; axis++) yield* this.#turn(axis % axes.length, limit());
      }
      while (yield* this.#turn(0, settings));
    }
    const last = this.#ranked(this.#trials).slice(0, finalists(this.#trials.length));
    yield* this.#score(last, seeds.slice(firstSeeds(this.spec)));
    const [winner] = this.#ranked(last);
    return {
      trials: this.#trials.map(({ params, scores, over }) => ({ params, scores, ...(over && { over }) })),
      best: this.#trials.indexOf(winner),
      atEdge: axes.filter((_, axis) => this.#beyond(winner, axis).length > 0).map(({ name }) => name),
    };
  }

  /** Tries the leader's nearest untried neighbours on an axis. False if there were none. */
  *#turn(axis: number, limit: number): Rounds<boolean> {
    if (this.#trials.length >= limit) return false;
    const { point } = this.#leader();
    const neighbours = (): Point[] => {
      const places = [-1, 1].map((side) => point[axis] + side * this.#strides[axis]);
      return this.#fresh(placesOn(this.spec.axes[axis], places).map((place) => point.with(axis, place)));
    };
    while (neighbours().length === 0 && this.#strides[axis] > FINEST_STRIDE) this.#strides[axis] /= 2;
    const tried = yield* this.#try(neighbours(), limit);
    yield* this.#passEdge(axis, limit);
    return tried;
  }

  /** Moves a range for as long as its end wins. */
  *#passEdge(axis: number, limit: number): Rounds<void> {
    while (yield* this.#try(this.#beyond(this.#leader(), axis), limit));
  }

  /** The next setting outwards, if the trial lies at an end of a range and nothing further out has been tried. */
  #beyond({ point }: Trial, axis: number): Point[] {
    const side = point[axis] <= 0 ? -1 : Number(point[axis] >= 1);
    if ("values" in this.spec.axes[axis] || side === 0) return [];
    if (this.#trials.some((other) => (other.point[axis] - point[axis]) * side > 0)) return [];
    return this.#fresh([point.with(axis, point[axis] + side * this.#reach(axis))]);
  }

  #reach(axis: number): number {
    return axis === 0 ? FIRST_LINE[1] : 0.5;
  }

  *#try(points: readonly Point[], limit: number): Rounds<boolean> {
    const room = Math.max(0, limit - this.#trials.length);
    const trials = this.#fresh(points)
      .slice(0, room)
      .map((point) => ({ point, params: this.#paramsAt(point), scores: [] }));
    this.#trials.push(...trials);
    yield* this.#score(trials, this.spec.seeds.slice(0, firstSeeds(this.spec)));
    return trials.length > 0;
  }

  *#score(trials: readonly Trial[], seeds: readonly number[]): Rounds<void> {
    const requests = trials.flatMap((trial) => seeds.map((seed) => ({ trial, seed })));
    if (requests.length === 0) return;
    const scores = yield requests.map(({ trial, seed }) => ({ params: trial.params, seed }));
    for (const [index, { trial }] of requests.entries()) {
      trial.scores.push(scores[index].score);
      trial.over ??= scores[index].over;
    }
  }

  /** Those of `points` that the method accepts, and that round to settings not yet tried. */
  #fresh(points: readonly Point[]): Point[] {
    const seen = new Set(this.#trials.map(({ params }) => JSON.stringify(params)));
    return points.filter((point) => {
      const params = this.#paramsAt(point);
      const key = JSON.stringify(params);
      return !seen.has(key) && seen.add(key) && this.terrain.accepts(params);
    });
  }

  #start(): Point {
    return this.spec.axes.map((axis) => {
      if (!("values" in axis)) return 0.5;
      const usual = (axis.values as readonly unknown[]).indexOf(this.terrain.usual(axis.name));
      return usual >= 0 ? usual : Math.floor((axis.values.length - 1) / 2);
    });
  }

  #paramsAt(point: Point): Params {
    return Object.fromEntries(
      this.spec.axes.map((axis, index) => [
        axis.name,
        "values" in axis ? axis.values[point[index]] : this.terrain.round(axis.name, along(axis, point[index])),
      ]),
    );
  }

  #leader(): Trial {
    return this.#ranked(this.#trials)[0];
  }

  /** Within the caps first, then by fewest lost seeds, then by mean. Of equals, the earlier stays ahead. */
  #ranked(trials: readonly Trial[]): Trial[] {
    const sign = this.terrain.better === "lower" ? 1 : -1;
    const standings = trials.map((trial) => {
      const scores = trial.scores.filter((score) => score !== null);
      const mean = scores.reduce((sum, score) => sum + score, 0) / Math.max(1, scores.length);
      return { trial, over: Number(trial.over !== undefined), lost: trial.scores.length - scores.length, mean };
    });
    return standings
      .sort((a, b) => a.over - b.over || a.lost - b.lost || sign * (a.mean - b.mean))
      .map(({ trial }) => trial);
  }
}

/** A list has no order, so all of it is tried. */
const placesOn = (axis: Axis, ofRange: readonly number[]): readonly number[] =>
  "values" in axis ? axis.values.map((_, index) => index) : ofRange;
