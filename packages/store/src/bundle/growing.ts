import { createHash } from "node:crypto";
import { readText } from "../files.ts";
import { packedFor } from "../gzip.ts";
import { type OutputOptions, writeOutput } from "../output.ts";
import type { RunRecord } from "../records.ts";
import type { SearchRecord } from "../searches.ts";
import { isBundle, readBundles } from "./read.ts";
import { BUNDLE, bundleLines } from "./write.ts";

/** A bundle that is only added to, by this command and perhaps by others. */
export class GrowingBundle {
  readonly records = new Map<string, RunRecord>();
  readonly searches = new Map<string, SearchRecord>();
  #written?: string;

  constructor(
    private readonly path: string,
    private readonly options: OutputOptions = {},
  ) {}

  /** Takes in what the file has gained, and writes it all. */
  write(): void {
    writeOutput(this.path, BUNDLE, () => packedFor(this.path, this.#lines()), { ...this.options, held: "all" });
  }

  *#lines(): Generator<string> {
    // By content, since a network file system may report an old size and time.
    if (isBundle(this.path) && createHash("sha256").update(readText(this.path).text).digest("hex") !== this.#written) {
      this.#takeIn();
    }
    const { records, searches } = this;
    const details = {
      windows: (id: string) => records.get(id)?.windows ?? [],
      matrix: (id: string) => records.get(id)?.matrix ?? [],
    };
    const hash = createHash("sha256");
    for (const line of bundleLines([...records.values()], details, [...searches.values()])) {
      hash.update(line);
      yield line;
    }
    this.#written = hash.digest("hex");
  }

  /** As in a store, a finished run stays and a failed one gives way. */
  #takeIn(): void {
    const file = readBundles([this.path]);
    for (const { id, outcome } of file.summaries()) {
      if (outcome.status !== "failed" || !this.records.has(id)) this.records.set(id, file.record(id) as RunRecord);
    }
    for (const search of file.searches()) this.searches.set(search.id, search);
  }
}
