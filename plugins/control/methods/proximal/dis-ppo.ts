import { defineMethod } from "perennial/plugin";
import { returnCritic } from "./critics.ts";
import { actorDiscount, criticDiscount, PROXIMAL, proximalParams, proximalSearch } from "./params.ts";
import { discountedBy, proximalAgent } from "./rounds.ts";

export default defineMethod({
  ...PROXIMAL,
  id: "dis-ppo",
  title: "DisPPO",
  description: "PPO whose actor discounts each step by its time, as the policy gradient theorem asks.",
  params: proximalParams.extend({ criticDiscount, actorDiscount }),
  search: proximalSearch,
  create(context) {
    const { stream, params } = context;
    const early = discountedBy(params.actorDiscount ?? stream.discount);
    return proximalAgent(context, returnCritic(params.criticDiscount ?? stream.discount), [early]);
  },
});
