import type { Inputs } from "../api/model.ts";
import { Pass } from "../layers/pass.ts";
import type { Stack } from "../layers/stack.ts";
import type { Storage } from "../storage/storage.ts";

/** The gradient's, the latest and the expected one. */
const SINGLES = 3;

/** A network's few passes, and which of them still show what the network would compute. */
export class PassCache {
  private readonly singles: readonly Pass[];
  private forBatches: Pass | undefined;
  /** Of the weights. A pass is valid while it has the same. */
  private version = 0;

  constructor(
    private readonly stack: Stack,
    private readonly storage: Storage,
  ) {
    this.singles = Array.from({ length: SINGLES }, () => new Pass(stack, storage, 1));
  }

  /** The weights, or a normalisation's statistics, are about to change. */
  outdate(): void {
    this.version++;
  }

  /** A pass whose outputs are those of `batch`. `likely` is looked at first. */
  find(batch: Inputs, training: boolean, likely: Pass | undefined): Pass | undefined {
    if (training && this.stack.modal) return undefined;
    if (likely && this.serves(likely, batch)) return likely;
    for (const pass of this.singles) if (pass !== likely && this.serves(pass, batch)) return pass;
    const { forBatches } = this;
    return forBatches && forBatches !== likely && this.serves(forBatches, batch) ? forBatches : undefined;
  }

  /** A pass with room for `size` samples. For one sample, it is neither of those that are `busy`. */
  free(size: number, busy?: Pass, alsoBusy?: Pass): Pass {
    if (size === 1) {
      let index = 0;
      while (this.singles[index] === busy || this.singles[index] === alsoBusy) index++;
      return this.singles[index];
    }
    const capacity = this.forBatches?.capacity ?? 0;
    if (!this.forBatches || capacity < size) {
      this.forBatches = new Pass(this.stack, this.storage, Math.max(size, 2 * capacity));
    }
    return this.forBatches;
  }

  /** Puts samples into a pass, which the caller then runs. */
  load(pass: Pass, batch: Inputs, training: boolean): void {
    pass.load(batch, training);
    pass.version = this.version;
  }

  private serves(pass: Pass, batch: Inputs): boolean {
    return pass.version === this.version && !(pass.training && this.stack.modal) && pass.holds(batch);
  }
}
