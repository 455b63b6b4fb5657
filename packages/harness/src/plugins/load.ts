import { readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Definition } from "@perennial/core";
import { cacheFolder } from "@perennial/datasets";
import type { Jiti } from "jiti";
import { InputError, messageOf } from "../errors.ts";
import { pythonMethods } from "../python/method.ts";
import { declaredIds, pythonSourceHash } from "../python/source.ts";
import { validateDefinition } from "./definition.ts";
import { type Compiled, mapFramesWith } from "./frames.ts";
import { providedModules, withProvidedModules } from "./provided.ts";
import { KINDS, type Registered, type Registry } from "./registry.ts";
import { type ResolveImport, sourceHash } from "./source.ts";
import { describeThrown } from "./stack.ts";

export interface PluginFile {
  /** A real path. */
  readonly path: string;
  /** True for a file that a search came upon, which may be a mere helper of other files. */
  readonly mayBeHelper?: boolean;
  /** True for a file that may well go unused. Python is then not started for it until one of its methods is wanted. */
  readonly onDemand?: boolean;
}

/** The files that the latest load left in Node's cache of modules. */
let evaluated: readonly string[] = [];

const isEditable = (path: string): boolean => !path.includes(`${sep}node_modules${sep}`);

/** Adds users' plugins to `registry`. A file that fails to load is reported and left out. */
export async function loadPlugins(
  registry: Registry,
  all: readonly PluginFile[],
  report: (problem: string) => void,
): Promise<void> {
  const isPython = ({ path }: PluginFile): boolean => path.endsWith(".py");
  await loadScripts(
    registry,
    all.filter((file) => !isPython(file)),
    report,
  );
  for (const file of all.filter(isPython)) loadPython(registry, file, report);
}

const failure = (path: string, error: unknown): string =>
  `${path} did not load: ${error instanceof InputError ? error.message : describeThrown(error)}`;

function loadPython(
  registry: Registry,
  { path, mayBeHelper, onDemand }: PluginFile,
  report: (problem: string) => void,
): void {
  const attempt = <Result>(action: () => Result[] | undefined): Result[] | undefined => {
    try {
      return action();
    } catch (error) {
      report(failure(path, error));
      return [];
    }
  };
  const load = (): Registered[] =>
    attempt(() => {
      const source = pythonSourceHash(path);
      const definitions = pythonMethods(path, source);
      definitions.forEach(validateDefinition);
      return definitions.map((definition) => ({ definition, file: path, source }));
    }) ?? [];
  if (!mayBeHelper && !onDemand) {
    for (const plugin of load()) registry.add(plugin);
    return;
  }
  const ids = attempt(() => declaredIds(path));
  if (ids?.length !== 0) registry.defer({ file: path, ids, load });
  else if (!mayBeHelper) registry.defer({ file: path, load });
}

async function loadScripts(
  registry: Registry,
  files: readonly PluginFile[],
  report: (problem: string) => void,
): Promise<void> {
  if (files.length === 0) return;
  const jiti = await createLoader();
  // A file that fails to load leaves the cache.
  mapFramesWith((path) => compiledBy(jiti, path));
  // A program that uses the library may outlive an edit to a plugin, and must then see the new code.
  for (const path of evaluated) delete jiti.cache[path];
  const cached = new Set(Object.keys(jiti.cache));
  const resolve: ResolveImport = (specifier, from) => {
    const url = jiti.esmResolve(specifier, { parentURL: pathToFileURL(from).href, try: true });
    return url && fileURLToPath(url);
  };
  for (const file of files) {
    const plugins: Registered[] = [];
    try {
      const source = sourceHash(file.path, resolve);
      const definitions = definitionsIn(await withProvidedModules(() => evaluate(jiti, file.path)), file);
      plugins.push(...definitions.map((definition) => ({ definition, file: file.path, source })));
    } catch (error) {
      report(failure(file.path, error));
    }
    evaluated = Object.keys(jiti.cache).filter((path) => !cached.has(path) && isEditable(path));
    for (const plugin of plugins) registry.add(plugin);
  }
  mapFramesWith((path) => (path in jiti.cache ? compiledBy(jiti, path) : undefined));
}

/** What jiti puts before the first line of a file. */
const WRAPPER = "(function (exports, require, module, __filename, __dirname, jitiImport, jitiESMResolve) { ";

/** jiti compiles TypeScript and ES modules, and finds what it compiled in its cache. */
function compiledBy(jiti: Jiti, filename: string): ReturnType<Compiled> {
  const source = readFileSync(filename, "utf8");
  const ts = /\.[cm]?tsx?$/.test(filename);
  if (!ts && !(isEditable(filename) && /^\s*(import|export)\b/m.test(source))) return undefined;
  return { code: jiti.transform({ source, filename, ts }), indent: WRAPPER.length };
}

async function createLoader(): Promise<Jiti> {
  const { createJiti } = await import("jiti");
  return createJiti(import.meta.url, {
    fsCache: join(cacheFolder(), "plugins"),
    interopDefault: false,
    sourceMaps: true,
    virtualModules: providedModules,
    // jiti would take TensorFlow.js for source, and compile a second copy of it.
    nativeModules: ["@tensorflow"],
  });
}

/** jiti's asynchronous import leaves JavaScript files to Node, which knows no virtual modules, so it comes second. */
async function evaluate(jiti: Jiti, path: string): Promise<Record<string, unknown>> {
  try {
    return jiti(path);
  } catch (error) {
    if (!/\bawait\b/.test(messageOf(error))) throw error;
    delete jiti.cache[path];
    return jiti.import(path);
  }
}

const isDefinition = (value: unknown): value is Definition =>
  typeof value === "object" && value !== null && KINDS.some((kind) => "kind" in value && value.kind === kind);

function definitionsIn(exported: Record<string, unknown>, { mayBeHelper }: PluginFile): Definition[] {
  const definitions = [exported.default ?? exported].flat().filter(isDefinition);
  if (definitions.length === 0 && (!mayBeHelper || Object.values(exported).some(isDefinition))) {
    throw new InputError('its default export is not a plugin. Write "export default defineMethod({ ... })".');
  }
  definitions.forEach(validateDefinition);
  return definitions;
}
