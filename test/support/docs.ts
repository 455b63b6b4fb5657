import { readFileSync } from "node:fs";

/** The code blocks of a page under docs/ that start with a comment naming their file, by that name. */
export function filesIn(page: string, comment = "//"): Record<string, string> {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8");
  const blocks = new RegExp(`^\`{3}\\w+\\n(${comment} (\\S+)\\n.*?)^\`{3}`, "gms");
  return Object.fromEntries([...text.matchAll(blocks)].map(([, code, name]) => [name, code]));
}
