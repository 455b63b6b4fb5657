import { type RunSummary, type SearchRecord, type SearchSpec, shortHash } from "@perennial/store";
import { nameOf } from "../execute/session.ts";
import type { PlannedRun } from "../plan/plan.ts";
import { checkRunCount } from "../plan/seeds.ts";
import type { Suite } from "../plan/suite.ts";
import type { Workspace } from "../workspace.ts";
import { searchProblem } from "./audit.ts";
import { type Entry, entriesOf, evaluationOf, heatsOf, searchSpecOf } from "./entries.ts";
import { runsOf, type Score } from "./search.ts";
import { Trials } from "./trials.ts";

/** An entry whose data is at hand. */
export interface Candidate {
  readonly entry: Entry;
  readonly spec: SearchSpec;
  /** Its search, if that has been made. */
  readonly known?: SearchRecord;
}

/** Where a contest's searches are carried out and kept. */
export interface Venue {
  /** After an interruption, some results are missing. */
  complete(runs: readonly PlannedRun[]): Promise<readonly RunSummary[]>;
  saveSearch(search: SearchRecord): void;
  /** Hears of a search that cannot be finished. */
  abandoned(message: string): void;
}

export async function candidateOf(
  entry: Entry,
  known: readonly SearchRecord[],
  workspace: Workspace,
): Promise<Candidate> {
  const spec = await searchSpecOf(entry, workspace);
  const id = shortHash(spec);
  const sound = (search: SearchRecord): boolean => search.id === id && !searchProblem(search, workspace.registry);
  return { entry, spec, known: known.find(sound) };
}

/** The rows that a contest lists, on each of its streams. */
export async function candidatesOf(
  suite: Suite,
  known: readonly SearchRecord[],
  workspace: Workspace,
): Promise<Candidate[]> {
  const { registry } = workspace;
  const candidates: Candidate[] = [];
  for (const entry of entriesOf(heatsOf(suite, registry), registry))
    candidates.push(await candidateOf(entry, known, workspace));
  return candidates;
}

/** Makes the searches that are missing, and plans the runs that evaluate all winners. Undefined if it was interrupted. */
export async function settle(
  candidates: readonly Candidate[],
  workspace: Workspace,
  venue: Venue,
): Promise<PlannedRun[] | undefined> {
  const open = new Map(candidates.filter(({ known }) => !known).map(({ spec }) => [shortHash(spec), spec]));
  checkRunCount([...open.values()].reduce((count, spec) => count + runsOf(spec), 0));
  const found = await search([...open.values()], workspace, venue);
  if (!found) return undefined;
  const runs: PlannedRun[] = [];
  for (const { entry, spec, known } of candidates) {
    if (known) venue.saveSearch(known);
    const record = known ?? found.get(shortHash(spec));
    if (record) runs.push(...(await evaluationOf(entry, record.winner, workspace)));
  }
  return distinct(runs);
}

const distinct = (runs: readonly PlannedRun[]): PlannedRun[] => [...new Map(runs.map((run) => [run.id, run])).values()];

/** All searches take each round together, so that there are enough runs to keep the cores busy. */
async function search(
  specs: readonly SearchSpec[],
  { registry }: Workspace,
  venue: Venue,
): Promise<Map<string, SearchRecord> | undefined> {
  const found = new Map<string, SearchRecord>();
  let going = specs.map((spec) => {
    const trials = new Trials(spec, registry);
    return { trials, rounds: trials.rounds(), scores: [] as readonly Score[] };
  });
  for (let round = 0; going.length > 0; round++) {
    const asking = going.flatMap((one) => {
      const { done, value } = one.rounds.next(one.scores);
      if (!done) return [{ ...one, runs: value.map((request) => one.trials.run(request)) }];
      venue.saveSearch(value);
      found.set(value.id, value);
      return [];
    });
    const asked = distinct(asking.flatMap(({ runs }) => runs));
    const results = new Map((asked.length > 0 ? await venue.complete(asked) : []).map((run) => [run.id, run]));
    if (results.size < asked.length) return undefined;
    going = asking.flatMap(({ runs, ...one }) => {
      const outcomes = runs.map(({ id }) => (results.get(id) as RunSummary).outcome);
      const scores = outcomes.map((outcome) => one.trials.score(outcome));
      const isBroken = round === 0 && outcomes.every(({ status }) => status === "failed");
      if (!isBroken && scores.every((score) => score !== undefined)) return [{ ...one, scores }];
      const culprit = nameOf(runs[Math.max(0, scores.indexOf(undefined))]);
      venue.abandoned(`A search cannot go on without ${culprit}. Mend what failed, and repeat the command.`);
      return [];
    });
  }
  return found;
}
