// Committed before any evaluation seed of a centred row ran.
import { type ClaimSet, on } from "../claim.ts";

const LEADERS = ["continual-backprop", "shrink-perturb", "upgd"];

export default {
  page: "leaderboard/centered.md",
  bundles: ["leaderboard/centered"],
  scale: "difference",
  floor: "chance",
  claims: on(
    { paper: "Ours", stream: "input-permuted-mnist:tasks=60,samplesPerTask=2500" },
    ["Centring helps SGD", "centered", "sgd"],
    ...["sgd", "sgdw"].flatMap((plain) =>
      LEADERS.flatMap((leader) => [
        ["It leads with raw inputs", leader, plain] as const,
        [
          "It still leads when both are centred",
          `centered:base=${leader}`,
          plain === "sgd" ? "centered" : `centered:base=${plain}`,
        ] as const,
      ]),
    ),
  ),
} satisfies ClaimSet;
