import { defineMethod, z } from "perennial/plugin";
import { oneStepCritic } from "./critics.ts";
import { criticDiscount, PROXIMAL, proximalParams, proximalSearch } from "./params.ts";
import { proximalAgent } from "./rounds.ts";

export default defineMethod({
  ...PROXIMAL,
  id: "ppo-td-ex",
  title: "PPO-TD-Ex",
  description: "PPO-TD whose critic's targets are averaged over further transitions from a simulator.",
  params: proximalParams.extend({
    criticDiscount,
    sideSamples: z.int().min(0).max(256).default(2).describe("Further transitions from each state (N)."),
  }),
  search: proximalSearch,
  privileges: ["stored-samples", "simulator"],
  create(context) {
    const { stream, params } = context;
    const critic = oneStepCritic(params.criticDiscount ?? stream.discount, params.sideSamples);
    // The paper discounts this variant's targets, but not its advantages.
    return proximalAgent(context, { ...critic, discount: 1 });
  },
});
