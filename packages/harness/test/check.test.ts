import { defineMethod } from "perennial/plugin";
import { expect, test } from "vitest";
import { testWorkspace } from "../../../test/support/run.ts";
import { checkPlugin } from "../src/check/check.ts";

async function stateVerdict(create) {
  const agent = defineMethod({ id: "mine", version: 1, title: "Mine", track: "control", baseline: true, create });
  const { checks } = await checkPlugin("method", { id: "mine", params: {} }, testWorkspace([agent]));
  return checks.find(({ id }) => id === "state");
}

test("state that a checkpoint cannot hold fails the check", async () => {
  const verdict = await stateVerdict(({ state, stream }) => {
    const kept = state.record({ visits: new Map() });
    const act = () => (stream.actionKind === "discrete" ? 0 : [0]);
    return { act, exploit: act, learn: ({ time }) => kept.visits.set(time, true) };
  });
  expect(verdict).toMatchObject({ status: "failed", reason: expect.stringContaining("holds a Map") });
});
