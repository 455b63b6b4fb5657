import { defineMethod } from "perennial/plugin";
import { oneStepCritic } from "./critics.ts";
import { criticDiscount, PROXIMAL, proximalParams, proximalSearch } from "./params.ts";
import { proximalAgent } from "./rounds.ts";

export default defineMethod({
  ...PROXIMAL,
  id: "ppo-td",
  title: "PPO-TD",
  description: "PPO whose critic learns one-step targets, which are formed anew for each batch.",
  params: proximalParams.extend({ criticDiscount }),
  search: proximalSearch,
  create: (context) => proximalAgent(context, oneStepCritic(context.params.criticDiscount ?? context.stream.discount)),
});
