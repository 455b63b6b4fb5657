import { defineMethod } from "perennial/plugin";
import { returnCritic } from "./critics.ts";
import { criticDiscount, PROXIMAL, proximalParams, proximalSearch } from "./params.ts";
import { proximalAgent } from "./rounds.ts";

export default defineMethod({
  ...PROXIMAL,
  id: "ppo",
  title: "PPO",
  description: "Schulman and others' clipped policy optimisation, with a critic that learns whole returns.",
  params: proximalParams.extend({ criticDiscount }),
  search: proximalSearch,
  create: (context) => proximalAgent(context, returnCritic(context.params.criticDiscount ?? context.stream.discount)),
});
