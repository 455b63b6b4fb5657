import type { Leaderboard } from "../model.ts";
import type { LayoutOptions } from "./board-table.ts";
import { toCsv } from "./csv.ts";
import { toJson } from "./json.ts";
import { toLatex } from "./latex.ts";
import { layOut } from "./layout.ts";
import { toMarkdown } from "./markdown.ts";
import { type TerminalOptions, toTerminal } from "./terminal.ts";

export const TEXT_FORMATS = ["table", "md", "csv", "json", "latex"] as const;

export type TextFormat = (typeof TEXT_FORMATS)[number];

export function toText(leaderboard: Leaderboard, format: TextFormat, options: LayoutOptions & TerminalOptions): string {
  const tables = layOut(leaderboard, options);
  return {
    table: () => toTerminal(tables, options),
    md: () => toMarkdown(tables),
    latex: () => toLatex(tables),
    csv: () => toCsv(leaderboard),
    json: () => toJson(leaderboard),
  }[format]();
}
