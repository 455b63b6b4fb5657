import { crossEntropy, defineMethod, nonNegative, positive, softmax, z } from "perennial/plugin";
import { descend, stepSize, weightDecay } from "../../../optimizers/plain/descent.ts";
import { logRange, SGD_STEPS } from "../../../optimizers/plain/ranges.ts";
import { refuseRegression } from "../classes.ts";

export default defineMethod({
  id: "lwf",
  version: 1,
  title: "Learning without forgetting",
  description: "On new samples, keeps the old classes' probabilities near those that the last task's network gives.",
  paper: {
    authors: "Li and Hoiem",
    title: "Learning without Forgetting",
    year: 2017,
    url: "https://arxiv.org/abs/1606.09282",
  },
  params: z.object({
    stepSize: stepSize(0.01),
    strength: nonNegative(1).describe("The weight of the loss against the old network (alpha)."),
    temperature: positive(2).describe("What both networks' outputs are divided by in that loss."),
    weightDecay: weightDecay(0),
    seenOnly: z.boolean().default(true).describe("Whether the loss on labels leaves out the classes not yet seen."),
  }),
  search: { stepSize: SGD_STEPS, strength: logRange(0.1, 10), temperature: [1, 2, 4] },
  privileges: ["task-boundaries"],
  refuses: refuseRegression,
  create({ model, params, state }) {
    const { outputs: count, heads = [count] } = model.shape;
    const [teacher, seen, old] = [model.clone(), state.float32(count), state.float32(count)];
    const step = model.rule(({ w, g }) => descend(w, g, params));
    return {
      learn(batch) {
        seen.set(
          model
            .targets(batch)
            .max("column")
            .atLeast(model.matrix(1, count, seen)).values,
        );
        const outputs = model.trace(batch);
        let loss = crossEntropy(outputs, batch, { mask: model.matrix(1, count, params.seenOnly ? seen : 1) });
        if (params.strength > 0 && old.includes(1)) {
          const [mask, taught] = [
            model.matrix(1, count, old),
            teacher.trace(batch, "evaluation").div(params.temperature),
          ];
          for (const head of heads.keys()) {
            const targets = softmax(taught, batch, { mask, head });
            loss = loss.add(
              crossEntropy(outputs.div(params.temperature), batch, { mask, head, targets }).mul(params.strength),
            );
          }
        }
        loss.backward();
        step();
      },
      endTask() {
        teacher.copyFrom(model);
        old.set(seen);
      },
    };
  },
});
