// What the text of each paper says about the order of its agents. Committed before any evaluation seed of the contest ran.
import { type ClaimSet, on } from "../claim.ts";

const [SCALAR, VECTOR, MIXED] = ["metatrace:form=scalar", "metatrace:form=vector", "metatrace"];
const UNADAPTED = "metatrace:form=scalar,metaStepSize=0";
const OHT = "oht-es:steps=[1,2,3,4,5]";
const UNSTATED = { relation: "unstated" } as const;

// biome-ignore format: one claim a line reads as the table that it becomes.
export default {
  page: "leaderboard/control.md",
  bundles: ["leaderboard/control"],
  scale: "difference",
  floor: "random-policy",
  isOpen: true,
  claims: [
    // The search aims at the return, and the paper judges by the last episodes.
    ...["return", "final-return"].flatMap((metric) => on({ paper: "Metatrace", stream: "drifting-mountain-car", metric },
      ["The scalar form beats a fixed step under drift", SCALAR, "ac-lambda"],
      ["So does the vector form", VECTOR, "ac-lambda"],
      ["So does the mixed form", MIXED, "ac-lambda"],
      ["It is the meta-gradient that pays", MIXED, UNADAPTED],
      ["The mixed form is the best", MIXED, SCALAR],
      ["The mixed form is the best", MIXED, VECTOR])),
    ...on({ paper: "Metatrace", stream: "tile-coding" },
      ["Without drift, beside a fixed step", SCALAR, "ac-lambda", UNSTATED],
      ["Without drift, beside no meta-gradient", SCALAR, UNADAPTED, UNSTATED]),

    ...on({ paper: "Discounting mismatch", stream: "flipped-rewards" },
      ["DisPPO beats PPO with flipped rewards", "dis-ppo", "ppo"],
      ["So does AuxPPO", "aux-ppo", "ppo"]),

    ...["catcher", "flappy-bird"].flatMap((stream) => on({ paper: "MER", stream, metric: "first-task-return" },
      ["MER keeps the first task better than replay", "dqn-mer", "dqn"],
      ["It is the meta-update that pays", "dqn-mer", "dqn-mer:acrossBatchRate=1"])),

    ...on({ paper: "GRAPE", stream: "frozen-lake:steps=5000000", metric: "final-return" },
      ["GRAPE ends above Retrace with blocks of 250", "grape-control", "retrace-control"],
      ["It is the gap that pays", "grape-control", "grape-control:gap=0"]),

    ...on({ paper: "Gradient bias", stream: "random-mdp" },
      ["LVC tunes the discount better than the plain estimator", "mgrl", "mgrl:estimator=plain"],
      ["Tuning the discount pays", "mgrl", "mgrl:metaStepSize=0"],
      ["Beside A2C, which keeps all its updates", "mgrl", "a2c", UNSTATED]),

    ...on({ paper: "OHT-ES", stream: "delayed-rewards:base=tile-coding(base=mountain-car(steps=200000))" },
      ["Five steps beat one under delay", "n-step-q:steps=5", "n-step-q:steps=1"],
      ["Tuning n beats an even choice of it", OHT, `${OHT},metaStepSize=0`]),
    ...on({ paper: "OHT-ES", stream: "delayed-rewards:base=tile-coding(base=mountain-car(steps=200000))", metric: "final-return" },
      ["Tuning n ends above five steps", OHT, "n-step-q:steps=5"]),

    ...on({ paper: "Forward TD", stream: "cart-pole:steps=30000" },
      ["Forward Sarsa(λ) beats Sarsa(λ)", "forward-sarsa", "network-sarsa"]),
    ...on({ paper: "Ours", stream: "cart-pole:steps=30000" },
      ["DQN needs targets of several steps here", "dqn", "dqn:steps=1"],
      ["AdaUPGD does better when it leaves the critic to Adam", "ppo:optimizer=ada-upgd,criticOptimizer=adamw", "ppo:optimizer=ada-upgd"]),
    ...on({ paper: "Ours", stream: "cart-pole:steps=30000", metric: "final-return" },
      ["DQN ends higher still with longer targets from an older network", "dqn:steps=10,targetPeriod=1000", "dqn"]),

    ...on({ paper: "True online", stream: "tile-coding" },
      ["True online Sarsa(λ) beats Sarsa(λ)", "true-online-sarsa", "sarsa-lambda"]),
    ...on({ paper: "SARSA(Δ)", stream: "cliff-walking" },
      ["SARSA(Δ) beats n-step Sarsa", "sarsa-delta", "n-step-sarsa"]),
  ],
} satisfies ClaimSet;
