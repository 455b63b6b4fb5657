import { type Batch, count, defineMethod, type Inputs, type Matrix, refuse, softmax, z } from "perennial/plugin";
import { stepSize } from "../../../optimizers/plain/descent.ts";
import { stepsAround } from "../../../optimizers/plain/ranges.ts";
import { refuseRegression } from "../classes.ts";
import { createExemplars } from "./exemplars.ts";

/** The output of a class with no exemplar. Those of the others are cosines. */
const UNSEEN = -2;

const unit = (rows: Matrix): Matrix => rows.div(rows.norm("row").atLeast(1e-12));

export default defineMethod({
  id: "icarl",
  version: 1,
  title: "iCaRL",
  description:
    "Replays exemplars, holds earlier classes' outputs to those of the last task's network, and predicts the class " +
    "whose exemplars' mean features are nearest.",
  paper: {
    authors: "Rebuffi, Kolesnikov, Sperl and Lampert",
    title: "iCaRL: Incremental Classifier and Representation Learning",
    year: 2017,
    url: "https://arxiv.org/abs/1611.07725",
  },
  params: z.object({
    stepSize: stepSize(0.5),
    memory: count(500).describe("How many samples are stored, those of the task in progress included (K)."),
    replay: count(10, 0).describe("How many exemplars join each step."),
    refresh: count(100).describe("Within a task, the class means are computed again after every so many samples."),
  }),
  // The longest replay comes to 25 gradients a sample, the usual cap.
  search: { stepSize: stepsAround(0.7), replay: [4, 10, 24] },
  privileges: ["task-boundaries", "stored-samples"],
  refuses(stream, { memory }) {
    const { outputs } = stream.shape;
    const tooSmall = `a memory of ${memory} leaves no exemplar for each of ${outputs} classes. Set memory=${outputs} or more.`;
    return refuseRegression(stream) ?? (memory < outputs ? tooSmall : undefined);
  },
  create(context) {
    const { model, params, state } = context;
    const last = model.layers[model.layers.length - 1];
    if (last.kind !== "dense") refuse("iCaRL takes its features from a dense last layer. Use a model that has one.");
    const [{ outputs }, { inputs: width }] = [model.shape, last.tensors[0]];
    const [exemplars, teacher, means] = [createExemplars(context), model.clone(), state.float32(outputs * width)];
    /** The classes met so far, and those met in the task in progress. */
    const [seen, current] = [state.float32(outputs), state.float32(outputs)];
    const clock = state.record({ samples: 0 });
    const descend = model.rule(({ w, g }) => w.sub(g.mul(params.stepSize)));
    const row = (flags: Float32Array): Matrix => model.matrix(1, outputs, flags);
    const features = (batch: Inputs): Matrix => unit(model.trace(batch, "evaluation").features());

    /** Sigmoid cross-entropy: with labels for the current classes of a sample's head, and the teacher for the past ones. */
    function loss(all: Batch): Matrix {
      const [logits, past] = [model.trace(all), row(seen).sub(row(current))];
      const ownHead = softmax(model.matrix(all.size, outputs), all).gt(0);
      const mask = ownHead.mul(row(current)).add(past);
      const labels = model.targets(all);
      const targets = past.values.includes(1)
        ? past.select(teacher.trace(all, "evaluation").sigmoid().detach(), labels)
        : labels;
      return logits.softplus().sub(logits.mul(targets)).mul(mask).sum("row").div(mask.sum("row")).mean();
    }

    function refresh(): void {
      for (const output of seen.keys()) {
        if (seen[output]) means.set(unit(features(exemplars.of(output)).mean("column")).values, output * width);
      }
      clock.samples = 0;
    }

    return {
      // Among unit vectors, the nearest is the one with the largest cosine.
      predict: (batch) =>
        row(seen).select(features(batch).matmul(model.matrix(outputs, width, means).transpose()), UNSEEN).values,
      learn(batch) {
        const labels = model.targets(batch).values;
        const classes = Array.from({ length: batch.size }, (_, at) => labels.indexOf(1, at * outputs) % outputs);
        const meetsNewClass = classes.some((output) => !seen[output]);
        for (const output of classes) seen[output] = current[output] = 1;
        loss(exemplars.sample(params.replay, { after: batch })).backward();
        descend();
        for (const [at, output] of classes.entries()) exemplars.offer(batch, at, output);
        clock.samples += batch.size;
        if (meetsNewClass || clock.samples >= params.refresh) refresh();
      },
      endTask() {
        for (const output of current.keys())
          if (current[output]) exemplars.herd(output, features(exemplars.of(output)));
        refresh();
        teacher.copyFrom(model);
        current.fill(0);
      },
    };
  },
});
