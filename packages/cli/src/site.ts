// What the site of some runs holds: their suite, or else each suite of the folder that they were published in.
import { existsSync, readdirSync, statSync } from "node:fs";
import { join, parse } from "node:path";
import { builtinSuites, definitionOf, InputError, loadSuite, redescribe, resultsOf } from "@perennial/harness";
import type { Leaderboard, Setting, Site, SiteSuite } from "@perennial/report";
import { CONTEST_TUNING, isBundleName, type RunSummary, readBundles } from "@perennial/store";
import type { Selection } from "./selection.ts";
import { notify, plain } from "./terminal.ts";

export const REPRODUCTION =
  "A reproduction, not a contest: rows run at their papers' or hand-picked settings unless Tuning names a search, " +
  'which answers "does it match the paper?" and not "which is better?".';

/** Runs that are ranked together. */
export type Field = Pick<Selection, "shown" | "planned" | "contest">;

/** `order` holds the ids of the suite's streams, where nothing is planned that would give their order. */
type Part = Omit<SiteSuite, "leaderboard"> & Field & { readonly order?: readonly string[] };

/** `rank` gives the tables of each field, or none where the options leave nothing of it. */
export async function siteOf(
  selection: Selection,
  { suite: name, from = [] }: { readonly suite?: string; readonly from?: readonly string[] },
  rank: (fields: readonly Field[]) => (Leaderboard | undefined)[],
): Promise<Site> {
  const { title = "Leaderboard", description, contest, reproduction, registry } = selection;
  const published = name === undefined ? await publishedParts(from, selection) : [];
  const whole = { ...selection, name, title, description, ...kindOf(contest !== undefined, reproduction) };
  const parts = published.length > 0 ? withOthers(published, selection.shown) : [whole];
  const suites = rank(parts).flatMap((leaderboard, i) =>
    leaderboard ? { ...parts[i], leaderboard: inOrder(leaderboard, parts[i]) } : [],
  );
  return {
    title: suites.length > 1 ? "Perennial leaderboard" : suites[0].title,
    suites,
    glossary: (kind, plugin) => definitionOf(kind, plugin, registry),
  };
}

function inOrder(leaderboard: Leaderboard, { order = [] }: Part): Leaderboard {
  const place = ({ spec }: Setting): number => order.indexOf(spec.stream.id);
  return { ...leaderboard, boards: leaderboard.boards.toSorted((a, b) => place(a) - place(b)) };
}

function kindOf(isContest: boolean, isReproduction = false): Pick<SiteSuite, "kind" | "about"> {
  return isContest ? { kind: "contest" } : isReproduction ? { kind: "reproduction", about: REPRODUCTION } : {};
}

/** The runs of FOLDER/suites/NAME.yaml are in FOLDER/NAME.jsonl or FOLDER/NAME/. Contests come first, the widest leading. */
async function publishedParts(folders: readonly string[], selection: Selection): Promise<Part[]> {
  const parts: Part[] = [];
  for (const folder of [...new Set(folders)].filter((path) => isFolder(join(path, "suites")))) {
    const files = readdirSync(join(folder, "suites")).filter((file) => /\.(ya?ml|json)$/i.test(file));
    for (const file of files.sort()) {
      const { name } = parse(file);
      const bundles = bundlesNamed(join(folder, name));
      if (bundles.length === 0) continue;
      try {
        parts.push(await partOf(join(folder, "suites", file), bundles, selection));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        notify(plain(`The runs of ${name} are shown without their suite. ${error.message}`));
      }
    }
  }
  // One stream on several data sets asks one question, so it counts once.
  const rows = ({ shown }: Part): number =>
    new Set(shown.map(({ spec }) => `${spec.stream.id} ${spec.method.id}`)).size;
  const weight = (part: Part): number => (part.contest ? rows(part) : 0);
  return parts.filter(({ shown }) => shown.length > 0).sort((a, b) => weight(b) - weight(a));
}

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

function bundlesNamed(stem: string): string[] {
  const inside = isFolder(stem) ? readdirSync(stem).map((name) => join(stem, name)) : [];
  return [`${stem}.jsonl`, `${stem}.jsonl.gz`, ...inside].filter((path) => isBundleName(path) && existsSync(path));
}

/** The suite's own plugins are not loaded, since nobody asked for that. */
async function partOf(path: string, bundles: readonly string[], { shown, registry }: Selection): Promise<Part> {
  const suite = await loadSuite(path);
  const isShipped = builtinSuites().includes(parse(path).name);
  const name = isShipped ? parse(path).name : path;
  const own = readBundles(bundles);
  const all = { runs: own.summaries(), searches: own.searches() };
  const { runs, planned, contest } = suite.rules
    ? resultsOf(name, suite, all, registry)
    : { ...all, planned: [], contest: undefined };
  const ids = new Set(shown.map(({ id }) => id));
  const chosen = redescribe(
    runs.filter(({ id }) => ids.has(id)),
    registry,
  );
  // A method that nobody has entered gets no row.
  const rowOf = ({ info }: Setting): string => `${info.stream.label} ${info.method.label}`;
  const rows = new Set(chosen.map(rowOf));
  return {
    name,
    title: suite.title ?? parse(path).name,
    description: suite.description,
    ...kindOf(contest !== undefined, isShipped),
    order: contest ? undefined : suite.streams.map(({ id }) => id),
    shown: chosen,
    planned: redescribe(planned, registry).filter((run) => run.info.tuning === CONTEST_TUNING && rows.has(rowOf(run))),
    contest,
  };
}

/** Runs from any other bundle join a suite that has their stream, unless it is a contest. */
function withOthers(parts: readonly Part[], all: readonly RunSummary[]): Part[] {
  const placed = new Set(parts.flatMap(({ shown }) => shown.map(({ id }) => id)));
  const streams = parts.map(({ shown, contest }) => new Set(contest ? [] : shown.map(({ info }) => info.stream.label)));
  const others = all.filter(({ id }) => !placed.has(id));
  const joining = (part: number): RunSummary[] =>
    others.filter(({ info }) => streams.findIndex((own) => own.has(info.stream.label)) === part);
  return [
    ...parts.map((part, i) => ({ ...part, shown: [...part.shown, ...joining(i)] })),
    { title: "Other runs", shown: joining(-1), planned: [] },
  ];
}
