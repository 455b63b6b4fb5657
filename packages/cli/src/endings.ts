// A file must hold what its name promises. An ending that promises nothing, such as .txt or .v2, takes any text.
import { existsSync, statSync } from "node:fs";
import { extname } from "node:path";
import { InputError } from "@perennial/harness";
import { checkOutput, isBundleName, type OutputOptions } from "@perennial/store";

export const endingOf = (path: string): string => extname(path).slice(1).toLowerCase();

const FIGURE = 'For a figure in .svg, .pdf or .png, use "perennial plot".';
const TABLE = 'For a table, use "perennial leaderboard".';
const STORE = "A store is named with --db.";

/** What nobody would want text in, with where to turn. */
const BINARY: Readonly<Record<string, string>> = {
  "svg svgz pdf png jpg jpeg gif webp avif bmp tif tiff eps ps emf pgf tikz": FIGURE,
  "db sqlite sqlite3": STORE,
  "xls xlsx ods doc docx odt rtf ppt pptx parquet feather arrow h5 hdf5 npy npz mat pkl pickle pt safetensors": "",
  "zip gz tgz tar bz2 xz zst 7z": "",
};

const TEXT: Readonly<Record<string, string>> = {
  "md markdown csv json tex html htm": TABLE,
  "jsonl ndjson": 'For a bundle, use "perennial export".',
  "yaml yml toml tsv xml ipynb": "",
};

const WRITES = {
  leaderboard: { endings: "md markdown csv json tex html htm", advice: ".txt, .md, .csv, .json, .tex or .html" },
  // A bundle is JSON line by line, and is read under any name.
  bundle: { endings: "jsonl ndjson json", advice: ".jsonl or .jsonl.gz" },
  export: { endings: "jsonl ndjson json csv", advice: ".jsonl, .jsonl.gz or .csv" },
  suite: { endings: "yaml yml json", advice: ".yaml" },
};

/** Refuses a name that promises what the command cannot write. Whoever names a `format` may put it in any text file. */
export function checkEnding(
  path: string | undefined,
  writes: keyof typeof WRITES,
  output: OutputOptions,
  format?: string,
): void {
  if (path === undefined || /[/\\]$/.test(path)) return;
  const ending = endingOf(path);
  if (ending === "gz" && isBundleName(path) && ["bundle", "export"].includes(writes) && format !== "csv") return;
  const has = (list: string): boolean => list.split(" ").includes(ending);
  const promised = Object.entries(format === undefined ? { ...BINARY, ...TEXT } : BINARY).find(([list]) => has(list));
  const { endings, advice } = WRITES[writes];
  if (!promised || has(endings)) return;
  // A folder is no file, and a site may be written to it.
  if (existsSync(path) && statSync(path).isDirectory()) return;
  // That it is the store, or an input, matters more.
  checkOutput(path, { name: "", isOurs: () => true }, output);
  throw new InputError(
    `Cannot write ${path}: this command writes no .${ending}. End the name in ${advice}. ${promised[1]}`.trim(),
  );
}
