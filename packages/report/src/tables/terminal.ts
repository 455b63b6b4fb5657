import stringWidth from "string-width";
import { unique } from "../collections.ts";
import { asideOf, type Column, groupAt, oneLine, type Table } from "./table.ts";

export type TerminalOptions = {
  readonly bold?: boolean;
  /** The columns of the terminal. Without it, nothing is left out. */
  readonly width?: number;
};

const GAP = "  ";
/** The width at which a squeezed column folds its text. */
const SQUEEZED = 24;
const SPEC_BREAKS = /(?<= |[:,](?! ))/;

export function toTerminal(tables: readonly Table[], { bold = false, width: room }: TerminalOptions = {}): string {
  const strong = (text: string): string => (bold ? `\x1b[1m${text}\x1b[22m` : text);
  const blocks = tables.map((whole) => {
    const table = room ? fitted(whole, room) : whole;
    const hidden = whole.columns
      .map(({ heading }) => heading)
      .filter((heading) => !table.columns.some((column) => column.heading === heading));
    if (lacksMargins(table, whole)) hidden.push("every margin of error");
    const more = hidden.length > 0 ? [`A wider window, or a pipe, also shows: ${hidden.join(", ")}.`] : [];
    const notes = [...table.notes, ...more].flatMap((note) =>
      typeof note === "string"
        ? wrapped(note, room)
        : [...wrapped(note.text, room), ...note.commands.map((command) => `  ${oneLine(command)}`)],
    );
    const [title, subtitle] = [strong(oneLine(table.title)), oneLine(table.subtitle)];
    const heading = title + GAP + subtitle;
    const top = room && width(heading) > room ? [title, ...wrapped(subtitle, room, SPEC_BREAKS)] : [heading];
    return [...top, "", ...grid(table, strong), ...notes, ""].join("\n");
  });
  return blocks.join("\n");
}

function lacksMargins(shown: Table, whole: Table): boolean {
  return shown.columns.some(({ heading, numeric }, at) => {
    const from = whole.columns.findIndex((column) => column.heading === heading);
    return numeric && shown.rows.some((cells, row) => cells[at].text !== whole.rows[row][from].text);
  });
}

/** Text in lines of at most `room`, where its words allow. A word ends after one of `breaks`. */
function wrapped(text: string, room?: number, breaks = /(?<= )/): string[] {
  const [first, ...words] = oneLine(text).split(breaks);
  const lines = [first];
  for (const word of words) {
    const longer = lines.at(-1) + word;
    if (room && width(longer.trimEnd()) > room) lines.push(word);
    else lines[lines.length - 1] = longer;
  }
  return lines.map((line) => line.trimEnd());
}

type Grid = Pick<Table, "rows" | "groups"> & { readonly columns: readonly (Column & { readonly tall?: boolean })[] };

/** Drops or squeezes one column at a time until the table fits. The room that a drop frees may undo a squeeze. */
function fitted(table: Table, room: number): Table {
  const fits = (candidate: Table): boolean => grid(candidate).every((line) => width(line) <= room);
  const spares = table.columns.map(({ spare = 0 }) => spare);
  const most = Math.max(...spares);
  const turns = unique(table.columns.map(({ squeeze = 0 }) => squeeze)).filter((turn) => turn > most);
  const tries = [table, ...turns.sort((a, b) => b - a).map((turn) => squeezed(table, turn))];
  const without = <Item>(items: readonly Item[]): Item[] => items.toSpliced(spares.lastIndexOf(most), 1);
  const narrower = (): Table =>
    fitted({ ...table, columns: without(table.columns), rows: table.rows.map(without) }, room);
  return tries.find(fits) ?? (most === 0 ? tries[tries.length - 1] : narrower());
}

function squeezed(table: Table, turn: number): Table {
  const columns = table.columns.map((column) => ({ ...column, tall: (column.squeeze ?? 0) >= turn }));
  const rows = table.rows.map((cells) =>
    cells.map((cell, i) => (columns[i].tall ? { ...cell, text: cell.brief ?? cell.text } : cell)),
  );
  return { ...table, columns, rows };
}

/** The aligned lines of a table. A heading takes two lines, or three if tall, where that makes its column narrower. */
export function grid(table: Grid, strong: (text: string) => string = (text) => text): string[] {
  const { columns, rows } = table;
  const body = rows.map((cells) => {
    const folded = cells.map((cell, i) => {
      const text = oneLine(cell.text + asideOf(cell));
      if (cell.style === "best") return [strong(text)];
      if (!columns[i].tall || width(text) <= SQUEEZED) return [text];
      return wrapped(text, SQUEEZED - 1, SPEC_BREAKS).map((part, at) => (at > 0 ? ` ${part}` : part));
    });
    const height = Math.max(...folded.map(({ length }) => length));
    return Array.from({ length: height }, (_, at) => folded.map((parts) => parts[at] ?? ""));
  });
  const all = body.flat();
  const bodyWidths = columns.map((_, i) => all.reduce((widest, cells) => Math.max(widest, width(cells[i])), 0));
  const headings = columns.map(({ heading, tall }, i) =>
    fold(oneLine(heading).split(" "), bodyWidths[i], tall ? 3 : 2),
  );
  const widths = headings.map((parts, i) => Math.max(bodyWidths[i], ...parts.map(width)));
  const line = (cells: readonly string[]): string =>
    cells
      .map((text, i) => {
        const padding = " ".repeat(widths[i] - width(text));
        return columns[i].numeric ? padding + text : text + padding;
      })
      .join(GAP)
      .trimEnd();
  const head = [-3, -2, -1]
    .map((at) => line(headings.map((parts) => parts.at(at) ?? "")))
    .filter((text) => text !== "");
  const lines = body.flatMap((row, i) => {
    const group = groupAt(table, i);
    return group === undefined ? row.map(line) : [...(i > 0 ? [""] : []), strong(oneLine(group)), ...row.map(line)];
  });
  return [...head, line(widths.map((size) => "─".repeat(size))), ...lines, ...(table.groups ? [""] : [])];
}

function width(text: string): number {
  // Measuring graphemes is slow, and nearly every cell is made of characters one column wide.
  return /^[ -~±–─]*$/.test(text) ? text.length : stringWidth(text);
}

function fold(words: readonly string[], room: number, lines: number): string[] {
  if (lines === 1) return [words.join(" ")];
  const splits = words.map((_, i) => [words.slice(0, i).join(" "), ...fold(words.slice(i), room, lines - 1)]);
  const size = (parts: readonly string[]): number => Math.max(room, ...parts.map(width));
  return splits.reduce((best, split) => (size(split) < size(best) ? split : best));
}
