// The runs on which a plugin is checked.
import { MisfitError, type PluginReference } from "@perennial/core";
import { InputError } from "../errors.ts";
import { Resolver } from "../plan/resolve.ts";
import { formatSpec, parseSpec } from "../plan/spec.ts";
import type { Choice, Suite } from "../plan/suite.ts";
import type { Subject, Trial } from "./subject.ts";
import type { Fixture, Size } from "./tracks/track.ts";
import { withRun } from "./trial.ts";

/** Few enough that the curves weigh nothing, and the same number at every length. */
const WINDOWS = 6;
/** The steps that are taken of a stream whose length we cannot set. */
const PREFIX = 600;
const TEST_SAMPLES = 8;
/** The usual parameters of streams, at values that bring several tasks and epochs within that many steps. */
const SMALL = { batchSize: 2, tasks: 3, samplesPerTask: 40, epochs: 2 };

export interface Setting {
  readonly title: string;
  /** The run that most checks repeat. */
  readonly trial: Trial;
  /** A run that is `factor` times as long. */
  longer(factor: number): Promise<Trial>;
  /** Where the stream is one of the track's fixtures: a run of any size, with any other changes. */
  readonly easy?: { readonly fixture: Fixture; plan(size: Size, changes?: Partial<Suite>): Promise<Trial> };
}

/** Each setting that the plugin accepts. Given a `stream`, that one alone. */
export async function settingsOf(subject: Subject, stream?: PluginReference): Promise<Setting[]> {
  if (subject.kind === "stream") return [await onStream(subject, subject.reference)];
  if (stream) return [await onStream(subject, stream)];
  const settings: Setting[] = [];
  const reasons = new Set<string>();
  for (const fixture of subject.kind === "model" ? (subject.track.modelFixtures ?? []) : subject.track.fixtures) {
    // A Python plugin cannot turn a stream down, and most losses are for classes.
    if (subject.isPython && fixture.lesson.metric !== "online-accuracy") continue;
    try {
      settings.push(await onFixture(subject, fixture));
      if (subject.kind !== "model") continue;
      withRun(settings[0].trial, () => {});
      return settings;
    } catch (error) {
      if (!(error instanceof InputError || error instanceof MisfitError)) throw error;
      if (subject.kind === "model") settings.pop();
      reasons.add(`${fixture.title}: ${error.message.replace(/^\S+ cannot (run|be measured) on \S+ /, "")}`);
    }
  }
  if (settings.length > 0) return settings;
  throw new InputError(["It fits none of the check's streams. Name one with --stream.", ...reasons].join("\n"));
}

/** The first fixture that a method accepts, with `factor` times fewer steps. */
export async function shortened(subject: Subject, factor: number): Promise<Setting> {
  let refusal: unknown;
  for (const { size, ...fixture } of subject.track.fixtures) {
    try {
      return await onFixture(subject, { ...fixture, size: { ...size, steps: Math.ceil(size.steps / factor) } });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal = error;
    }
  }
  throw refusal;
}

/** What the check itself names is never a user's plugin. */
export const shipped = (spec: string): Choice => ({ ...parseSpec(spec), shipped: true });

/** A suite in which the subject plays its own part, and the given `method` and `model` any that are left. */
function cast({ kind, reference }: Subject, stream: PluginReference, method: string, model?: string): Suite {
  return {
    streams: [stream],
    methods: [kind === "method" ? reference : shipped(method)],
    model: kind === "model" ? reference : model === undefined ? undefined : shipped(model),
    metrics: kind === "metric" ? [reference] : [],
  };
}

/** A metric that reads evaluations gets one in each window. */
function periods({ definition }: Subject, window: number): Pick<Suite, "window" | "evalEvery"> {
  const evaluates = definition.kind === "metric" && definition.needs?.includes("evaluations");
  return { window, evalEvery: evaluates ? window : undefined };
}

async function onFixture(subject: Subject, fixture: Fixture): Promise<Setting> {
  const plan = (size: Size, changes?: Partial<Suite>): Promise<Trial> => {
    const stream = shipped(fixture.stream(size));
    const suite = cast(subject, stream, subject.track.baseline.id, fixture.model);
    const heldOut = subject.lookup("stream", stream).heldOut ? "all" : "none";
    const window = Math.ceil((size.tasks * size.steps) / WINDOWS);
    return subject.plan({ ...suite, ...periods(subject, window), heldOut, testSamples: TEST_SAMPLES, ...changes });
  };
  const { title, size } = fixture;
  const longer = (factor: number): Promise<Trial> => plan({ ...size, steps: size.steps * factor });
  return { title, trial: await plan(size), longer, easy: { fixture, plan } };
}

async function onStream(subject: Subject, stream: PluginReference): Promise<Setting> {
  const { method, model } = subject.track.anywhere;
  const plan = (sizes: Readonly<Record<string, number>>, steps: number, heldOut?: "none"): Promise<Trial> => {
    const suite = cast(subject, shrunk(subject, stream, sizes), method, model);
    return subject.plan({ ...suite, ...periods(subject, steps / WINDOWS), heldOut, testSamples: TEST_SAMPLES }, steps);
  };
  // As it stands, with its own model, it must at least start.
  withRun(
    await subject.plan({ ...cast(subject, stream, method), evalEvery: periods(subject, PREFIX).evalEvery }),
    () => {},
  );
  // Without held-out scores, which grow with the tasks and would count as the stream's memory.
  const longer = (factor: number): Promise<Trial> => plan({ batchSize: SMALL.batchSize }, PREFIX * factor, "none");
  return { title: formatSpec(stream), trial: await plan(SMALL, PREFIX), longer };
}

/** Lowers those of `sizes` that the stream has, allows and was not given. */
function shrunk(subject: Subject, stream: PluginReference, sizes: Readonly<Record<string, number>>): PluginReference {
  const resolver = new Resolver(subject.workspace.registry);
  const usual = resolver.resolve("stream", stream).params;
  return Object.entries(sizes).reduce((reference, [name, size]) => {
    const smaller = { id: stream.id, params: { [name]: size, ...reference.params } };
    return !(Number(usual[name]) <= size) && resolver.attempt("stream", smaller) ? smaller : reference;
  }, stream);
}
