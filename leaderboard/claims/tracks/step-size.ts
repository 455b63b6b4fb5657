// Committed before any evaluation seed of the contest ran.
import { type ClaimSet, on } from "../claim.ts";

const ONLINE = "input-permuted-mnist:tasks=10";
const BATCHED = "input-permuted-mnist:tasks=10,samplesPerTask=25600,batchSize=128";
const FIXED = "It beats the best fixed step size";
const STILL = "gainStepSize=0,scaleStepSize=0";
const UNSTATED = { relation: "unstated" } as const;

// biome-ignore format: one claim a line reads as the table that it becomes.
export default {
  page: "leaderboard/step-size.md",
  bundles: ["leaderboard/step-size"],
  scale: "difference",
  floor: "chance",
  claims: [
    ...on({ paper: "MetaOptimize", stream: ONLINE },
      [FIXED, "metaoptimize:base=sgd", "sgd"],
      [FIXED, "metaoptimize:base=sgd", "metaoptimize:base=sgd,metaStepSize=0"],
      [FIXED, "metaoptimize", "adamw"],
      [FIXED, "metaoptimize", "metaoptimize:metaStepSize=0"]),
    ...[["Hypergradient", "hypergradient", "hypergradient:"], ["IDBD", "idbd", "idbd:"], ["PES", "pes:pairs=1", "pes:pairs=1,"]]
      .flatMap(([paper, method, start]) => on({ paper, stream: ONLINE },
        [FIXED, method, "sgd"],
        [FIXED, method, `${start}metaStepSize=0`])),

    ...on({ paper: "Optimistic", stream: BATCHED },
      [FIXED, "optimistic-meta", "sgd"],
      [FIXED, "optimistic-meta", "optimistic-meta:metaStepSize=0"],
      ["It is the optimism that pays", "optimistic-meta", "optimistic-meta:optimistic=false"]),
    ...on({ paper: "Optimistic", stream: ONLINE },
      ["One sample at a time", "optimistic-meta", "optimistic-meta:metaStepSize=0", UNSTATED]),

    ...on({ paper: "Funnel", stream: "shifting-mnist" },
      ["It beats AdaGrad under shift", "funnel:base=adagrad", "adagrad"],
      ["It is the adaptation that pays", "funnel:base=adagrad", `funnel:base=adagrad,${STILL}`]),
    ...on({ paper: "Funnel", stream: BATCHED },
      ["It is the adaptation that pays", "funnel", `funnel:${STILL}`]),
    ...on({ paper: "Funnel", stream: ONLINE },
      ["One sample at a time", "funnel", `funnel:${STILL}`, UNSTATED]),

    ...on({ paper: "Generalised TD", stream: "correlated-noise:tasks=50" },
      ["TD targets help where noise is correlated", "generalized-td", "sgd"],
      ["TD targets help where noise is correlated", "generalized-td", "generalized-td:discount=0"]),
  ],
} satisfies ClaimSet;
