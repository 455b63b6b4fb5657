import { privilegesOf } from "../run/privileges.ts";
import { shipped } from "./settings.ts";
import { advanceTo, watch, withRun } from "./trial.ts";
import { type Check, failed, PASSED } from "./verdict.ts";

/** A method that learns from consecutive samples has to remember the last one, and is still a streaming method. */
const MOST_SAMPLES_IN_PASSING = 2;

/** The harness itself refuses task(), memory() and the task hooks. This looks for samples that are kept by hand. */
export const privileges: Check = {
  id: "privileges",
  claims: { method: "it uses no privilege that it did not declare" },
  async judge({ subject, trial: usual, easy, length }) {
    const { samples } = subject.track;
    if (!easy || !samples || privilegesOf(usual.spec.method, subject.lookup).includes("stored-samples")) return PASSED;
    const { size, stream } = easy.fixture;
    const plain = await easy.plan(size, { streams: [shipped(`${stream(size)},${samples.params}`)] });
    const { trial, seen } = watch(plain, "stream", plain.spec.stream);
    // Before the last step, at which a method may empty its buffer.
    const state = withRun(trial, (run) => {
      const { outsider } = advanceTo(run, trial, length - 1);
      return outsider ? [outsider.numbers()] : run.save();
    });
    const held = samples.countIn(state, seen.made);
    if (held <= MOST_SAMPLES_IN_PASSING) return PASSED;
    return failed(
      `Its state holds ${held} past samples, yet tables would show it as a streaming method.`,
      'Declare privileges: ["stored-samples"]. The context\'s memory(capacity) then keeps samples for you.',
    );
  },
};
