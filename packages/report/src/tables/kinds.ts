// How a file that holds nothing but our output is known, whichever release wrote it.
import type { OutputKind } from "@perennial/store";
import type { TextFormat } from "./text.ts";

const CSV_HEADER = new RegExp(
  "^stream,ranked_by,rank,rank_worst,method,title,label,variant,model,(?:([^,\\n]+),\\1_se,\\1_low,\\1_high,)+" +
    "difference_p,(?:seeds_\\w+,)+privileges,state_bytes,gradient_evaluations,seconds,tuning" +
    "(?:,presets,stream_title)?(?:,division,mark,entrant,chosen,tried,at_edge,over)?\\n",
);

const LATEX_OPENING =
  /^% Compile this file, or \\input it .*\n\\expandafter.*\n(?:(?: {2}\\.*|\\else|\\fi)\n)+\\def\\perennialfit.*\n/;
const LATEX_FLOAT = /\n\\begin\{table\}\[htbp\]\n(?: {2}.*\n)+\\end\{table\}\\perennialflush\n/g;

function isLatex(text: string): boolean {
  return text.replace(LATEX_OPENING, "").replace(LATEX_FLOAT, "").trim() === "\\perennialend";
}

function isJson(text: string): boolean {
  try {
    const { version, tables, overall, ...others } = JSON.parse(text);
    const areOurs = [...tables, ...overall].every((table) => "rankedBy" in table && "rows" in table);
    return typeof version === "number" && tables.length > 0 && areOurs && Object.keys(others).length === 0;
  } catch {
    return false;
  }
}

const RULE = /^─+(?: {2}─+)+$/m;
const USUAL_NOTE = /^(?:Mean ± standard error|One seed gives no|Brackets hold 95%|A stream with one seed)/m;

/** Each paragraph is a heading, the grid below it, a further group of rows or the notes, which are sentences or commands. */
function isPlainTable(text: string): boolean {
  const parts = text.trimEnd().split(/\n{2,}/);
  const isHeading = (at: number): boolean => /^\S.* {2}\S.*$/.test(parts[at]) && RULE.test(parts[at + 1] ?? "");
  const isGroup = (part: string): boolean => /^.+(?:\n.* {2}.*)+$/.test(part);
  return (
    isHeading(0) &&
    parts.every((part, at) => isHeading(at) || RULE.test(part) || USUAL_NOTE.test(part) || isGroup(part)) &&
    USUAL_NOTE.test(parts[parts.length - 1]) &&
    /\.$|\n {2}perennial .*$/.test(parts[parts.length - 1])
  );
}

export const TABLE_KINDS: Readonly<Record<Exclude<TextFormat, "md">, OutputKind>> = {
  table: {
    name: "a plain table that Perennial wrote",
    isOurs: (start, whole) => RULE.test(start) && isPlainTable(whole()),
  },
  csv: { name: "a CSV table that Perennial wrote", isOurs: (start) => CSV_HEADER.test(start) },
  json: {
    name: "a JSON table that Perennial wrote",
    isOurs: (start, whole) => start.startsWith("{") && isJson(whole()),
  },
  latex: {
    name: "a LaTeX table that Perennial wrote",
    isOurs: (start, whole) => LATEX_OPENING.test(start) && isLatex(whole()),
  },
};

export const CURVES: OutputKind = {
  name: "a file of curves that Perennial wrote",
  isOurs: (start) => start.startsWith("run,stream,method,model,seed,status,window,task,step,curve,value\n"),
};
