// A contest on one screen: a line for each method, and a column for each stream.
import { groupBy, unique } from "../../packages/report/src/collections.ts";
import { byDivision, DIVISIONS } from "../../packages/report/src/divisions.ts";
import { type Board, labelOf, type Row } from "../../packages/report/src/model.ts";
import { shortNames } from "../../packages/report/src/names.ts";
import { toBareMarkdown } from "../../packages/report/src/tables/markdown.ts";
import { ABSENT } from "../../packages/report/src/tables/numbers.ts";
import { type Cell, tabulate } from "../../packages/report/src/tables/table.ts";

/** Whether it is the first of its division, or else the plain learner, a floor or a ceiling. Rows come best first. */
export const isLeading = (row: Row, { rows }: Board): boolean =>
  row.entrant?.role !== undefined ||
  rows.find(({ division, rank }) => rank !== null && division === row.division) === row;

/** The methods that are `wanted` on some stream. Every stream must be of MNIST, and every score a fraction. */
export function overview(boards: readonly Board[], wanted: (row: Row, board: Board) => boolean = () => true): string {
  const cells = boards.flatMap((board) => {
    const names = shortNames(board.rows);
    return board.rows.filter(({ runs }) => runs.length > 0).map((row) => ({ row, board, name: names.get(row) ?? "" }));
  });
  const methods = groupBy(cells, ({ row }) => labelOf(row))
    .filter((own) => own.some(({ row, board }) => wanted(row, board)))
    .map((own) => ({ own, division: own[0].row.division, name: own[0].name }));
  const lines = byDivision(methods).flat();
  const columns = boards.map((board) => ({
    heading: board.info.stream.title.replace("MNIST", "").trim(),
    numeric: true,
    cell: ({ own }: (typeof lines)[number]) => scoreOf(own.find((cell) => cell.board === board)?.row, board),
  }));
  const measures = unique(boards.map(({ headline }) => headline.title)).map((title) => {
    const streams = columns.filter((_, at) => boards[at].headline.title === title).map(({ heading }) => heading);
    return `${title} (%): ${streams.join(", ")}.`;
  });
  return toBareMarkdown({
    ...tabulate(lines, [
      { heading: "Method", cell: ({ name, own }) => ({ text: name, method: own[0].row.spec.method.id }) },
      ...columns,
    ]),
    groups: lines.map(({ division }) => (division ? DIVISIONS[division] : "Floor and ceiling")),
    notes: [
      ...measures,
      `Means of ${boards[0].seeds.length} seeds. No row of its division is clearly above a bold one.`,
    ],
  });
}

function scoreOf(row: Row | undefined, { headline }: Board): Cell {
  if (!row) return { text: ABSENT };
  const mean = row.metrics.get(headline.id)?.mean;
  const lost = row.seeds.diverged.length;
  if (mean === undefined) return { text: "diverged" };
  return {
    text: (100 * mean).toFixed(1),
    aside: row.entrant?.over ? "over cap" : lost > 0 ? `${lost} diverged` : undefined,
    style: row.rank?.best === 1 ? "best" : undefined,
  };
}
