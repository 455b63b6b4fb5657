import { count, defineMethod, math, positive, z } from "perennial/plugin";
import { stepsAround } from "../../../optimizers/plain/ranges.ts";
import { refuseRegression } from "../classes.ts";

/** The constants of the authors' training. */
const [MOMENTUM, DECAY, LONGEST_GRADIENT] = [0.9, 1e-6, 10];
/** Shares of the step size: in the first epoch, and where a cosine ends. */
const [WARM_UP, FLOOR] = [0.1, 0.01];

/** After the warm-up come cosines of 1, 2, 4 ... epochs. The last is shortened to end with the training. */
function schedule(epoch: number, epochs: number): number {
  if (epoch === 0) return WARM_UP;
  const start = 1 << (31 - Math.clz32(epoch));
  const phase = (epoch - start) / Math.min(start, epochs - start);
  return FLOOR + ((1 - FLOOR) * (1 + math.cos(Math.PI * phase))) / 2;
}

export default defineMethod({
  id: "gdumb",
  version: 1,
  title: "GDumb",
  description:
    "Only stores samples, equally many of each class. After each task it trains the network from its first weights " +
    "on those alone, so within a task it predicts with what the last one left.",
  paper: {
    authors: "Prabhu, Torr and Dokania",
    title: "GDumb: A Simple Approach that Questions Our Progress in Continual Learning",
    year: 2020,
    url: "https://doi.org/10.1007/978-3-030-58536-5_31",
  },
  params: z.object({
    stepSize: positive(0.05).describe("The step size at the start of each cosine."),
    memory: count(500).describe("How many samples are stored."),
    epochs: count(128).describe("Passes over the memory in each training."),
    batchSize: count(16).describe("The stored samples in each step."),
    period: z.int().min(1).optional().describe("Train after every so many samples. Default: at each task's end."),
  }),
  // With tasks of 1,000 samples, 48 epochs stay within 25 gradients a sample, the usual cap.
  search: { stepSize: stepsAround(0.03), epochs: [32, 48], batchSize: [8, 16, 32] },
  privileges: ({ period }) => (period ? ["stored-samples"] : ["task-boundaries", "stored-samples"]),
  refuses: refuseRegression,
  create({ model, params, memory, random, state }) {
    const [stored, untrained] = [memory(params.memory, { balanced: true }), model.clone()];
    const [velocity, rate, clock] = [model.vector(), model.scalar(), state.record({ samples: 0 })];
    const descend = model.rule(({ w, g }) => {
      const clipped = g.div(g.norm().div(LONGEST_GRADIENT).atLeast(1));
      return w.sub(velocity.set(velocity.mul(MOMENTUM).add(clipped).add(w.mul(DECAY))).mul(rate));
    });

    function train(): void {
      model.copyFrom(untrained);
      velocity.fill(0);
      for (let epoch = 0; epoch < params.epochs; epoch++) {
        rate.value = params.stepSize * schedule(epoch, params.epochs);
        const order = random.permutation(stored.size);
        for (let first = 0; first < order.length; first += params.batchSize) {
          model.backward(stored.gather(order.subarray(first, first + params.batchSize)));
          descend();
        }
      }
    }

    const { period } = params;
    if (!period) return { learn: (batch) => stored.offer(batch), endTask: train };
    return {
      learn(batch) {
        stored.offer(batch);
        clock.samples += batch.size;
        if (clock.samples >= period) train();
        clock.samples %= period;
      },
    };
  },
});
