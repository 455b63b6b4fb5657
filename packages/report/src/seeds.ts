import { ascending } from "./collections.ts";
import { type Entry, finished } from "./rows.ts";

/** The seeds on which a table compares its rows. No row gains by having more, nor by reporting a rival's failure. */
export function seedsOf(entries: readonly Entry[]): number[] {
  const planned = entries.flatMap(({ plannedSeeds }) => plannedSeeds);
  // In a contest only entrants have a say, lest an untuned row change their ranks.
  const entered = entries.filter(({ entrant }) => entrant !== null);
  if (entered.length > 0 && planned.length > 0) return ascending(planned);
  const started = (entered.length > 0 ? entered : entries).filter(({ runs }) => runs.length > 0);
  const voters = started.some(({ runs }) => runs.some(finished))
    ? started.filter(({ runs }) => runs.some(finished))
    : started;
  const votes = new Map<number, { made: number; done: number }>();
  for (const run of voters.flatMap(({ runs }) => runs)) {
    const { made = 0, done = 0 } = votes.get(run.spec.seed) ?? {};
    votes.set(run.spec.seed, { made: made + 1, done: done + Number(finished(run)) });
  }
  const rows = voters.length;
  const shared = [...votes].filter(([, { made, done }]) => {
    // Anyone can claim a failure, so it only breaks a tie, or counts where all have lost alike.
    const attested = 2 * done >= rows || (done === 0 && made === rows);
    return attested && (planned.length > 0 ? made === rows : 2 * made > rows);
  });
  const seeds = [...planned, ...shared.map(([seed]) => seed)];
  if (seeds.length > 0) return ascending(seeds);
  // The rows have no seeds in common.
  const done = [...votes].filter(([, vote]) => vote.done > 0).map(([seed]) => seed);
  return ascending(done.length > 0 ? done : [...votes.keys()]);
}
