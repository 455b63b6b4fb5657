import { type Action, defineMethod, type Random } from "perennial/plugin";
import { AGENT } from "./params.ts";

export default defineMethod({
  ...AGENT,
  id: "random-policy",
  title: "Random policy",
  description: "Takes every action equally often and learns nothing: the floor of each table.",
  baseline: true,
  create({ stream: { actionKind, actionCount }, random }) {
    const choose = (source: Random): Action =>
      actionKind === "discrete"
        ? source.integer(actionCount)
        : Array.from({ length: actionCount }, () => 2 * source.uniform() - 1);
    return { act: () => choose(random), exploit: (_observation, source) => choose(source), learn() {} };
  },
});
