// What the text of each paper says about the order of its agents.
import { type ClaimSet, on } from "../claim.ts";

const [SCALAR, VECTOR, MIXED] = ["metatrace:form=scalar", "metatrace:form=vector,metaStepSize=0.0078125", "metatrace"];
const DELAYED = "delayed-rewards:base=tile-coding(base=mountain-car(steps=30000))";

export default {
  page: "leaderboard/control.md",
  bundles: ["leaderboard/control.jsonl"],
  scale: "difference",
  claims: [
    ...on(
      { paper: "Metatrace", stream: "drifting-mountain-car", metric: "final-return" },
      ["The scalar form beats a fixed step under drift", SCALAR, "ac-lambda"],
      ["So does the vector form", VECTOR, "ac-lambda"],
      [
        "The vector form at the meta step size of the others",
        "metatrace:form=vector",
        "ac-lambda",
        { relation: "unstated" },
      ],
      ["So does the mixed form", MIXED, "ac-lambda"],
      [
        "The mixed form against a fixed step four times as large",
        MIXED,
        "ac-lambda:stepSize=0.00390625",
        { relation: "unstated" },
      ],
      ["The mixed form beats the scalar one", MIXED, SCALAR],
      ["The mixed form beats the vector one", MIXED, VECTOR],
    ),
    ...on(
      { paper: "Discounting mismatch", stream: "flipped-rewards" },
      ["DisPPO beats PPO with flipped rewards", "dis-ppo", "ppo"],
      ["So does AuxPPO", "aux-ppo", "ppo"],
    ),
    ...on({ paper: "MER", stream: "catcher", metric: "first-task-return" }, [
      "MER keeps the first Catcher task better than replay",
      "dqn-mer",
      "dqn",
    ]),
    ...on({ paper: "MER", stream: "flappy-bird", metric: "first-task-return" }, [
      "And the first Flappy Bird task",
      "dqn-mer",
      "dqn",
    ]),
    ...on({ paper: "GRAPE", stream: "frozen-lake:steps=5000000", metric: "final-return" }, [
      "GRAPE ends above Retrace with blocks of 250",
      "grape-control",
      "retrace-control",
    ]),
    ...on({ paper: "Gradient bias", stream: "random-mdp" }, [
      "LVC tunes the discount better than the plain estimator",
      "mgrl",
      "mgrl:estimator=plain",
    ]),
    ...on(
      { paper: "OHT-ES", stream: DELAYED },
      ["Five steps beat one under delay", "n-step-q:steps=5", "n-step-q"],
      ["Tuning n beats one step", "oht-es", "n-step-q"],
    ),
    ...on({ paper: "Forward TD", stream: "cart-pole:steps=30000" }, [
      "Forward Sarsa(λ) beats Sarsa(λ)",
      "forward-sarsa",
      "network-sarsa",
    ]),
    ...on({ paper: "SARSA(Δ)", stream: "cliff-walking" }, [
      "SARSA(Δ) beats n-step Sarsa",
      "sarsa-delta",
      "n-step-sarsa",
    ]),
  ],
} satisfies ClaimSet;
