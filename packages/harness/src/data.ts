import { type Dataset, loadDataset, type ProgressOptions } from "@perennial/datasets";

export type DataSupply = (ids: readonly string[]) => Promise<Record<string, Dataset>>;

/** Each data set is read once, into memory that all threads of the process share. */
export function dataSupply(options?: ProgressOptions): DataSupply {
  const loaded = new Map<string, Promise<Dataset>>();
  return async (ids) => {
    const datasets: Record<string, Dataset> = {};
    for (const id of ids) {
      const loading = loaded.get(id) ?? loadDataset(id, options);
      loaded.set(id, loading);
      // A failure is not kept: a long-lived worker may be given the data set later.
      loading.catch(() => loaded.delete(id));
      datasets[id] = await loading;
    }
    return datasets;
  };
}
