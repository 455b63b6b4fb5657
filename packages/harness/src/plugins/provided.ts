import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { BUILD_FOLDER } from "../installation.ts";

const FILES: Readonly<Record<string, string>> = { "perennial/plugin": "plugin.js", "perennial/tfjs": "tfjs.js" };

const loaded = new Map<string, unknown>();

class NotLoadedYet extends Error {
  constructor(readonly specifier: string) {
    super(`${specifier} can only be imported at the top of a file.`);
  }
}

/**
 * The modules that plugins get from this build, whatever is installed beside them: traced values and schemas only make
 * sense to the copy that made them.
 */
export const providedModules: Record<string, unknown> = {};

for (const specifier of Object.keys(FILES)) {
  Object.defineProperty(providedModules, specifier, {
    enumerable: true,
    get() {
      if (loaded.has(specifier)) return loaded.get(specifier);
      throw new NotLoadedYet(specifier);
    },
  });
}

/** If the plugin has loaded its own copy of TensorFlow.js, ours would warn of each kernel that it registers again. */
function quietTensorFlow(): void {
  (globalThis as { _tfengine?: { ENV: { set(flag: string, value: boolean): void } } })._tfengine?.ENV.set("PROD", true);
}

/**
 * Evaluates a plugin file. TensorFlow.js is slow to start and may be absent, so a module is loaded only when a file
 * turns out to import it, and the file is then evaluated anew.
 */
export async function withProvidedModules<Exports>(evaluate: () => Promise<Exports>): Promise<Exports> {
  for (let wanted = "perennial/plugin"; ; ) {
    if (wanted === "perennial/tfjs") quietTensorFlow();
    loaded.set(wanted, await import(pathToFileURL(join(BUILD_FOLDER, FILES[wanted])).href));
    try {
      return await evaluate();
    } catch (error) {
      if (!(error instanceof NotLoadedYet)) throw error;
      wanted = error.specifier;
    }
  }
}
