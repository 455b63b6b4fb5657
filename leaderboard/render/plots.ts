// The pictures in the README and on the published pages.
import { type Figure, Figures } from "../../packages/report/src/figures/figures.ts";
import { svgFile } from "../../packages/report/src/figures/files.ts";
import { type Board, buildLeaderboard, type Leaderboard } from "../../packages/report/src/index.ts";
import { bundles, contestLeaderboard } from "./bundles.ts";

/** The table of input-permuted MNIST, one sample at a time. */
function boardOf({ boards }: Leaderboard): Board {
  const board = boards.find(
    ({ spec: { stream } }) => stream.id === "input-permuted-mnist" && stream.params.batchSize === 1,
  );
  if (!board) throw new Error("The bundles have no runs on input-permuted-mnist.");
  return board;
}

function drawn(figure: Figure | undefined): string {
  if (!figure) throw new Error("The bundles have nothing to draw.");
  return svgFile(figure, 560, 400);
}

export function corePlot(): string {
  const board = boardOf(contestLeaderboard("core"));
  return drawn(new Figures(board, bundles("leaderboard/core")).curve(board.headline.id));
}

export function sensitivityPlot(): string {
  const source = bundles("leaderboard/sensitivity.jsonl.gz");
  return drawn(new Figures(boardOf(buildLeaderboard(source.summaries())), source).sensitivity());
}
