// Everything in the repository that is rendered from the bundles in leaderboard/.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import glob from "fast-glob";
import { buildLeaderboard, type Leaderboard, toMarkdown, writeMarkdownBlock } from "../../packages/report/src/index.ts";
import { writeWhole } from "../../packages/store/src/index.ts";
import type { ClaimSet } from "../claims/claim.ts";
import { claimsTable } from "../claims/table.ts";
import { bundles, contestLeaderboard, contests, ROOT } from "./bundles.ts";
import { FIGURE_SETS } from "./figures.ts";
import { findings } from "./findings.ts";
import { isLeading, overview } from "./overview.ts";
import { corePlot, sensitivityPlot } from "./plots.ts";
import { reproductionTable } from "./reproduction.ts";
import { publishedTables } from "./tables.ts";

export { ROOT };

export interface Block {
  /** From the root. */
  readonly path: string;
  /** The marked block of a Markdown file. Default: the whole file. */
  readonly name?: string;
  render(): string;
}

const tablesOf = (page: string, leaderboard: () => Leaderboard): Block => ({
  path: `leaderboard/${page}.md`,
  name: "tables",
  render: () => publishedTables(leaderboard()),
});

const tables = [
  ...contests.map((name) => tablesOf(name, () => contestLeaderboard(name))),
  ...glob
    .sync("leaderboard/*.jsonl{,.gz}", { cwd: ROOT })
    .map((bundle) => tablesOf(basename(bundle).split(".")[0], () => buildLeaderboard(bundles(bundle).summaries()))),
];

const claims = await Promise.all(
  glob.sync("../claims/tracks/*.ts", { cwd: import.meta.dirname }).map(async (file): Promise<Block> => {
    const set: ClaimSet = (await import(`../claims/tracks/${basename(file, ".ts")}.ts`)).default;
    const render = (): string => toMarkdown([claimsTable(set, bundles(...set.bundles))]);
    return { path: set.page, name: "claims", render };
  }),
);

function reproduction(): string {
  const source = bundles(
    "leaderboard/streaming.jsonl",
    "leaderboard/sequential.jsonl",
    "leaderboard/convolutional.jsonl",
    "leaderboard/plasticity.jsonl",
    "leaderboard/class-incremental.jsonl",
    "leaderboard/prequential.jsonl",
  );
  const runs = source.summaries().flatMap(({ id }) => source.record(id) ?? []);
  return toMarkdown(FIGURE_SETS.map((set) => reproductionTable(set, runs)));
}

export const BLOCKS: readonly Block[] = [
  ...tables,
  ...claims,
  { path: "leaderboard/reproduction.md", name: "figures", render: reproduction },
  { path: "leaderboard/core.md", name: "overview", render: () => overview(contestLeaderboard("core").boards) },
  { path: "README.md", name: "table", render: () => overview(contestLeaderboard("core").boards, isLeading) },
  { path: "leaderboard/core.svg", render: corePlot },
  { path: "leaderboard/sensitivity.svg", render: sensitivityPlot },
  { path: "leaderboard/findings.md", render: findings },
];

/** Rewrites the block in its file, or in a copy of that at `path`. Returns the file's new text. */
export function writeBlock({ path: own, name, render }: Block, path = join(ROOT, own)): string {
  if (name) writeMarkdownBlock(path, render(), name);
  else writeWhole(path, [render()]);
  return readFileSync(path, "utf8");
}
