import type { State } from "perennial/plugin";

export interface UpperQuantile {
  add(value: number): void;
  /** The least value that `share` of those added do not exceed, or undefined if there were none. It then forgets them. */
  take(): number | undefined;
}

/** The exact quantile of up to `most` positive whole numbers. It keeps only the largest, which beats a histogram in size. */
export function upperQuantile(state: State, share: number, most: number): UpperQuantile {
  const rankAmong = (count: number): number => count - Math.max(1, Math.ceil(share * count));
  const largest = state.int32(rankAmong(most) + 1);
  const added = state.int32(1);
  return {
    add(value) {
      let at = Math.min(added[0]++, largest.length - 1);
      if (value <= largest[at]) return;
      for (; at > 0 && largest[at - 1] < value; at--) largest[at] = largest[at - 1];
      largest[at] = value;
    },
    take() {
      const quantile = added[0] > 0 ? largest[rankAmong(added[0])] : undefined;
      added[0] = 0;
      largest.fill(0);
      return quantile;
    },
  };
}
