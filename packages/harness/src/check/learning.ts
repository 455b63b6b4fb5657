import type { Suite } from "../plan/suite.ts";
import type { Run } from "../run/types.ts";
import { type Setting, shipped } from "./settings.ts";
import type { Subject, Trial } from "./subject.ts";
import { advanceTo, watch, withRun } from "./trial.ts";
import { type Check, failed, PASSED, skipped } from "./verdict.ts";

const WINDOWS_IN_A_ROW = 3;
const DECLARED = skipped("it declares baseline: true");
const NO_YARDSTICK = skipped("it is checked on a stream of your own");

export const learns: Check = {
  id: "learns",
  claims: { method: "it learns an easy stream", model: "it learns an easy stream" },
  async judge({ subject, easy, title }) {
    const { definition, track } = subject;
    if (definition.kind === "method" && definition.baseline === "floor") return skipped("it is a floor");
    if (track.idleBaseline && definition.kind === "method" && definition.baseline) return DECLARED;
    if (!easy) return NO_YARDSTICK;
    const { metric, target, window, steps } = easy.fixture.lesson;
    const trial = await easy.plan({ tasks: 2, steps }, { window, heldOut: "none", metrics: [shipped(metric)] });
    const higher = subject.lookup("metric", shipped(metric)).better === "higher";
    return withRun(trial, (run) => {
      let latest: number[] = [];
      while (!run.done) {
        run.advance(window);
        latest = run.windows.flatMap(({ values }) => values[metric] ?? []).slice(-WINDOWS_IN_A_ROW);
        if (latest.filter((score) => (higher ? score > target : score < target)).length === WINDOWS_IN_A_ROW)
          return PASSED;
      }
      const ending =
        run.result().outcome.status === "diverged"
          ? `it diverged at step ${run.steps}`
          : `its ${metric} was ${latest.at(-1)?.toPrecision(2) ?? "not measured"} after ${run.steps} steps`;
      return failed(
        `On ${title}, ${ending}. It should stay ${higher ? "above" : "below"} ${target}.`,
        subject.kind === "model"
          ? 'Give the last layer no activation, and let no hidden layer be too narrow or start at "zero".'
          : "Check that the update is called, that it has the right sign, and that the default step size suits a small problem.",
      );
    });
  },
};

/** Runs are alike when they end this much closer to each other than to their start. Rounding alone gives about 1e-6. */
const ALIKE = 1e-5;

interface Comparison {
  readonly factor: number;
  readonly alike: number;
  readonly changes?: Partial<Suite>;
}

/**
 * For a method that acts only now and then, or on dead units: a longer run of the usual, wider model. Rounding grows
 * with both, so the difference must be plain to see.
 */
const SECOND_CHANCE: Comparison = { factor: 4, alike: 0.01, changes: { model: undefined } };

export const notPlain: Check = {
  id: "not-plain",
  claims: { method: "it is not silently the plainest method" },
  async judge({ subject, settings, easy }) {
    const { definition, track } = subject;
    if (definition.kind === "method" && definition.baseline) {
      return definition.baseline === true ? DECLARED : skipped(`it is a ${definition.baseline}`);
    }
    if (track.idleBaseline) return skipped("a method that learns cannot be");
    if (!track.learned) return skipped("its track has no plain method to mistake it for");
    if (!easy) return NO_YARDSTICK;
    // A method may differ only on some kinds of stream, such as those that are off-policy.
    const stepSizes: (number | undefined)[] = [];
    for (const setting of settings) {
      stepSizes.push(await plainStepSize(subject, setting));
      if (stepSizes.includes(undefined)) return PASSED;
    }
    if ((await plainStepSize(subject, settings[0], SECOND_CHANCE)) === undefined) return PASSED;
    return failed(
      `It learns just what ${track.baseline.title} with a step size of ${stepSizes[0]} does.`,
      "Check that its own term reaches the weights: a value's operations return a new value and change nothing, and a " +
        "rule acts only when it is called. No default should switch the method off. If it is meant to be " +
        `${track.baseline.title}, declare baseline: true.`,
    );
  },
};

/** The step size with which the baseline does the same as the subject, if there is one. */
async function plainStepSize(
  subject: Subject,
  { easy }: Setting,
  { factor, alike, changes }: Comparison = { factor: 1, alike: ALIKE },
): Promise<number | undefined> {
  if (!easy) return undefined;
  const size = { ...easy.fixture.size, steps: easy.fixture.size.steps * factor };
  const trial = await easy.plan(size, changes);
  const baseline = (stepSize: number): Promise<Trial> =>
    easy.plan(size, { ...changes, methods: [{ id: subject.track.baseline.id, params: { stepSize } }] });

  const unit = follow(subject, await baseline(1), (run, moved) => {
    while (!run.done && moved().every((change) => change === 0)) run.advance(1);
    return { steps: run.steps, change: moved() };
  });
  const first = follow(subject, trial, (run, moved) => advanceTo(run, trial, unit.steps) && moved());
  const estimate = dot(first, unit.change) / dot(unit.change, unit.change);
  if (!(estimate > 0 && Number.isFinite(estimate))) return undefined;

  const whole = (each: Trial): number[][] =>
    follow(subject, each, (run, moved) => {
      const { windows } = advanceTo(run, each);
      // The scores too, since a method may predict with other weights than its model's.
      return [moved(), windows.map(({ values }) => values[subject.lookup("stream", each.spec.stream).headline] ?? 0)];
    });
  const own = whole(trial);
  for (const stepSize of new Set([3, 6].map((digits) => Number(estimate.toPrecision(digits))))) {
    if (whole(await baseline(stepSize)).every((plain, part) => areAlike(plain, own[part], alike))) return stepSize;
  }
  return undefined;
}

/** Runs `use`, which can ask how far what the method has learned has moved since the start. */
function follow<Result>(subject: Subject, plain: Trial, use: (run: Run, moved: () => number[]) => Result): Result {
  const { trial, seen } = watch(plain, "method", plain.spec.method);
  const learned = (): number[] => Array.from(subject.track.learned?.(seen.made, seen.context) ?? []);
  return withRun(trial, (run) => {
    const start = learned();
    return use(run, () => learned().map((value, index) => value - start[index]));
  });
}

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

function areAlike(a: readonly number[], b: readonly number[], alike: number): boolean {
  const difference = a.map((value, index) => value - b[index]);
  return dot(difference, difference) <= alike * alike * dot(a, a);
}

/** Long enough for a metric that measures only now and then. */
const PATIENT_FACTOR = 16;

export const measures: Check = {
  id: "measures",
  claims: { metric: "it measures something" },
  async judge({ subject, settings, longer }) {
    const { id } = subject.definition;
    const givesValue = (trial: Trial): boolean =>
      withRun(trial, (run) => {
        const outcome = advanceTo(run, trial).done ? run.result().outcome : undefined;
        return (
          run.windows.some(({ values }) => id in values) || (outcome?.status === "completed" && id in outcome.metrics)
        );
      });
    if (settings.some(({ trial }) => givesValue(trial)) || givesValue(await longer(PATIENT_FACTOR))) return PASSED;
    return failed(
      "It gave no finite number, in any window or for the run.",
      'Return a number from observe, probe, evaluate or summarize. lossAfter is NaN without needs: ["loss-after"], and ' +
        "results.score() has only the cells that cells() asks for. If it suits only some streams, say which in applies().",
    );
  },
};
