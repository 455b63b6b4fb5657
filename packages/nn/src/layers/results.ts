// What the engine and the harness ask of the results of a plugin's functions.

const promiseError = (owner: string, hook: string): TypeError =>
  new TypeError(
    `${owner}: ${hook}() returns a promise, and a run waits for none. Remove async and await, and do the work ` +
      "before returning, with calls such as readFileSync(), execFileSync() or dataSync().",
  );

/** Passes on what a hook returned, unless that is a promise. */
export function synchronous<Result>(result: Result, owner: string, hook: string): Result {
  if (typeof result !== "object" || typeof (result as PromiseLike<unknown> | null)?.then !== "function") return result;
  // Its rejection would otherwise end the process, and hide this error.
  Promise.resolve(result).catch(() => {});
  throw promiseError(owner, hook);
}

/** Refuses async functions before they are called, since one would go on working after its run has ended. */
export function refuseAsync(hooks: object | undefined, owner: string, names: readonly string[]): void {
  for (const name of names) {
    const hook = (hooks as Readonly<Record<string, unknown>> | undefined)?.[name];
    if (Object.prototype.toString.call(hook) === "[object AsyncFunction]") throw promiseError(owner, name);
  }
}

/** An array may have room for more samples than it holds, since buffers are reused, but not for part of one. */
export function checkRows(values: ArrayLike<number>, rows: number, columns: number, what: string): void {
  const length = values?.length;
  if (length === rows * columns || (length > rows * columns && length % columns === 0)) return;
  throw new RangeError(
    `${what} needs ${rows * columns} numbers, ${columns} for each sample, but has ${length ?? "none"}.` +
      (length > rows * columns ? " A longer array must have room for a whole number of samples." : ""),
  );
}
