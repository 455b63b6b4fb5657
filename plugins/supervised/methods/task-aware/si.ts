import { defineMethod, nonNegative, positive, z } from "perennial/plugin";
import { stepSize } from "../../../optimizers/plain/descent.ts";
import { logRange, SGD_STEPS } from "../../../optimizers/plain/ranges.ts";

export default defineMethod({
  id: "si",
  version: 1,
  title: "Synaptic intelligence",
  description:
    "SGD, with a pull toward the weights that the last task ended on, as strong as each weight's share in lowering " +
    "the loss of past tasks.",
  paper: {
    authors: "Zenke, Poole and Ganguli",
    title: "Continual Learning Through Synaptic Intelligence",
    year: 2017,
    url: "https://arxiv.org/abs/1703.04200",
  },
  params: z.object({
    stepSize: stepSize(0.01),
    strength: nonNegative(1).describe("The weight of the penalty, importance × (w - w*)^2 (c)."),
    damping: positive(1).describe("What joins a weight's squared change over a task, to divide its credit by (xi)."),
    variant: z
      .enum(["buzzega", "paper"])
      .default("buzzega")
      .describe(
        "buzzega: clip the gradient to ±1, and credit a weight for the penalty's fall too, as the baseline of DER " +
          "does. paper: no clipping, and credit for the task's loss alone.",
      ),
  }),
  search: { stepSize: SGD_STEPS, strength: logRange(0.1, 30), damping: logRange(0.1, 10) },
  privileges: ["task-boundaries"],
  create({ model, params }) {
    // The paper's omega, Omega and theta with a tilde.
    const [credit, importance, anchor] = [model.vector(), model.vector(), model.vector()];
    anchor.copyFrom(model.weights);
    const asPrinted = params.variant === "paper";

    const descend = model.rule(({ w, g }) => {
      const total = g.add(importance.mul(w.sub(anchor)).mul(2 * params.strength));
      const direction = asPrinted ? total : total.clip(-1, 1);
      const step = direction.mul(params.stepSize);
      credit.set(credit.add(step.mul(asPrinted ? g : direction)));
      return w.sub(step);
    });
    const consolidate = model.rule(({ w }) => {
      importance.set(importance.add(credit.div(w.sub(anchor).square().add(params.damping))));
      anchor.set(w);
      credit.set(0);
    });

    return {
      learn(batch) {
        model.backward(batch);
        descend();
      },
      endTask: consolidate,
    };
  },
});
