import type { Dataset } from "perennial/plugin";

/** The error for a data set that does not suit a stream. `cause` continues a sentence that starts with its name. */
export const misfit = (dataset: Dataset, cause: string, fix: string): Error =>
  new Error(`The data set "${dataset.id}" ${cause}. ${fix}`);

export function requireClassification(dataset: Dataset): void {
  if (dataset.train.count === 0) throw misfit(dataset, "has no training samples", "Import it with a training split.");
  if (dataset.classes.length < 2) {
    throw misfit(dataset, "has only one class", "Import it with a label column or a folder for each class.");
  }
}

export function requireRotatable(dataset: Dataset): void {
  if (dataset.shape[0] === 1 || dataset.shape[1] === 1) {
    throw misfit(dataset, "holds vectors, which cannot be rotated", "Use images, or a permuted stream.");
  }
}

export function requireTestSplit(dataset: Dataset): void {
  if (dataset.test.count > 0) return;
  throw misfit(
    dataset,
    "has no test split, and this stream is ranked by held-out accuracy",
    "Import it with a test split, or use a stream that is scored online, such as input-permuted-mnist.",
  );
}
