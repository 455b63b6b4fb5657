import { defineMethod, z } from "perennial/plugin";
import { fixedHorizonCritic } from "./critics.ts";
import { PROXIMAL, proximalParams, proximalSearch } from "./params.ts";
import { proximalAgent } from "./rounds.ts";

export default defineMethod({
  ...PROXIMAL,
  id: "ppo-fhtd",
  title: "PPO-FHTD",
  description: "PPO whose critic learns undiscounted returns over each horizon up to a fixed one.",
  params: proximalParams.extend({
    horizon: z.int().min(1).max(1024).default(64).describe("The rewards that the last head sums (H)."),
  }),
  search: (params) => proximalSearch(params, { horizon: [16, 64, 256] }),
  create: (context) => proximalAgent(context, fixedHorizonCritic(context.params.horizon)),
});
