import { type Board, rowName } from "../model.ts";

/** What a reader must know to judge a stream's table. */
export function boardNotes({ rows }: Board): string[] {
  const spread = rows.some((row) => row.seeds.completed.length > 1);
  const notes = [
    spread
      ? "Mean ± standard error over seeds. A rank is a range where paired t-tests at 5% cannot separate rows."
      : "One seed gives no interval and cannot separate rows: they are in order of score.",
    rows.some(({ seeds }) => seeds.completed.length < rows[0].seeds.completed.length) &&
      "A row that lacks seeds ranks below every row that has more; its means cover the seeds that it completed.",
    rows.some(({ info }) => !info.sameBits) &&
      `Not reproducible bit for bit: ${rows
        .filter(({ info }) => !info.sameBits)
        .map(rowName)
        .join(", ")}.`,
  ];
  return notes.filter((note) => note !== false);
}
