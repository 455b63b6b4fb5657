// Committed before any evaluation seed of the drift contest ran.
import { type ClaimSet, on } from "../claim.ts";

const STREAMS = [
  "weather",
  "electricity",
  "electricity,delay=48",
  "outdoor-objects",
  "outdoor-objects,delay=10",
  "keystroke",
];

export default {
  page: "leaderboard/drift.md",
  bundles: ["leaderboard/drift"],
  scale: "difference",
  floor: "no-change",
  claims: STREAMS.flatMap((stream) =>
    on(
      { paper: "Ours", stream: `in-order:dataset=${stream},warmUp=0.2` },
      ["Tuned SGD beats repeating the latest label", "sgd", "no-change"],
      ["UPGD's protection helps", "upgd", "upgd:protect=false"],
    ),
  ),
} satisfies ClaimSet;
