// What can be told of a Python file without running it.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { sourceText } from "../plugins/source.ts";

const USES_PERENNIAL = /^[ \t]*(import\b.*\bperennial\b|from\s+perennial\b)/m;
const DECORATOR = /^[ \t]*(@(\w+\.)?|(\w+\s*=\s*)?perennial\.)(optimizer|learner)\b/gm;
const LITERAL_ID = /\bid\s*=\s*["']([^"'\n]+)["']\s*[,)]/g;
const IMPORT = /(?:^|[;:])[ \t]*(?:from[ \t]+(\.*)([\w.]*)[ \t]+)?import\b[ \t]*(\([^)]*\)|(?:\\\n|[^\n#;])+)/gm;

/** None for a mere helper, and undefined where only running the file would tell. */
export function declaredIds(file: string): string[] | undefined {
  const text = readFileSync(file, "latin1").replace(/^\xEF\xBB\xBF/, "");
  const plugins = USES_PERENNIAL.test(text) ? [...text.matchAll(DECORATOR)].length : 0;
  if (plugins === 0) return [];
  const ids = [...text.matchAll(LITERAL_ID)].map(([, id]) => id);
  return ids.length >= plugins ? ids : undefined;
}

/** As `sourceHash`, with the modules that it imports from its own folder. */
export function pythonSourceHash(entry: string): string {
  const hash = createHash("sha256");
  const files = new Set([entry]);
  for (const file of files) {
    const text = sourceText(file);
    hash.update(`${text.length}\n${text}`);
    for (const [, dots = "", from = "", list] of text.matchAll(IMPORT)) {
      const root = dots ? join(file, ...Array.from(dots, () => "..")) : dirname(entry);
      for (const item of list.replace(/#.*/g, "").split(",")) {
        const names = `${from}.${/[\w.]+/.exec(item)?.[0] ?? ""}`.split(".").filter(Boolean);
        for (const module of modulesAlong(root, names)) files.add(module);
      }
    }
  }
  return hash.digest("hex");
}

/** Importing a.b runs a and then b. */
function modulesAlong(root: string, names: readonly string[]): string[] {
  const isFile = (path: string): boolean => {
    try {
      return statSync(path).isFile();
    } catch {
      return false;
    }
  };
  return names
    .map((_, index) => join(root, ...names.slice(0, index + 1)))
    .flatMap((path) => [join(path, "__init__.py"), `${path}.py`].filter(isFile));
}
