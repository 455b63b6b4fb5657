import { count, crossEntropy, defineMethod, nonNegative, squaredError, z } from "perennial/plugin";
import { stepSize } from "../../../optimizers/plain/descent.ts";
import { logRange, stepsAround } from "../../../optimizers/plain/ranges.ts";
import { refuseRegression } from "../classes.ts";
import { DER_PAPER } from "./papers.ts";

export default defineMethod({
  id: "der",
  version: 1,
  title: "Dark experience replay",
  description:
    "Replays stored samples against the outputs that they had when they were new. With a labelWeight above 0 it is " +
    "DER++, which replays a second draw against its labels.",
  paper: DER_PAPER,
  params: z.object({
    stepSize: stepSize(0.03),
    memory: count(500, 0).describe("How many samples the reservoir holds."),
    replay: count(10, 0).describe("How many stored samples each of the two draws takes."),
    logitWeight: nonNegative(0.5).describe("The weight of the squared error to the stored outputs (alpha)."),
    labelWeight: nonNegative(0.5).describe("The weight of the loss on stored labels (beta). 0 gives plain DER."),
  }),
  // The longest replay comes to 25 gradients a sample, the usual cap.
  search: {
    stepSize: stepsAround(0.006),
    logitWeight: logRange(0.1, 3),
    labelWeight: logRange(0.3, 10),
    replay: [12, 4],
  },
  privileges: ["stored-samples"],
  refuses: refuseRegression,
  create({ model, params, memory }) {
    const stored = memory(params.memory, { fields: { logits: model.shape.outputs } });
    const descend = model.rule(({ w, g }) => w.sub(g.mul(params.stepSize)));
    const draw = (weight: number): ReturnType<typeof stored.sample> => stored.sample(weight > 0 ? params.replay : 0);
    return {
      learn(batch) {
        const [dark, labelled] = [draw(params.logitWeight), draw(params.labelWeight)];
        const outputs = model.trace(batch);
        crossEntropy(outputs, batch)
          .add(squaredError(model.trace(dark), dark.logits).mul(params.logitWeight))
          .add(crossEntropy(model.trace(labelled), labelled).mul(params.labelWeight))
          .backward();
        descend();
        stored.offer(batch, { logits: outputs });
      },
    };
  },
});
