// The README's table and plot: the leaders of the flagship contest.
import { Figures } from "../../packages/report/src/figures/figures.ts";
import { svgFile } from "../../packages/report/src/figures/files.ts";
import type { Board, Row } from "../../packages/report/src/index.ts";
import { bundles, contestLeaderboard } from "./bundles.ts";
import { leads, overview } from "./overview.ts";

const PLOTTED = "input-permuted-mnist";

const isShown = (row: Row, board: Board): boolean => leads(row, board) || row.entrant?.role !== undefined;

export const frontTable = (): string => overview(contestLeaderboard("core").boards, isShown);

export function frontPlot(): string {
  const board = contestLeaderboard("core").boards.find(({ spec }) => spec.stream.id === PLOTTED);
  const figure = board && new Figures(board, bundles("leaderboard/core")).curve(board.headline.id);
  if (!figure) throw new Error(`The bundles have no curves of ${PLOTTED}.`);
  return svgFile(figure, 560, 480);
}
