import { count, positive, type SearchRanges, wraps, z } from "perennial/plugin";
import { MISMATCH_PAPER } from "../../papers.ts";
import { AGENT, adam, hidden } from "../params.ts";
import { optimizerSearch } from "../search.ts";

const CRITIC_RATE = 3;

export const proximalParams = z.object({
  optimizer: adam(0.0006).describe("What takes the actor's steps, and the critic's unless that has its own."),
  criticOptimizer: wraps("optimizer").describe("What takes the critic's steps. Default: optimizer, with criticRate."),
  criticRate: positive(CRITIC_RATE).describe("Multiplies the stepSize of optimizer, if it has one, for the critic."),
  rollout: count(2048, 2).describe("The steps that are gathered between rounds of updates."),
  updates: count(320).describe("The updates in a round."),
  batchSize: count(64).describe("The transitions that an update draws from the rollout."),
  clip: positive(0.2).describe("How far from 1 a ratio of probabilities still counts."),
  maxDivergence: positive(0.01).describe(
    "The actor skips a batch on which the old log probabilities lead by this much.",
  ),
  hidden: hidden([64, 64]),
});

export type ProximalParams = z.output<typeof proximalParams>;

const ownDiscount = z.number().min(0).max(1).nullable().default(null);

export const criticDiscount = ownDiscount.describe("The discount of the critic's targets. Default: the stream's.");

export const actorDiscount = ownDiscount.describe(
  "A step's objective is weighted by this to the power of its time. Default: the stream's discount.",
);

/** `own` is a variant's own parameter, which takes the place of the clip. */
export const proximalSearch = (
  { optimizer, criticOptimizer }: ProximalParams,
  own: SearchRanges = { clip: [0.1, 0.2, 0.4] },
): SearchRanges => ({
  ...optimizerSearch(optimizer),
  ...(criticOptimizer
    ? optimizerSearch(criticOptimizer, "criticOptimizer")
    : "stepSize" in optimizer.params && { criticRate: [1, 3, 10] }),
  ...own,
  maxDivergence: [0.003, 0.01, 0.05],
});

/** What all the variants declare. */
export const PROXIMAL = {
  ...AGENT,
  paper: MISMATCH_PAPER,
  privileges: ["stored-samples"],
  refuses: (_stream: unknown, { criticOptimizer, criticRate }: ProximalParams): string | undefined =>
    criticOptimizer && criticRate !== CRITIC_RATE
      ? "criticRate does not apply to a criticOptimizer, so give that its own stepSize"
      : undefined,
} as const;
