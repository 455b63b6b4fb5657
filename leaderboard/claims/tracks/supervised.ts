import { type Claim, type ClaimSet, on } from "../claim.ts";

const labelPermuted = (stream: string): Claim[] =>
  on(
    { paper: "UPGD", stream },
    ...["upgd", "s-ewc"].flatMap((method) =>
      ["sgdw", "shrink-perturb", "adamw"].map(
        (baseline) => ["Protecting useful weights pays where labels change", method, baseline] as const,
      ),
    ),
  );

export default {
  page: "leaderboard/reproduction.md",
  bundles: ["leaderboard/streaming.jsonl"],
  scale: "difference",
  claims: [
    ...labelPermuted("label-permuted-emnist:dataset=emnist47-sample,tasks=100"),
    ...labelPermuted("label-permuted-cifar10:dataset=cifar10-jpeg,tasks=100"),
  ],
} satisfies ClaimSet;
