import { defineMethod, z } from "perennial/plugin";
import { stepSize } from "./descent.ts";
import { SGD_STEPS } from "./ranges.ts";

export default defineMethod({
  id: "sgd",
  version: 1,
  title: "SGD",
  description: "Stochastic gradient descent, with nothing against forgetting or loss of plasticity.",
  role: "optimizer",
  baseline: true,
  params: z.object({ stepSize: stepSize(0.01) }),
  search: { stepSize: SGD_STEPS },
  presets: [
    // Appendix J.1 of the MER paper. It prints 0.003 for permuted-mnist, but its results are those of 0.001.
    { streams: ["rotated-mnist"], params: { stepSize: 0.0003 } },
    { streams: ["permuted-mnist"], params: { stepSize: 0.001 } },
    { streams: ["many-permutations"], params: { stepSize: 0.003 } },
    { streams: ["omniglot"], params: { stepSize: 0.1 } },
    // Table 4 of the SGP paper has no plain SGD: these are the step sizes of SGP itself.
    { streams: ["split-cifar100"], params: { stepSize: 0.05 } },
    { streams: ["cifar100-superclass"], params: { stepSize: 0.01 } },
    { streams: ["split-miniimagenet"], params: { stepSize: 0.1 } },
  ],
  create({ model, params }) {
    return { step: model.rule(({ w, g }) => w.sub(g.mul(params.stepSize))) };
  },
});
