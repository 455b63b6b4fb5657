import type { DataProgress, Dataset, ProgressOptions } from "@perennial/datasets";
import { type DataSupply, dataSupply } from "./data.ts";
import { builtinRegistry } from "./plugins/builtins.ts";
import { namedFiles, nearbyFiles, withoutRepeats } from "./plugins/discover.ts";
import { loadPlugins } from "./plugins/load.ts";
import type { Registry } from "./plugins/registry.ts";

export interface WorkspaceOptions {
  /** Plugin files, or folders of them. */
  readonly plugins?: readonly string[];
  /** Whether to look in the working folder's plugins/ and in installed packages too. Default: true. */
  readonly discover?: boolean;
  /** Hears of each plugin that did not load, or that is used in place of a built-in, and of downloads that wait. */
  readonly onNotice: (message: string) => void;
  readonly onDataProgress?: (progress: DataProgress) => void;
}

/** The plugins and data sets at hand. */
export class Workspace {
  readonly #supply: DataSupply;

  constructor(
    readonly registry: Registry,
    listeners?: ProgressOptions,
  ) {
    this.#supply = dataSupply(listeners);
  }

  datasets(ids: readonly string[]): Promise<Record<string, Dataset>> {
    return this.#supply(ids);
  }
}

export async function openWorkspace(options: WorkspaceOptions): Promise<Workspace> {
  const { plugins = [], discover = true, onNotice, onDataProgress } = options;
  const registry = await builtinRegistry(onNotice);
  const files = [...(await namedFiles(plugins)), ...(discover ? await nearbyFiles(process.cwd(), onNotice) : [])];
  await loadPlugins(registry, withoutRepeats(files), onNotice);
  return new Workspace(registry, { onProgress: onDataProgress, onNotice });
}
