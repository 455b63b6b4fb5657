import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError, suggest } from "../errors.ts";
import { PACKAGE_ROOT } from "../installation.ts";
import type { Suite } from "../plan/suite.ts";
import type { SuiteFile } from "./file.ts";

const BUILTIN_FOLDER = join(PACKAGE_ROOT, "leaderboard", "suites");

export function builtinSuites(): string[] {
  const files = readdirSync(BUILTIN_FOLDER).filter((name) => name.endsWith(".yaml"));
  return files.map((name) => basename(name, ".yaml")).sort();
}

/** `name` is a built-in suite or else the path of a YAML or JSON file. */
export function suitePath(name: string): string {
  const builtins = builtinSuites();
  if (builtins.includes(name)) return join(BUILTIN_FOLDER, `${name}.yaml`);
  if (existsSync(name)) {
    if (statSync(name).isDirectory()) throw new InputError(`${name} is a folder. Name a suite file in YAML or JSON.`);
    return name;
  }
  if (/[./\\]/.test(name)) throw new InputError(`There is no suite file at ${name}.`);
  throw new InputError(`There is no built-in suite or file "${name}". ${suggest(name, builtins)}`);
}

export async function loadSuite(suite: string | SuiteFile): Promise<Suite> {
  const { readSuite, suiteFromObject } = await import("./read.ts");
  if (typeof suite !== "string") return suiteFromObject(suite);
  const path = suitePath(suite);
  return readSuite(path, realpathSync(dirname(path)) === realpathSync(BUILTIN_FOLDER));
}
