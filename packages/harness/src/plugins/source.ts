import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

const LOCAL_IMPORT = /\b(?:from|import|require)\s*\(?\s*["'`](\.\.?(?:\/[^"'`\n]*)?)["'`]/g;

/** The file that `specifier` means in the file `from`, if there is one. */
export type ResolveImport = (specifier: string, from: string) => string | undefined;

export const sourceText = (file: string): string =>
  readFileSync(file, "utf8")
    .replace(/^\uFEFF/, "")
    .replaceAll("\r\n", "\n");

/**
 * The SHA-256 of a file and of all that it imports by a relative path. Neither its place nor its line ends count, so a
 * copy on another machine has the same hash.
 */
export function sourceHash(entry: string, resolve: ResolveImport): string {
  const hash = createHash("sha256");
  const files = new Set([entry]);
  for (const file of files) {
    const text = sourceText(file);
    hash.update(`${text.length}\n${text}`);
    for (const [, specifier] of text.matchAll(LOCAL_IMPORT)) {
      const imported = resolve(specifier, file);
      if (imported) files.add(imported);
    }
  }
  return hash.digest("hex");
}
