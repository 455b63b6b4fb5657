// Committed before any evaluation seed of the contest ran.
import { type ClaimSet, on, type Side } from "../claim.ts";

const INPUT_PERMUTED = "input-permuted-mnist:tasks=60,samplesPerTask=2500";
const LABEL_PERMUTED = "label-permuted-mnist:tasks=40,samplesPerTask=1000";
const TASKS = ["permuted-mnist:tasks=10", "rotated-mnist:tasks=10"];
const CLASSES = "split-mnist:samplesPerTask=1000";

/** A contest has one row of each, whatever its search chose. */
const tuned = (spec: string): Side => ({ best: spec });
const [SGD, UPGD] = [tuned("sgd"), tuned("upgd:protect=true")];

export default {
  page: "leaderboard/core.md",
  bundles: ["leaderboard/core"],
  scale: "difference",
  isOpen: true,
  claims: [
    ...on({ paper: "Continual backprop", stream: INPUT_PERMUTED, metric: "forgetting" }, [
      "Tuned SGD loses plasticity, where chance has none to lose",
      tuned("chance"),
      SGD,
      { margin: 0.02 },
    ]),
    ...on(
      { paper: "Continual backprop", stream: INPUT_PERMUTED },
      ["Resetting idle units keeps plasticity", tuned("continual-backprop"), SGD],
      ["So does shrinking and perturbing", tuned("shrink-perturb"), SGD],
    ),
    ...on({ paper: "L2 Init", stream: INPUT_PERMUTED }, [
      "A pull to the start keeps plasticity",
      tuned("l2-init"),
      SGD,
    ]),
    ...[INPUT_PERMUTED, LABEL_PERMUTED].flatMap((stream) =>
      on({ paper: "UPGD", stream }, ["UPGD beats SGD", UPGD, SGD]),
    ),
    ...on(
      { paper: "UPGD", stream: LABEL_PERMUTED },
      ["It is the protection of useful weights that pays", UPGD, tuned("upgd:protect=false")],
      ["Streaming EWC keeps features too", tuned("s-ewc"), SGD],
    ),
    ...TASKS.flatMap((stream) => [
      ...on(
        { paper: "MER", stream },
        ["Replay retains more than SGD", tuned("er"), SGD],
        ["MER retains more than plain replay", tuned("mer"), tuned("er")],
        ["EWC retains more than SGD", tuned("ewc"), SGD],
      ),
      ...on(
        { paper: "SGP", stream },
        ["Projection retains more than SGD", tuned("gpm"), SGD],
        ["Scaling the projection retains more still", tuned("sgp"), tuned("gpm")],
      ),
    ]),
    ...on(
      { paper: "Three scenarios", stream: CLASSES },
      ["Replay can add classes", tuned("er"), SGD],
      ["EWC cannot", tuned("ewc"), SGD, { relation: "alike", margin: 0.02 }],
    ),
  ],
} satisfies ClaimSet;
