import { type Registry, suitePath } from "@perennial/harness";
import { bundleFiles, type OutputOptions } from "@perennial/store";
import { Option } from "commander";
import { notify } from "./terminal.ts";

export const forceOption = (): Option =>
  new Option("--force", "replace a file that is not Perennial's earlier output of this kind");

interface Reading {
  readonly suite?: string;
  readonly registry?: Registry;
  readonly plugin?: readonly string[];
  /** Bundles, or folders of them. */
  readonly from?: readonly string[];
  readonly db?: string;
  readonly force?: boolean;
}

/** How a command that reads these may write. */
export function outputOptions({ suite, registry, plugin = [], from, db, force }: Reading): OutputOptions {
  const inputs = [
    suite === undefined ? [] : suitePath(suite),
    registry?.userFiles() ?? [],
    plugin,
    from?.flatMap(bundleFiles) ?? [],
    db ?? [],
  ].flat();
  return { force, inputs, onNotice: notify };
}
