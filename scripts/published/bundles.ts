import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { redescribe } from "../../packages/harness/src/describe/describe.ts";
import { registryOf } from "../../packages/harness/src/plugins/builtins.ts";
import { type RunSource, readBundles } from "../../packages/store/src/index.ts";
import * as builtins from "../../plugins/index.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const registry = registryOf(builtins);

/** Published runs, as this checkout's plugins describe them. Paths are from the root. */
export function bundles(...paths: readonly string[]): RunSource {
  const source = readBundles(paths.map((path) => join(ROOT, path)));
  return { ...source, summaries: (ids) => redescribe(source.summaries(ids), registry) };
}
