import { createHash } from "node:crypto";
import type { Network } from "@perennial/core";
import { canonicalJson, type MatrixCell, type WindowRow } from "@perennial/store";

/** Hashes a run's curves and the weights of its networks. */
export function digestOf(
  windows: readonly WindowRow[],
  matrix: readonly MatrixCell[],
  networks: readonly Network[],
): string {
  const hash = createHash("sha256").update(canonicalJson({ windows, matrix }));
  for (const { storage } of networks) {
    // The sign of a zero depends on which zeros were skipped, and the bits of a NaN on the processor.
    hash.update(
      storage.weights.edit((values) =>
        values.map((value) => (Number.isNaN(value) ? Number.POSITIVE_INFINITY : value + 0)),
      ),
    );
  }
  return hash.digest("hex").slice(0, 32);
}
