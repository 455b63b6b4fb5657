import { join } from "node:path";
import {
  canonicalJson,
  checkOutput,
  type OutputOptions,
  safetensors,
  WEIGHTS,
  weightsMetadata,
  writeOutput,
} from "@perennial/store";
import { InputError } from "../errors.ts";
import type { PlannedRun } from "../plan/plan.ts";
import type { Trained } from "../run/types.ts";

/** Keeps a whole name, with the endings that the writer adds, within the 255 bytes of most file systems. */
const LONGEST_LABEL = 60;

/** Safe on every file system, and in a shell without quotes. */
const safe = (label: string): string =>
  label
    .replace(/[^A-Za-z0-9.=]+/g, "-")
    .slice(0, LONGEST_LABEL)
    .replace(/^[-.=]+|[-.=]+$/g, "");

/** The files of runs' networks. A run's first network has the plain name, and each further one a number beside it. */
export class WeightsFolder {
  constructor(
    readonly path: string,
    private readonly options: OutputOptions = {},
  ) {
    if (path === "") throw new InputError("The name of the folder for the weights is empty. Name a folder.");
    checkOutput(join(path, "weights.safetensors"), WEIGHTS, { force: true });
  }

  /** Refuses now what `write` would refuse after the run. */
  check(run: PlannedRun): void {
    checkOutput(this.#fileOf(run, 0), WEIGHTS, this.options);
  }

  /** The run's files, if all of them are there and come from a run with that digest. Otherwise none. */
  filesOf(run: PlannedRun, digest: string): string[] {
    const files: string[] = [];
    for (let count = 1; files.length < count; ) {
      const file = this.#fileOf(run, files.length);
      const metadata = weightsMetadata(file);
      if (metadata?.run !== run.id || metadata.digest !== digest) return [];
      count = Number(metadata.networks);
      files.push(file);
    }
    return files;
  }

  write(run: PlannedRun, digest: string, { networks, predictsItself }: Trained): string[] {
    return networks.map(({ architecture, tensors }, index) => {
      const metadata = {
        run: run.id,
        digest,
        network: String(index),
        networks: String(networks.length),
        predictions: predictsItself ? "method" : "network",
        spec: canonicalJson(run.spec),
        architecture: JSON.stringify(architecture),
      };
      const file = this.#fileOf(run, index);
      writeOutput(file, WEIGHTS, () => safetensors(tensors, metadata), this.options);
      return file;
    });
  }

  #fileOf({ id, info, spec }: PlannedRun, network: number): string {
    const parts = [safe(info.stream.label), safe(info.method.label), `seed-${spec.seed}`, id];
    return join(this.path, `${parts.join("_")}${network > 0 ? `_network-${network}` : ""}.safetensors`);
  }
}
