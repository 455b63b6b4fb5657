import { asideOf, type Cell, footnotes, groupAt, oneLine, type Table } from "./table.ts";

type Body = Omit<Table, "title" | "subtitle">;

export function toMarkdown(tables: readonly Table[]): string {
  return tables.map((table) => block(table).join("\n")).join("\n");
}

/** A table that is folded away under its title. */
export function toFoldedMarkdown(table: Table): string {
  const title = oneLine(table.title).replace(/[&<>]/g, (character) => ENTITIES[character]);
  return [`<details><summary>${title}</summary>`, "", ...body(table), "</details>", ""].join("\n");
}

/** A table without its headings, for a page that has its own. */
export const toBareMarkdown = (table: Body): string => body(table).join("\n");

function block(table: Table): string[] {
  return [`### ${plain(table.title)}`, "", plain(table.subtitle), "", ...body(table)];
}

function body(table: Body): string[] {
  const { columns, rows } = table;
  const { text, commands } = footnotes(table);
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  // No cell spans others, so a group's heading goes where the names are, which is wide already.
  const names = Math.max(
    0,
    rows.at(0)?.findIndex(({ method, style }) => method !== undefined || style === "code") ?? 0,
  );
  const heading = (group?: string): string[] =>
    group === undefined ? [] : [line(columns.map((_, i) => (i === names ? `***${plain(group)}***` : "")))];
  return [
    line(columns.map(({ heading }) => plain(heading))),
    line(columns.map(({ numeric }) => (numeric ? "--:" : ":--"))),
    ...rows.flatMap((cells, i) => [
      ...heading(groupAt(table, i)),
      line(cells.map((own) => cell(own) + plain(asideOf(own)))),
    ]),
    "",
    ...(text ? [plain(text), ""] : []),
    ...(commands.length > 0 ? ["```sh", ...commands, "```", ""] : []),
  ];
}

function cell({ text, style }: Cell): string {
  // Inside a code span a backslash escapes nothing, so only text that needs no escape goes into one.
  if (style === "code" && /^[\w:=,.()[\] +-]+$/.test(text)) return `\`${text}\``;
  return style === "best" ? `**${plain(text)}**` : plain(text);
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

function plain(text: string): string {
  // A bracket is left alone before a number, where it opens an interval: without "](" it makes no link.
  return oneLine(text)
    .replace(/[\\`*_|$~#]|\[(?!-?\d)|(?<=\])[(:]|:(?=\/\/)|(?<=www)\./g, "\\$&")
    .replace(/[&<>]/g, (character) => ENTITIES[character]);
}
