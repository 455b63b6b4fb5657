/** A table as every format for people shows it. All text is plain: each format escapes it. */
export type Table = {
  readonly title: string;
  readonly subtitle: string;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
  /** For each row, the heading that it stands under. */
  readonly groups?: readonly string[];
  readonly notes: readonly Note[];
};

/** Commands are set apart from the text that leads to them, so that they can be copied. */
export type Note = string | { readonly text: string; readonly commands: readonly string[] };

export type Column = {
  readonly heading: string;
  readonly numeric?: boolean;
  /** Where room is short, the column with the highest number goes first. One without a number always stays. */
  readonly spare?: number;
  /** The point, on the scale of `spare`, at which the column turns to `brief` cells, and folds its heading and text. */
  readonly squeeze?: number;
};

export type Cell = {
  readonly text: string;
  readonly brief?: string;
  /** A remark that follows the text, in brackets and without its style. */
  readonly aside?: string;
  readonly style?: "best" | "code";
  /** What the cell sorts by, where that is not its text. */
  readonly value?: number;
  /** The id of the method that the cell names. */
  readonly method?: string;
};

export type ColumnOf<Item> = Column & { readonly cell: (item: Item) => Cell };

export function tabulate<Item>(
  items: readonly Item[],
  columns: readonly ColumnOf<Item>[],
): Pick<Table, "columns" | "rows"> {
  return { columns, rows: items.map((item) => columns.map(({ cell }) => cell(item))) };
}

/** The heading of the group that starts at a row, if one does. */
export function groupAt({ groups }: Pick<Table, "groups">, row: number): string | undefined {
  return groups?.[row] === groups?.[row - 1] ? undefined : groups?.[row];
}

export function asideOf({ aside }: Cell): string {
  return aside === undefined ? "" : ` (${aside})`;
}

/** A table's notes as one paragraph, and the commands that it ends in. */
export function footnotes({ notes }: Pick<Table, "notes">): { text: string; commands: string[] } {
  return {
    text: notes.map((note) => (typeof note === "string" ? note : note.text)).join(" "),
    commands: notes.flatMap((note) => (typeof note === "string" ? [] : note.commands)).map(oneLine),
  };
}

/** Text on one line, without the characters that move a terminal's cursor or reorder what follows. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]+/gu, " ");
}
