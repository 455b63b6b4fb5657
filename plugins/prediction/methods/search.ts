// What contests search. Methods of a family share these, so that none is tuned more finely than its rivals.
import type { SearchRanges } from "perennial/plugin";

export const logRange = (from: number, to: number): SearchRanges[string] => ({ from, to, scale: "log" });

export const STEP_SIZES = logRange(0.001, 1);

/** For networks, second weights and average reward, which diverge sooner than linear TD. */
export const SMALL_STEP_SIZES = logRange(0.0003, 0.3);

/** For a table that is updated once a block, and so hardly moves at less. */
export const BLOCK_STEP_SIZES = logRange(0.01, 1);

export const LAMBDAS = [0, 0.5, 0.8, 0.9, 1];

/** For a trace that multiplies importance ratios, whose variance grows fast with its length. */
export const SHORT_LAMBDAS = [0, 0.2, 0.4, 0.7, 0.9];

export const CUTOFFS = [0.01, 0.1, 0.3];

export const RETURN_STEPS = [1, 2, 4, 8, 16, 64];

/** GRAPE averages over about 1 / (1 - gap) blocks, so its gap does the work of a step size. */
export const GAPS = [0, 0.8, 0.95, 0.99, 0.999];

export const RIDGES = [0, 0.01, 0.1];

export const LEAST_SQUARES_SEARCH: SearchRanges = { regularizer: logRange(0.01, 100), lambda: LAMBDAS };
