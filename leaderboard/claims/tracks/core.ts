// Committed before any evaluation seed of the contest ran.
import { type ClaimSet, on } from "../claim.ts";

const INPUT_PERMUTED = "input-permuted-mnist:tasks=60,samplesPerTask=2500";
const LABEL_PERMUTED = "label-permuted-mnist:tasks=40,samplesPerTask=1000";
const TASKS = ["permuted-mnist:tasks=10", "rotated-mnist:tasks=10"];
const CLASSES = "split-mnist:samplesPerTask=1000";

export default {
  page: "leaderboard/core.md",
  bundles: ["leaderboard/core"],
  scale: "difference",
  floor: "chance",
  isOpen: true,
  claims: [
    ...on({ paper: "Continual backprop", stream: INPUT_PERMUTED, metric: "forgetting" }, [
      "Tuned SGD loses plasticity, where chance has none to lose",
      "chance",
      "sgd",
      { margin: 0.02 },
    ]),
    ...on(
      { paper: "Continual backprop", stream: INPUT_PERMUTED },
      ["Resetting idle units keeps plasticity", "continual-backprop", "sgd"],
      ["So does shrinking and perturbing", "shrink-perturb", "sgd"],
    ),
    ...on({ paper: "L2 Init", stream: INPUT_PERMUTED }, ["A pull to the start keeps plasticity", "l2-init", "sgd"]),
    ...[INPUT_PERMUTED, LABEL_PERMUTED].flatMap((stream) =>
      on({ paper: "UPGD", stream }, ["UPGD beats SGD", "upgd", "sgd"]),
    ),
    ...on(
      { paper: "UPGD", stream: LABEL_PERMUTED },
      ["It is the protection of useful weights that pays", "upgd", "upgd:protect=false"],
      ["Streaming EWC keeps features too", "s-ewc", "sgd"],
    ),
    ...TASKS.flatMap((stream) => [
      ...on(
        { paper: "MER", stream },
        ["Replay retains more than SGD", "er", "sgd"],
        ["MER retains more than plain replay", "mer", "er"],
        ["EWC retains more than SGD", "ewc", "sgd"],
      ),
      ...on(
        { paper: "SGP", stream },
        ["Projection retains more than SGD", "gpm", "sgd"],
        ["Scaling the projection retains more still", "sgp", "gpm"],
      ),
    ]),
    ...on(
      { paper: "Three scenarios", stream: CLASSES },
      ["Replay can add classes", "er", "sgd"],
      ["EWC cannot", "ewc", "sgd", { relation: "alike", margin: 0.02 }],
    ),
  ],
} satisfies ClaimSet;
