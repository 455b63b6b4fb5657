// Committed before any evaluation seed of the suite ran.
import { type ClaimSet, on } from "../claim.ts";

const ONLINE = "input-permuted-mnist:tasks=10";
const BATCHED = "input-permuted-mnist:tasks=10,samplesPerTask=25600,batchSize=128";
const [LOW, HIGH] = ["It recovers from too small a start", "It recovers from too large a start"];

const from = (method: string, start: number): string => `${method}${method.includes(":") ? "," : ":"}stepSize=${start}`;

/** The method against a fixed step, at the smallest start and at the largest. */
const recovers = (paper: string, stream: string, method: string, fixed: string, [low, high]: readonly number[]) =>
  on({ paper, stream }, [LOW, from(method, low), from(fixed, low)], [HIGH, from(method, high), from(fixed, high)]);

const online = (paper: string, method: string) => recovers(paper, ONLINE, method, "sgd", [0.00003, 0.03]);
const batched = (paper: string, method: string) => recovers(paper, BATCHED, method, "sgd", [0.0003, 0.3]);
const metatrace = (fixed: string) =>
  recovers("Metatrace", "tile-coding", "metatrace:form=scalar", fixed, [2 ** -12, 2 ** -3]);

// biome-ignore format: one claim a line reads as the table that it becomes.
export default {
  page: "leaderboard/sensitivity.md",
  bundles: ["leaderboard/sensitivity.jsonl.gz"],
  scale: "difference",
  claims: [
    ...online("MetaOptimize", "metaoptimize:base=sgd,metaStepSize=0.01,discount=0.999"),
    ...online("Hypergradient", "hypergradient:metaStepSize=3e-6"),
    ...online("IDBD", "idbd:metaStepSize=0.1"),
    ...online("PES", "pes:pairs=1,metaStepSize=0.03,unroll=50"),
    ...online("Funnel", "funnel:momentum=0,scaleStepSize=0.01,gainStepSize=0.0001"),
    ...batched("Funnel", "funnel:momentum=0,scaleStepSize=0.001,gainStepSize=0.01"),
    ...online("Optimistic", "optimistic-meta:metaStepSize=3e-5"),
    ...batched("Optimistic", "optimistic-meta:metaStepSize=0.01"),
    ...metatrace("ac-lambda"),
    ...metatrace("metatrace:form=scalar,metaStepSize=0"),
    ...on({ paper: "Replan", stream: "random-walk" },
      ["It beats true online TD at a small step size", "td-replan:lambda=0.9,stepSize=0.01", "true-online-td:lambda=0.9,stepSize=0.01"]),
    ...on({ paper: "ATD", stream: "boyan-chain" },
      ["It beats true online TD at a small step size", "atd:lambda=0.9,stepSize=0.001", "true-online-td:lambda=0.9,stepSize=0.001"]),
  ],
} satisfies ClaimSet;
