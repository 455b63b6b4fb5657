import { statSync } from "node:fs";
import { readText } from "@perennial/store";
import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from "yaml";
import { InputError, messageOf } from "../errors.ts";
import { conform, type KeyPath, pathText } from "./conform.ts";
import type { SuiteFile } from "./file.ts";
import { SUITE_VERSION, suiteSchema } from "./schema.ts";
import { checkSize, TOO_DEEP } from "./size.ts";

const MOST_MEGABYTES = 5;
const MOST_ALIASES = 10_000;

/** Lines from other languages, of which the parser's own message says nothing. */
const STRAYS: readonly (readonly [RegExp, string])[] = [
  [/^```/m, "this is a fence from Markdown. Remove it, and the closing one"],
  [/^[ \t]*\/[/*]/m, 'a comment starts with "#", in JSON too'],
];

export interface SuiteDocument {
  readonly file: SuiteFile;
  /** The file, line and key, such as `suite.yaml:7: methods[2]`. */
  placeOf(keys: KeyPath): string;
}

/** Reads a suite file and checks its form. JSON is read as the YAML that it is, which gives it line numbers too. */
export function readDocument(path: string): SuiteDocument {
  if (statSync(path).size > MOST_MEGABYTES * 1e6) {
    throw new InputError(`${path} is larger than the ${MOST_MEGABYTES} MB that a suite file may take. Use "sweep".`);
  }
  const text = readText(path)
    .text.replace(/^\uFEFF/, "")
    .replace(/\r\n?/g, "\n")
    // Text from a web page has no-break spaces where YAML needs plain ones.
    .replaceAll("\u00A0", " ");
  const lineCounter = new LineCounter();
  // The parser's own check of keys takes minutes on a long mapping.
  const options = { lineCounter, merge: true, prettyErrors: false, logLevel: "silent", uniqueKeys: false } as const;
  const document = readable(path, () => parseDocument(text, options));
  const lineAt = (offset: number): string => `${path}:${lineCounter.linePos(offset).line}`;
  const [syntaxError] = document.errors;
  if (syntaxError) {
    if (syntaxError.code === "RESOURCE_EXHAUSTION") throw new InputError(`${lineAt(syntaxError.pos[0])}: ${TOO_DEEP}`);
    const stray = STRAYS.find(([pattern]) => pattern.test(text));
    const [offset, message] = stray ? [text.search(stray[0]), stray[1]] : [syntaxError.pos[0], syntaxError.message];
    throw new InputError(`${lineAt(offset)}: ${message}.`);
  }

  const placeOf = (keys: KeyPath): string =>
    `${lineAt(offsetOf(document.contents, keys) ?? 0)}${keys.length > 0 ? `: ${pathText(keys)}` : ""}`;
  readable(path, () => checkNodes(document, lineAt));
  const content: unknown = readable(path, () => document.toJS({ maxAliasCount: MOST_ALIASES }));
  if (!isMap(document.contents)) throw new InputError(`${path} is not a suite: it must list "streams" and "methods".`);
  const version = document.get("version");
  if (typeof version === "number" && version > SUITE_VERSION) {
    throw new InputError(`${placeOf(["version"])}: this release reads up to ${SUITE_VERSION}. Upgrade Perennial.`);
  }
  checkSize(content, placeOf);
  return { file: conform(suiteSchema, content, placeOf), placeOf };
}

/** The YAML library throws plain errors, and overflows the stack on deep nesting. */
function readable<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${path}: ${error instanceof RangeError ? TOO_DEEP : `${messageOf(error)}.`}`);
  }
}

function checkNodes(document: Document, lineAt: (offset: number) => string): void {
  let aliases = 0;
  const refuse = (node: unknown, reason: string): never => {
    throw new InputError(`${lineAt((isNode(node) && node.range?.[0]) || 0)}: ${reason}`);
  };
  visit(document, {
    Alias(_, alias) {
      if (++aliases > MOST_ALIASES) refuse(alias, `a suite may have ${MOST_ALIASES.toLocaleString("en")} aliases.`);
    },
    Map(_, { items }) {
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key)) continue;
        if (seen.has(key.value)) refuse(key, `Map keys must be unique, and "${key.source}" is given twice. Keep one.`);
        seen.add(key.value);
      }
    },
  });
}

/** Where the deepest of `keys` that exists is written. */
function offsetOf(node: unknown, [key, ...deeper]: KeyPath): number | undefined {
  if (isSeq(node) && typeof key === "number") {
    const item = node.items[key];
    return offsetOf(item, deeper) ?? (isNode(item) ? item.range?.[0] : undefined);
  }
  const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.value === key) : undefined;
  return pair && (offsetOf(pair.value, deeper) ?? (isNode(pair.key) ? pair.key.range?.[0] : undefined));
}
