import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError, messageOf } from "../errors.ts";
import { builtinFiles } from "./builtins.ts";
import type { PluginFile } from "./load.ts";

const SOURCES = "**/*.{ts,mts,cts,js,mjs,cjs,py}";
const NOT_PLUGINS = [
  "**/{node_modules,test,tests,__tests__,site-packages}/**",
  "**/*.{test,spec,d}.*",
  "**/{test_*,*_test}.py",
];
const PACKAGE_PREFIX = "perennial-plugin-";

/** The files and folders that the user named. */
export async function namedFiles(paths: readonly string[]): Promise<PluginFile[]> {
  const files: PluginFile[] = [];
  for (const path of paths) {
    if (!existsSync(path)) throw new InputError(`There is no plugin file or folder at ${path}.`);
    files.push(...(statSync(path).isDirectory() ? await filesUnder(path) : [{ path: realpathSync(path) }]));
  }
  return files;
}

/** The files in `folder`'s plugins/, and the entry points of the `perennial-plugin-*` packages that it can import. */
export async function nearbyFiles(folder: string, report: (problem: string) => void): Promise<PluginFile[]> {
  const own = join(folder, "plugins");
  const files = statSync(own, { throwIfNoEntry: false })?.isDirectory() ? await filesUnder(own) : [];
  for (const name of installedPackages(resolve(folder))) {
    const { createJiti } = await import("jiti");
    try {
      files.push({ path: realpathSync(new URL(createJiti(join(folder, "package.json")).esmResolve(name))) });
    } catch (error) {
      report(`The package ${name} has no entry point that can be imported: ${messageOf(error).split("\n")[0]}`);
    }
  }
  return files;
}

/** Each file once, and none that the build holds already. */
export function withoutRepeats(files: readonly PluginFile[]): PluginFile[] {
  const seen = new Set(builtinFiles());
  return files.filter(({ path }) => !seen.has(path) && seen.add(path));
}

async function filesUnder(folder: string): Promise<PluginFile[]> {
  const { default: glob } = await import("fast-glob");
  const paths = await glob(SOURCES, { cwd: folder, ignore: NOT_PLUGINS, absolute: true, suppressErrors: true });
  return paths.sort().map((path) => ({ path: realpathSync(path), mayBeHelper: true }));
}

/** Looks where Node would: in the node_modules of `folder` and of those above it. */
function installedPackages(folder: string): Set<string> {
  const namesIn = (path: string): string[] => (existsSync(path) ? readdirSync(path).sort() : []);
  const modules = join(folder, "node_modules");
  const names = namesIn(modules)
    .flatMap((name) => (name.startsWith("@") ? namesIn(join(modules, name)).map((inner) => `${name}/${inner}`) : name))
    .filter((name) => name.replace(/^@.*\//, "").startsWith(PACKAGE_PREFIX));
  return new Set([...names, ...(dirname(folder) === folder ? [] : installedPackages(dirname(folder)))]);
}
