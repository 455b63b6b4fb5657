import { serialize, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { Run } from "../run/types.ts";
import type { Trial } from "./subject.ts";
import { advanceTo, isOver, withRun } from "./trial.ts";
import { type Case, type Check, failed, ofEveryKind, PASSED, skipped } from "./verdict.ts";

/** Each run is this many times as long as the one before. */
const FACTOR = 4;
/** Growth below this many bytes is noise. The heap's comes from compiled code. */
const NOISE = { state: 64, heap: 100_000 };
/** How often the run is made longer before a verdict. The heap's noise would distort the ratio of its first two rises. */
const RISES = { state: 2, heap: 3 };
/** Not a whole number, so that the looks do not keep step with a buffer that is emptied now and then. */
const LOOKS_IN_A_WINDOW = 2.3;
/** These are shared among ever more tasks, so that growth with the steps does not pass for growth with the tasks. */
const SHARED_STEPS = 640;

type Place = keyof typeof NOISE;

export const memory: Check = {
  id: "memory",
  claims: ofEveryKind("its memory stays bounded"),
  async judge(given) {
    const { subject, easy, longer } = given;
    const { definition } = subject;
    if (definition.kind === "method" && definition.baseline === "ceiling") return skipped("it is a ceiling");
    const bySteps = await growth(given, longer, subject.isPython ? ["state"] : ["state", "heap"]);
    if (bySteps) {
      const { place, bytes } = bySteps;
      return failed(
        `${place === "state" ? "Its state" : "The memory that it holds outside the context"} keeps growing with the steps: ${bytes}.`,
        "Keep a running mean or a buffer of fixed size, not a history. Ask for all of a buffer in create(), as " +
          "with state.float32(length) or memory(capacity), so that tables show its true cost.",
      );
    }
    const declared = subject.parts.some((part) => part.kind === "method" && part.growsByTask);
    // Python has no growsByTask to declare. A contest's cap on state holds all the same.
    if (subject.kind !== "method" || declared || subject.isPython || !easy) return PASSED;
    const withMoreTasks = (factor: number): Promise<Trial> =>
      easy.plan({ tasks: 2 * factor, steps: SHARED_STEPS / (2 * factor) }, { heldOut: "none" });
    const byTasks = await growth(given, withMoreTasks, ["state"]);
    if (!byTasks) return PASSED;
    return failed(
      `Its state keeps growing with the number of tasks: ${byTasks.bytes}.`,
      "If the method is meant to keep something of every task, declare growsByTask: true. Otherwise merge what it keeps.",
    );
  },
};

/** A buffer that fills up grows ever less. A leak grows as fast as the run does, time after time. */
async function growth(
  given: Case,
  plan: (factor: number) => Promise<Trial>,
  places: readonly Place[],
): Promise<{ place: Place; bytes: string } | undefined> {
  const sizes = [footprint(given, await plan(1), places.includes("heap"))];
  let suspects = places;
  for (let rises = 1; suspects.length > 0; rises++) {
    sizes.push(footprint(given, await plan(FACTOR ** rises), suspects.includes("heap")));
    const rise = (place: Place, to: number): number => sizes[to][place] - sizes[to - 1][place];
    const place = suspects.find((at) => rises === RISES[at] && rise(at, rises) > (FACTOR / 2) * rise(at, rises - 1));
    if (place) {
      const added = (at: number): string => (sizes[at][place] - sizes[0][place]).toLocaleString("en");
      const last = `${added(rises)} with ${FACTOR ** rises} times`;
      return { place, bytes: `${added(rises - 1)} more bytes with ${FACTOR ** (rises - 1)} times as many, ${last}` };
    }
    suspects = suspects.filter((at) => rises < RISES[at] && rise(at, rises) > NOISE[at] * FACTOR ** (rises - 1));
  }
  return undefined;
}

function footprint({ subject: { kind } }: Case, trial: Trial, withHeap: boolean): Record<Place, number> {
  // A stream's or a metric's state is no part of the method's, so it shows only in a checkpoint.
  const stateOf = (run: Run): number =>
    kind === "method" || kind === "model" ? run.stateBytes() : serialize(run.save()).length;
  const before = withHeap ? heapBytes() : 0;
  return withRun(trial, (run) => {
    let state = 0;
    const stride = Math.ceil((trial.spec.scoring.window ?? 1) / LOOKS_IN_A_WINDOW);
    while (!isOver(run, trial)) state = Math.max(state, stateOf(advanceTo(run, trial, run.steps + stride)));
    return { state, heap: withHeap ? heapBytes() - before : 0 };
  });
}

let collectGarbage: (() => void) | undefined;

function heapBytes(): number {
  if (!collectGarbage) {
    // Without the last two, a collection would also drop old code, and free buffers only some time later.
    for (const flag of ["--expose-gc", "--no-flush-bytecode", "--no-concurrent-array-buffer-sweeping"]) {
      setFlagsFromString(flag);
    }
    collectGarbage = runInNewContext("gc") as () => void;
  }
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
