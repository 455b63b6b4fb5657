import type { PluginReference } from "@perennial/core";
import { InputError } from "../errors.ts";

const MOST_DEPTH = 16;
const MOST_CHARACTERS = 100_000;
const NUMBER = /^[+-]?(\d+(_\d{3})*(\.\d*)?|\d+(_\d{3})+\d+|\.\d+)(e[+-]?\d+)?$/i;
const WORD = /^[^\s,:=()[\]{}"']+/;
const QUOTED = /^("(\\["\\/bfnrt]|\\u[0-9a-fA-F]{4}|[^"\\\p{Cc}])*"|'[^']*')/u;
const CONSTANTS = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** Reads `id`, `id:key=value,key=value` or `id(key=value)`. A value may be a [list], a {record} or a plugin(...). */
export function parseSpec(text: string): PluginReference {
  if (text.length > MOST_CHARACTERS) {
    throw new InputError(`A SPEC may have at most ${MOST_CHARACTERS.toLocaleString("en")} characters.`);
  }
  const reader = new SpecReader(text);
  const id = reader.word("an id");
  const params = reader.take(":") ? reader.pairs("", 0) : reader.take("(") ? reader.pairs(")", 0) : {};
  reader.close("", '":" and parameters');
  return { id, params };
}

/** The text that `parseSpec` reads as `reference`. */
export function formatSpec({ id, params }: PluginReference): string {
  return Object.keys(params).length === 0 ? id : `${id}:${formatPairs(params)}`;
}

export function formatValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(formatValue).join(",")}]`;
  if (isReference(value)) return formatSpec(value).replace(/:(.*)/s, "($1)");
  if (isObject(value)) {
    return `{${formatPairs(Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))))}}`;
  }
  if (typeof value !== "string") return String(value);
  return WORD.exec(value)?.[0] === value && scalar(value) === value ? value : JSON.stringify(value);
}

export function isReference(value: unknown): value is PluginReference {
  return isObject(value) && typeof value.id === "string" && isObject(value.params);
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

function formatPairs(pairs: object): string {
  return Object.entries(pairs)
    .map(([key, value]) => `${key}=${formatValue(value)}`)
    .join(",");
}

/** The number or constant that a word spells, or else the word. */
export function scalar(word: string): unknown {
  if (word.length <= MOST_CHARACTERS && NUMBER.test(word)) return Number(word.replaceAll("_", ""));
  return CONSTANTS.has(word.toLowerCase()) ? CONSTANTS.get(word.toLowerCase()) : word;
}

class SpecReader {
  private rest: string;

  constructor(private readonly text: string) {
    this.rest = text.trim();
  }

  take(token: string): boolean {
    const found = this.rest.startsWith(token);
    if (found) this.skip(token);
    return found;
  }

  word(what: string): string {
    return this.skip(WORD.exec(this.rest)?.[0] ?? this.expected(what));
  }

  pairs(closer: string, depth: number): Record<string, unknown> {
    const pairs = new Map<string, unknown>();
    this.items(closer, () => {
      const key = this.word("the name of a parameter");
      if (!this.take("=")) this.expected(`"=" after "${key}" (a list is written as [1,2], a fraction as 0.5)`);
      if (pairs.has(key)) throw new InputError(`"${this.text}" gives "${key}" twice. Keep one.`);
      pairs.set(key, this.value(depth + key.split(".").length));
    });
    return Object.fromEntries(pairs);
  }

  /** An empty `closer` stands for the end of the text. */
  close(closer: string, alternative: string): void {
    if (!this.at(closer)) this.expected(closer ? `${alternative} or "${closer}"` : alternative);
    this.skip(closer);
  }

  private value(depth: number): unknown {
    if (depth > MOST_DEPTH) throw new InputError(`A SPEC may nest at most ${MOST_DEPTH} deep.`);
    if (this.take("{")) return this.pairs("}", depth);
    if (this.take("[")) {
      const list: unknown[] = [];
      this.items("]", () => list.push(this.value(depth + 1)));
      return list;
    }
    const quoted = QUOTED.exec(this.rest)?.[0];
    if (quoted) return this.skip(quoted).startsWith('"') ? JSON.parse(quoted) : quoted.slice(1, -1);
    const word = this.word("a value");
    if (this.at(":")) this.expected(`"(": a plugin as a value is written as ${word}(key=value)`);
    if (this.take("(")) return { id: word, params: this.pairs(")", depth) };
    const value = scalar(word);
    if (typeof value !== "number" || Number.isFinite(value)) return value;
    throw new InputError(`${word} in "${this.text}" is too large for a number. If it is text, put it in quotes.`);
  }

  private items(closer: string, read: () => void): void {
    while (!this.at(closer)) {
      read();
      if (!this.take(",")) break;
    }
    this.close(closer, '","');
  }

  private at(token: string): boolean {
    return token ? this.rest.startsWith(token) : this.rest === "";
  }

  private skip(token: string): string {
    this.rest = this.rest.slice(token.length).trimStart();
    return token;
  }

  private expected(what: string): never {
    const place = this.rest ? `at "${this.rest}"` : "at its end";
    throw new InputError(`Cannot read "${this.text}" ${place}: expected ${what}. The form is id:key=value,key=value.`);
  }
}
