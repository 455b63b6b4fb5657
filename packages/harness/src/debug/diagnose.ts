// Runs are deterministic, so one that diverged is repeated at full speed, and only a few of its steps are checked.
import { isOutside } from "../run/outsider.ts";
import { startRun } from "../run/start.ts";
import type { RunSetup } from "../run/types.ts";
import { type Finding, Inquiry } from "./inquiry.ts";
import { findingInWords, growthInWords } from "./words.ts";

/** A fault usually shows in the loss of the step after it. */
const LAST_STEPS = 3;
/** The run goes on so many times as long as a survey of its state took, before the next. */
const WORK_PER_SURVEY = 10;
/** A proxy makes each access to an array many times slower, so the search for a line is given up after this. */
const TRAP_SECONDS = 30;

interface Attempt {
  /** The steps after this one are checked. */
  readonly from: number;
  /** The array or record whose writes are traced. */
  readonly piece?: number;
  giveUp(): boolean;
}

type Ending =
  /** The state was at fault before the checks began, and last seen sound after this step. */
  { readonly soundAt: number } | { readonly finding: Finding } | { readonly words: string };

/** Says where the first value that is not finite arose in a run that diverged at `step`. Undefined if it was stopped. */
export function diagnose(setup: RunSetup, step: number, shouldStop: () => boolean): string | undefined {
  if (isOutside(setup.lookup("method", setup.spec.method)))
    return "  Its arithmetic is PyTorch's. Try a smaller stepSize, or torch.autograd.set_detect_anomaly(True).";
  let stopped = false;
  const giveUp = (): boolean => (stopped ||= shouldStop());
  let from = Math.max(0, step - LAST_STEPS);
  let ending = repeat(setup, step, { from, giveUp });
  while (ending && "soundAt" in ending) {
    from = ending.soundAt;
    ending = repeat(setup, step, { from, giveUp });
  }
  if (!ending || "words" in ending) return ending?.words;
  const { finding } = ending;
  if (finding.piece === undefined) return findingInWords(finding);
  const deadline = performance.now() + 1000 * TRAP_SECONDS;
  const site = siteOf(setup, step, finding, () => giveUp() || performance.now() > deadline);
  return stopped ? undefined : findingInWords({ ...finding, site });
}

/** The line that wrote to an array or record. */
function siteOf(
  setup: RunSetup,
  last: number,
  { step, piece, place }: Finding,
  giveUp: () => boolean,
): Error | undefined {
  try {
    const ending = repeat(setup, last, { from: step - 1, piece, giveUp });
    return ending && "finding" in ending && ending.finding.place === place ? ending.finding.site : undefined;
  } catch {
    // Some functions take only a real array.
    return undefined;
  }
}

function repeat(setup: RunSetup, last: number, { from, piece, giveUp }: Attempt): Ending | undefined {
  const inquiry = new Inquiry(piece);
  return inquiry.checker.during(() => {
    const run = startRun({ ...setup, inspector: inquiry });
    try {
      inquiry.noteMarkers();
      const born = inquiry.survey();
      if (born) return { finding: { ...born, step: 0, operation: "the initial values" } };

      let [soundAt, steps] = [0, 1];
      while (run.steps < from && !run.done) {
        if (giveUp()) return undefined;
        const startedAt = performance.now();
        run.advance(Math.min(steps, from - run.steps));
        const advancedAt = performance.now();
        if (!inquiry.survey()) soundAt = run.steps;
        const fitting = (steps * WORK_PER_SURVEY * (performance.now() - advancedAt)) / (advancedAt - startedAt);
        steps = Math.max(1, Math.floor(Math.min(fitting || 1, steps * 4)));
      }
      if (!run.done && soundAt < run.steps) return { soundAt };

      while (!run.done && run.steps < last + LAST_STEPS) {
        if (giveUp()) return undefined;
        inquiry.checkStep(run.steps + 1, () => {
          run.advance(1);
          return run.done;
        });
        // Before the last steps, a fault that outlives its step is the one that the surveys saw last to the end.
        if (inquiry.finding && run.steps < last - LAST_STEPS && inquiry.survey()) return { finding: inquiry.finding };
      }
      if (!run.done || run.result().outcome.status !== "diverged")
        return { words: "  It did not diverge there when it was repeated, so its plugins are not deterministic." };
      const finding = inquiry.finding ?? inquiry.infiniteAnswer;
      return finding ? { finding } : { words: growthInWords(inquiry.checker.largestWeight()) };
    } finally {
      inquiry.checker.armed = false;
      run.dispose();
    }
  });
}
