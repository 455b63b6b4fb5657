/** Undefined where there are no values, or where one is missing. */
export function mean(values: readonly (number | undefined)[]): number | undefined {
  let total = 0;
  for (const value of values) {
    if (value === undefined) return undefined;
    total += value;
  }
  return values.length > 0 ? total / values.length : undefined;
}

export const difference = (left: number | undefined, right: number | undefined): number | undefined =>
  left === undefined || right === undefined ? undefined : left - right;

/** The mean of `value` over the tasks from `first` to `end - 1`. */
export const meanOverTasks = (
  first: number,
  end: number,
  value: (task: number) => number | undefined,
): number | undefined => mean(Array.from({ length: end - first }, (_, index) => value(first + index)));

const FEWEST_WINDOWS_TO_PAIR = 8;

/** How far a curve falls from the window `start` to its end. Both ends are pairs of windows, if there are enough. */
export function decline(curve: readonly number[], start: number): number | undefined {
  const span = curve.length < FEWEST_WINDOWS_TO_PAIR ? 1 : 2;
  if (start + 2 * span > curve.length) return undefined;
  return difference(mean(curve.slice(start, start + span)), mean(curve.slice(-span)));
}
