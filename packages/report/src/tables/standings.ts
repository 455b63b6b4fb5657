import { DIVISIONS } from "../divisions.ts";
import { type Board, boardName, capProblem, type Leaderboard, markOf, type Row, settingName } from "../model.ts";
import { compare } from "../stats/estimate.ts";
import { differenceCell, NOTHING, rankCell, seedsCell } from "./columns.ts";
import { formatValue } from "./numbers.ts";
import { type Cell, oneLine, tabulate } from "./table.ts";
import { grid } from "./terminal.ts";

type Place = { readonly board: Board; readonly row: Row; readonly rivals: readonly Row[] };

/** Lines of plain text that say where an entrant stands on each stream of a contest. None if it has no runs. */
export function standings({ boards }: Leaderboard, name: string): string[] {
  const places = boards.flatMap((board) =>
    board.rows
      .filter(({ entrant, runs }) => entrant?.name === name && runs.length > 0)
      .map((row) => ({
        board,
        row,
        rivals: board.rows.filter(({ rank, division }) => rank && division === row.division),
      })),
  );
  if (places.length === 0) return [];
  const table = tabulate<Place>(places, [
    { heading: "Rank", cell: placeCell },
    { heading: "Score", numeric: true, cell: ({ board, row }) => ({ text: score(row, board) }) },
    { heading: "Leader", cell: leaderCell },
    { heading: "Minus the plain learner [95%]", numeric: true, cell: gainCell },
  ]);
  // A stream's label can fill a line, so it stands above its figures.
  const lines = grid(table).map((line) => `  ${line}`);
  const body = lines.splice(-places.length);
  return [...lines, ...places.flatMap((place, i) => [oneLine(caption(place)), body[i]])];
}

function caption({ board, row }: Place): string {
  const { title, better } = board.headline;
  const parts = [
    `${boardName(board)}: ${title}${better === "lower" ? " (lower is better)" : ""}`,
    row.division !== null && DIVISIONS[row.division].toLowerCase(),
    row.variant !== "" && row.variant,
    capProblem(row) ?? false,
    row.seeds.completed.length < board.seeds.length && `seeds: ${seedsCell(row, board.seeds.length).text}`,
  ];
  return parts.filter((part) => part !== false).join("; ");
}

function score({ metrics }: Row, { headline: { id, unit } }: Board): string {
  const value = metrics.get(id);
  return value ? formatValue(value.mean, unit) + (unit === "fraction" ? "%" : "") : NOTHING.text;
}

function placeCell({ row, rivals }: Place): Cell {
  return { text: row.rank ? `${rankCell(row).text} of ${rivals.length}` : (markOf(row) ?? NOTHING.text) };
}

function leaderCell({ board, rivals: [leader] }: Place): Cell {
  return leader ? { text: `${settingName(leader)} ${score(leader, board)}` } : NOTHING;
}

function gainCell({ board, row }: Place): Cell {
  const plain = board.rows.find(({ entrant, runs }) => entrant?.role === "plain" && runs.length > 0);
  return differenceCell(plain && plain !== row ? compare(row.scores, plain.scores) : null, board.headline);
}
