import { holdsData, readText, StoreError, writeWhole } from "@perennial/store";
import { asideOf, type Cell, footnotes, groupAt, oneLine, type Table } from "./table.ts";

export function toMarkdown(tables: readonly Table[]): string {
  return tables.map((table) => block(table).join("\n")).join("\n");
}

function block(table: Table): string[] {
  const { title, subtitle, columns, rows } = table;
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
    `### ${plain(title)}`,
    "",
    plain(subtitle),
    "",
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

/**
 * Puts Markdown between the marker lines of a file and keeps all else, its encoding and line ends too. A new file gets
 * the markers. A file that lacks them is refused.
 */
export function writeMarkdownBlock(path: string, markdown: string, name?: string): void {
  if (name !== undefined && !/^\w+(?:[.-]\w+)*$/.test(name)) {
    throw new StoreError(`"${name}" cannot name a block. Use letters, digits and single hyphens.`);
  }
  const [start, end] = ["start", "end"].map((edge) => `<!-- perennial:${edge}${name ? ` ${name}` : ""} -->`);
  const { text, encoding } = holdsData(path) ? readText(path) : { text: `${start}\n${end}\n`, encoding: "utf-8" };
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  const [starts, ends] = [start, end].map((marker) => markerLines(lines, marker));
  if (starts.length !== 1 || ends.length !== 1 || ends[0] < starts[0]) {
    throw new StoreError(
      `${path} was left untouched. Mark the place for the tables with the line ${start} and, below it, the line ${end}, ` +
        "once each.",
    );
  }
  const lineEnd = lines[starts[0]].match(/[\r\n]+$/)?.[0] ?? "\n";
  const block = `\n${markdown}\n`.replaceAll("\n", lineEnd);
  const result = [...lines.slice(0, starts[0] + 1), block, ...lines.slice(ends[0])].join("");
  const bytes = Buffer.from(result, encoding === "utf-8" ? "utf8" : "utf16le");
  writeWhole(path, [encoding === "utf-16be" ? bytes.swap16() : bytes]);
}

/** The lines that hold only `marker`, give or take spaces and letter case. Those in fenced code are examples. */
function markerLines(lines: readonly string[], marker: string): number[] {
  const squeezed = (text: string): string => text.replace(/\s/g, "").toLowerCase();
  let fence: string | undefined;
  return [...lines.keys()].filter((i) => {
    const edge = lines[i].match(/^\s*(`{3,}(?!.*`)|~{3,})/)?.[1];
    if (edge && (fence === undefined || edge.startsWith(fence))) fence = fence ? undefined : edge;
    return fence === undefined && squeezed(lines[i]) === squeezed(marker);
  });
}
