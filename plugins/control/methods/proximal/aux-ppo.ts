import { defineMethod } from "perennial/plugin";
import { returnCritic } from "./critics.ts";
import { actorDiscount, criticDiscount, PROXIMAL, proximalParams, proximalSearch } from "./params.ts";
import { discountedBy, proximalAgent } from "./rounds.ts";

export default defineMethod({
  ...PROXIMAL,
  id: "aux-ppo",
  title: "AuxPPO",
  description:
    "DisPPO with a second head that takes the rest of each step's weight, and so shapes only the hidden layers.",
  params: proximalParams.extend({ criticDiscount, actorDiscount }),
  search: proximalSearch,
  create(context) {
    const { stream, params } = context;
    const early = discountedBy(params.actorDiscount ?? stream.discount);
    const late = (time: number): number => 1 - early(time);
    return proximalAgent(context, returnCritic(params.criticDiscount ?? stream.discount), [early, late]);
  },
});
