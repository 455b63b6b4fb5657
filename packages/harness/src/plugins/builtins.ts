import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Definition } from "@perennial/core";
import { BUILD_FOLDER, PACKAGE_ROOT } from "../installation.ts";
import { Registry } from "./registry.ts";

/** The source files that the build has bundled, helpers included. */
export function builtinFiles(): string[] {
  const files: string[] = JSON.parse(readFileSync(join(BUILD_FOLDER, "builtins.json"), "utf8"));
  return files.map((file) => join(PACKAGE_ROOT, file));
}

/** For code that imports the built-in plugins itself, since it cannot wait for them or has no build. */
export function registryOf(bundle: object): Registry {
  return new Registry(Object.values(bundle).map((definition: Definition) => ({ definition })));
}

/** The built-in plugins are a bundle of their own, so that the harness imports none of them. */
export async function builtinRegistry(onNotice?: (message: string) => void): Promise<Registry> {
  const bundle: Record<string, Definition> = await import(pathToFileURL(join(BUILD_FOLDER, "builtins.js")).href);
  const files = new Map(builtinFiles().map((file) => [basename(file, ".ts"), file]));
  return new Registry(
    Object.values(bundle).map((definition) => ({ definition, file: files.get(definition.id) })),
    onNotice,
  );
}
