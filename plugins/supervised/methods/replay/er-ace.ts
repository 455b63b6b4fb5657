import { count, crossEntropy, defineMethod, type Matrix, refuse, type Trace, z } from "perennial/plugin";
import { stepSize } from "../../../optimizers/plain/descent.ts";
import { stepsAround } from "../../../optimizers/plain/ranges.ts";
import { refuseRegression } from "../classes.ts";

/** The constants of the authors' cosine head. */
const [SCALE, EPSILON] = [10, 1e-5];

const unit = (vectors: Matrix, span: "row" | "column"): Matrix => vectors.div(vectors.norm(span).add(EPSILON));

export default defineMethod({
  id: "er-ace",
  version: 1,
  title: "ER-ACE",
  description: "Replay in which new samples do not compete with old classes that are absent from their batch.",
  paper: {
    authors: "Caccia, Aljundi, Asadi, Tuytelaars, Pineau and Belilovsky",
    title: "New Insights on Reducing Abrupt Representation Change in Online Continual Learning",
    year: 2022,
    url: "https://arxiv.org/abs/2104.05025",
  },
  params: z.object({
    stepSize: stepSize(0.03),
    memory: count(500, 0).describe("How many samples the reservoir holds."),
    replay: count(10, 0).describe("How many stored samples join each step."),
    head: z
      .enum(["cosine", "linear"])
      .default("cosine")
      .describe("An output is 10 times the cosine between the features and a class's weights, or the model's own."),
  }),
  search: { stepSize: stepsAround(0.02), replay: [4, 10, 24], head: ["cosine", "linear"] },
  privileges: ["stored-samples"],
  refuses: refuseRegression,
  create({ model, params, memory, state }) {
    const last = model.layers[model.layers.length - 1];
    if (params.head === "cosine" && last.kind !== "dense")
      refuse("A cosine head needs a dense last layer. Set head=linear.");
    const [stored, seen] = [memory(params.memory), state.float32(model.shape.outputs)];
    const descend = model.rule(({ w, g }) => w.sub(g.mul(params.stepSize)));
    const classes = model.weights.matrix(last.tensors[0]);
    const logits = (trace: Trace): Matrix =>
      params.head === "linear" ? trace : unit(trace.features(), "row").matmul(unit(classes, "column")).mul(SCALE);
    return {
      predict: (batch) => logits(model.trace(batch, "evaluation")).values,
      learn(batch) {
        const replayed = stored.sample(params.replay);
        const [present, old] = [model.targets(batch).max("column"), model.matrix(1, seen.length, seen)];
        crossEntropy(logits(model.trace(batch)), batch, { mask: present.add(old.oneMinus()) })
          .add(crossEntropy(logits(model.trace(replayed)), replayed))
          .backward();
        descend();
        seen.set(old.atLeast(present).values);
        stored.offer(batch);
      },
    };
  },
});
