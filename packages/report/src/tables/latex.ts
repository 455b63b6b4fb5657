import { asideOf, type Cell, footnotes, groupAt, oneLine, type Table } from "./table.ts";

// \@nodocument is \relax once a document has begun, so one file both compiles alone and can be \input.
const OPENING = String.raw`% Compile this file, or \input it in a document that loads booktabs (and graphicx, to shrink wide tables).
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\perennialflush{}\def\perennialend{}
\else
  \documentclass{article}
  \usepackage[landscape,margin=15mm]{geometry}
  \usepackage{booktabs,graphicx}
  \def\perennialflush{\clearpage}\def\perennialend{\end{document}}
  \begin{document}
\fi
\def\perennialfit#1{\sbox0{#1}\ifdim\wd0>\linewidth\ifdefined\resizebox\sbox0{\resizebox{\linewidth}{!}{#1}}\fi\fi\usebox0}
`;

/** A float cannot break across pages, and LaTeX lets the rows that do not fit run off the paper. */
const MOST_ROWS = 25;

function inParts(table: Table): Table[] {
  const count = Math.ceil(table.rows.length / MOST_ROWS);
  if (count <= 1) return [table];
  return Array.from({ length: count }, (_, part) => ({
    ...table,
    title: `${table.title} (part ${part + 1} of ${count})`,
    rows: table.rows.slice(part * MOST_ROWS, (part + 1) * MOST_ROWS),
    groups: table.groups?.slice(part * MOST_ROWS, (part + 1) * MOST_ROWS),
  }));
}

/** TeX first sets a caption on one line, and stops if that is over 5.7 m long. */
const MOST_CAPTION = 1500;

export function toLatex(tables: readonly Table[]): string {
  return [OPENING, ...tables.flatMap(inParts).map(float), "\\perennialend\n"].join("\n");
}

function float(table: Table): string {
  const { title, subtitle, columns, rows, groups } = table;
  const { text, commands } = footnotes(table);
  const line = (cells: readonly string[]): string => `    ${cells.join(" & ")} \\\\`;
  const heading = (row: number): string[] => {
    const group = groupAt(table, row);
    if (group === undefined) return [];
    return [
      ...(row > 0 ? ["    \\midrule"] : []),
      line([`\\multicolumn{${columns.length}}{l}{\\emph{${plain(group)}}}`]),
    ];
  };
  const typed = commands.map((command) => ` \\texttt{${plain(command)}}.`).join("");
  const notes = plain(text) + typed;
  const [inCaption, below] = notes.length > MOST_CAPTION ? ["", notes] : [notes, ""];
  return [
    "\\begin{table}[htbp]",
    "  \\centering",
    `  \\caption{${plain(`${title}: ${subtitle}. `)}${inCaption} The best${groups ? " of each division" : ""} is in bold.}`,
    "  \\smallskip",
    `  \\perennialfit{\\begin{tabular}{${columns.map(({ numeric }) => (numeric ? "r" : "l")).join("")}}`,
    "    \\toprule",
    line(columns.map(({ heading }) => plain(heading))),
    "    \\midrule",
    ...rows.flatMap((cells, i) => [...heading(i), line(cells.map((own) => cell(own) + plain(asideOf(own))))]),
    "    \\bottomrule",
    "  \\end{tabular}}",
    ...(below ? [`  \\par\\smallskip{\\footnotesize\\raggedright ${below}\\par}`] : []),
    "\\end{table}\\perennialflush",
    "",
  ].join("\n");
}

function cell({ text, style, value }: Cell): string {
  const latex = plain(value === undefined ? text : text.replaceAll("-", "−"));
  return style === undefined ? latex : `\\${style === "best" ? "textbf" : "texttt"}{${latex}}`;
}

const GREEK =
  "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau " +
  "υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega";
const MATH = `${GREEK} ±pm ↑uparrow ↓downarrow →rightarrow ×times ·cdot ≤leq ≥geq ∞infty \\backslash`;
const TEXT = "<textless >textgreater |textbar ~textasciitilde ^textasciicircum ßss øo ØO łl ŁL æae …ldots";

function commands(list: string, form: (name: string) => string): [string, string][] {
  return list.split(" ").map((entry) => [entry[0], form(entry.slice(1))]);
}

/** Only what the default fonts of pdfLaTeX hold, so that no package is needed. */
const SYMBOLS = new Map([
  ...commands(MATH, (name) => `$\\${name}$`),
  ...commands(TEXT, (name) => `\\${name}{}`),
  ...[..."#%&_{}"].map((character): [string, string] => [character, `\\${character}`]),
  // A bracket or star that opens a row would be taken for an argument of the line break before it.
  ...[..."[*"].map((character): [string, string] => [character, `{${character}}`]),
  ...Object.entries({ $: "{\\char36}", "−": "$-$", "–": "--", "—": "---", '"': "''", "`": "{}`", "’": "'" }),
]);

const ACCENTS = new Map(
  Object.entries({ 768: "`", 769: "'", 770: "^", 771: "~", 776: '"', 778: "r", 780: "v", 807: "c" }),
);

function plain(text: string): string {
  return oneLine(text)
    .normalize("NFC")
    .replace(/[^A-Za-z0-9 ]/gu, (character, at: number, whole: string) => {
      if (character === "-") return whole[at + 1] === "-" ? "-{}" : "-";
      return SYMBOLS.get(character) ?? (character <= "~" ? character : beyondAscii(character));
    });
}

function beyondAscii(character: string): string {
  const [letter, mark, ...more] = character.normalize("NFD");
  const accent = ACCENTS.get(String(mark?.codePointAt(0)));
  if (accent && more.length === 0 && /[a-z]/i.test(letter)) return `\\${accent}{${letter}}`;
  return `{[}U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}]`;
}
