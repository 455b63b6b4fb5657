// The README's table and plot: a few rows of the streaming leaderboard.
import { type Board, buildLeaderboard } from "../../packages/report/src/index.ts";
import { Figures } from "../../packages/report/src/site/figures.ts";
import { layOut } from "../../packages/report/src/tables/layout.ts";
import { toMarkdown } from "../../packages/report/src/tables/markdown.ts";
import type { RunSource } from "../../packages/store/src/index.ts";
import { withColumns } from "./columns.ts";

const STREAM = "label-permuted-emnist";
const METHODS = ["upgd", "s-ewc", "shrink-perturb", "sgdw", "adamw"];
const HEADINGS = /^(Method|Online accuracy|Plasticity|State)\b/;

function boardOf(source: RunSource): Board {
  const runs = source
    .summaries()
    .filter(({ spec, info }) => spec.stream.id === STREAM && METHODS.includes(info.method.label));
  return buildLeaderboard(runs).boards[0];
}

export function frontTable(source: RunSource): string {
  const [table] = layOut({ boards: [boardOf(source)], overall: [] }, { metrics: ["plasticity"] });
  return toMarkdown([{ ...withColumns(table, ({ heading }) => HEADINGS.test(heading)), notes: [] }]);
}

/** On white, since a picture cannot take the colours of the page around it. */
export function frontPlot(source: RunSource): string {
  const board = boardOf(source);
  const figure = new Figures(board, source).curve(board.headline.id, board.rows).text;
  const svg = figure.slice(figure.indexOf("<svg") + "<svg".length, figure.lastIndexOf("</figure>"));
  return `<svg xmlns="http://www.w3.org/2000/svg" style="background:#fff;color:#1c2024"${svg}`;
}
