// Leads the frames of a stack trace back to source files. Node's own support would read every map at every start.
import { existsSync, readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { homedir } from "node:os";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { BUILD_FOLDER, PACKAGE_ROOT } from "../installation.ts";

export interface Frame {
  /** The function's, such as `Object.learn`. It may be empty. */
  readonly name: string;
  /** The file, line and column. */
  readonly place: string;
  /** `plugin` is a user's code or a built-in plugin. */
  readonly owner: "plugin" | "library" | "perennial" | "node";
}

/** The code that ran in place of a file, with an inline map, and how many characters came before its first line. */
export type Compiled = (path: string) => { readonly code: string; readonly indent: number } | undefined;

let compiled: Compiled = () => undefined;

export function mapFramesWith(source: Compiled): void {
  compiled = source;
}

/** Node keeps 10 frames, and the engine or a library alone may be deeper than that. */
export function keepDeepStacks(): void {
  Error.stackTraceLimit = Math.max(Error.stackTraceLimit, 200);
}

const FRAME = /^\s+at (?:async )?(?:(.*?) \()?(.+):(\d+):(\d+)\)?$/;
const INLINE_MAP = /\/\/# sourceMappingURL=data:\S*base64,(\S+)\s*(?:\/\*.*\*\/\s*)?$/;
const LOADERS = /[\\/]node_modules[\\/](jiti|piscina)[\\/]/;

const buildMaps = new Map<string, SourceMap | undefined>();

/** Innermost first. */
export function framesOf({ stack = "", message }: Error): Frame[] {
  const maps = new Map<string, ReturnType<typeof compiledMap>>();
  // A message may quote another error's frames.
  const lines = String(stack).replace(message, "").split("\n");
  return lines.flatMap((text): Frame[] => {
    const [, name = "", file, line, column] = FRAME.exec(text) ?? [];
    if (!file) return [];
    const isUrl = file.startsWith("file://");
    const at: Position = { path: isUrl ? fileURLToPath(file) : file, line: Number(line), column: Number(column) };
    if (file.startsWith("node:") || LOADERS.test(file)) return [{ name, place: placeOf(at), owner: "node" }];
    if (at.path.startsWith(BUILD_FOLDER + sep)) return [{ name, ...inBuild(at) }];
    // Only a module that Node loaded by itself goes by its URL.
    if (!isUrl && !maps.has(file)) maps.set(file, compiledMap(file));
    const { map, indent = 0 } = maps.get(file) ?? {};
    const source = original(map, { ...at, column: at.column - (at.line === 1 ? indent : 0) });
    return [{ name, place: placeOf({ ...(source ?? at), path: at.path }), owner: ownerOf(at.path) }];
  });
}

/** Failures are stored and exported, where the folders of this machine mean nothing. */
export function shortPath(path: string): string {
  if (path.startsWith(process.cwd() + sep)) return relative(process.cwd(), path);
  return path.startsWith(homedir() + sep) ? join("~", relative(homedir(), path)) : path;
}

interface Position {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

const placeOf = ({ path, line, column }: Position): string => `${shortPath(path)}:${line}:${column}`;

function ownerOf(path: string): Frame["owner"] {
  const packages = path.split(`${sep}node_modules${sep}`);
  if (packages.length > 1) return packages.at(-1)?.includes("perennial-plugin-") ? "plugin" : "library";
  return /^packages[\\/]\w+[\\/]src[\\/]/.test(relative(PACKAGE_ROOT, path)) ? "perennial" : "plugin";
}

function inBuild(at: Position): Omit<Frame, "name"> {
  const file = `${at.path}.map`;
  if (!buildMaps.has(file))
    buildMaps.set(file, existsSync(file) ? new SourceMap(JSON.parse(readFileSync(file, "utf8"))) : undefined);
  const source = original(buildMaps.get(file), at) ?? at;
  const path = relative(PACKAGE_ROOT, resolve(dirname(at.path), source.path)).replaceAll(sep, "/");
  const place = `perennial/${path}:${source.line}:${source.column}`;
  return { place, owner: path.startsWith("plugins/") ? "plugin" : "perennial" };
}

function compiledMap(path: string): { map: SourceMap; indent: number } | undefined {
  try {
    const { code = "", indent = 0 } = compiled(path) ?? {};
    const encoded = INLINE_MAP.exec(code)?.[1];
    return encoded ? { map: new SourceMap(JSON.parse(Buffer.from(encoded, "base64").toString())), indent } : undefined;
  } catch {
    // The file has gone since, and its frame is still worth showing.
    return undefined;
  }
}

function original(map: SourceMap | undefined, { line, column }: Position): Position | undefined {
  const entry = map?.findEntry(line - 1, column - 1);
  if (!entry || !("originalSource" in entry) || entry.originalSource === undefined) return undefined;
  return { path: entry.originalSource, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
}
