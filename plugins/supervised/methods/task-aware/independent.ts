import { defineMethod, type LayerSpec, z } from "perennial/plugin";
import { stepSize } from "../../../optimizers/plain/descent.ts";
import { stepsAround } from "../../../optimizers/plain/ranges.ts";
import { GEM_PAPER } from "../replay/papers.ts";

function narrowed(spec: LayerSpec, divisor: number): LayerSpec {
  if (spec.kind === "dense" || spec.kind === "convolution") {
    return { ...spec, units: Math.max(1, Math.floor(spec.units / divisor)) };
  }
  if (spec.kind !== "residual") return spec;
  const narrow = (inner: LayerSpec): LayerSpec => narrowed(inner, divisor);
  return { ...spec, layers: spec.layers.map(narrow), shortcut: spec.shortcut?.map(narrow) };
}

export default defineMethod({
  id: "independent",
  version: 1,
  title: "A network for each task",
  description: "SGD on separate networks, so that nothing is forgotten and nothing is shared.",
  paper: GEM_PAPER,
  params: z.object({
    stepSize: stepSize(0.01),
    narrow: z.boolean().default(false).describe("Divide each hidden layer's units or channels by the number of tasks."),
    inherit: z.boolean().default(false).describe("Start each network as a copy of the one that learned last."),
  }),
  search: { stepSize: stepsAround(0.01), inherit: [false, true] },
  // Appendix J.1 of the MER paper, which holds the total size equal to that of one network.
  presets: [{ streams: ["rotated-mnist", "permuted-mnist", "many-permutations"], params: { narrow: true } }],
  privileges: ["task-identity"],
  growsByTask: true,
  create({ model, params, state, tasks, task, network }) {
    const specs = model.specs.map((spec, at) =>
      params.narrow && at < model.specs.length - 1 ? narrowed(spec, tasks) : spec,
    );
    const networks = Array.from({ length: tasks }, (_, index) =>
      index === 0 && !params.narrow ? model : network(model.shape, specs),
    );
    const descents = networks.map((own) => own.rule(({ w, g }) => w.sub(g.mul(params.stepSize))));
    const latest = state.record({ task: 0 });
    return {
      predict: (batch) => networks[task()].predict(batch),
      learn(batch) {
        const now = task();
        if (params.inherit && now > latest.task) networks[now].copyFrom(networks[latest.task]);
        latest.task = now;
        networks[now].backward(batch);
        descents[now]();
      },
    };
  },
});
