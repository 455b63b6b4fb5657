// Imported here, since the harness can only load them asynchronously.

import { FIRST_TUNING_SEED, InputError, redescribe, registryOf, type SuiteFile, seedsFrom } from "@perennial/harness";
import * as builtins from "@perennial/plugins";
import { buildLeaderboard, TEXT_FORMATS, type TextFormat, toText } from "@perennial/report";
import type { RunRecord } from "@perennial/store";
import { z } from "zod";
import { type Checks, checkOptions, seedsCheck } from "./options.ts";

export interface TableOptions {
  /** Default: table, which is plain text. */
  readonly format?: TextFormat;
  /** The ids of the metrics beside the one that ranks. Default: the next two. */
  readonly metrics?: readonly string[] | "all";
  /** The id of the metric to rank by, in place of each stream's own. */
  readonly rankBy?: string;
  /** The method from which to show paired differences. */
  readonly against?: string;
  /** The seeds to compare on. Default: those that most rows have, short of those for tuning, from 1000000 up. */
  readonly seeds?: SuiteFile["seeds"];
}

const CHECKS: Checks<TableOptions> = {
  format: z.enum(TEXT_FORMATS),
  metrics: z.union([z.array(z.string()), z.literal("all")]),
  rankBy: z.string(),
  against: z.string(),
  seeds: seedsCheck,
};

/** The tables that `perennial leaderboard` would print for these runs. */
export function renderTables(runs: readonly RunRecord[], options: TableOptions = {}): string {
  checkOptions(options, CHECKS);
  if (!Array.isArray(runs)) throw new InputError("renderTables() takes a list of runs. Did you await runSuite()?");
  const { format = "table", metrics, rankBy, against } = options;
  const seeds = options.seeds === undefined ? undefined : seedsFrom(options.seeds);
  const chosen = runs.filter(({ spec }) => seeds?.includes(spec.seed) ?? spec.seed < FIRST_TUNING_SEED);
  if (chosen.length === 0) throw new InputError("There are no runs to rank. Check the list and options.seeds.");
  // Lists that were joined may share a run, which must not count twice.
  const distinct = [...new Map(chosen.map((run) => [run.id, run])).values()];
  const leaderboard = buildLeaderboard(redescribe(distinct, registryOf(builtins)), { seeds, rankBy, against });
  return toText(leaderboard, format, { metrics, differences: against !== undefined });
}
