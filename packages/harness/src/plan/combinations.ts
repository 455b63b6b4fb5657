import { checkRunCount } from "./seeds.ts";

type Lists = Readonly<Record<string, readonly unknown[]>>;

export function combinationCount(lists: Lists): number {
  const count = Object.values(lists).reduce((product, values) => product * values.length, 1);
  checkRunCount(count);
  return count;
}

/** Every way to take one value from each list. The last list changes fastest. */
export function combinations(lists: Lists): Record<string, unknown>[] {
  const [count, entries] = [combinationCount(lists), Object.entries(lists)];
  return Array.from({ length: count }, (_, index) => {
    let period = count;
    return Object.fromEntries(
      entries.map(([name, values]) => {
        period /= values.length;
        return [name, values[Math.floor(index / period) % values.length]];
      }),
    );
  });
}
