// Plugins with one fault each, and the check that must find it.

const IMPORTS = 'import { defineMethod, defineMetric, defineModel, defineStream, z } from "perennial/plugin";';

/** A sound optimiser, unless its parts are replaced. */
function optimizer({ top = "", declare = "", create = "", step = "", hooks = "", rule = "w.sub(g.sign().mul(rate))" }) {
  return (id) => `${IMPORTS} ${top}
export default defineMethod({
  id: "${id}", version: 1, title: "Broken", role: "optimizer", ${declare}
  create(context) {
    const { model, state } = context;
    const rate = model.scalar(0.002);
    const descend = model.rule(({ w, g }) => ${rule});
    ${create};
    return { step() { ${step}; descend(); }, ${hooks} };
  },
});`;
}

const learner =
  (create, learn, hooks = "") =>
  (id) =>
    `${IMPORTS}
export default defineMethod({
  id: "${id}", version: 1, title: "Broken",
  create({ model, state, random }) {
    const descend = model.rule(({ w, g }) => w.sub(g.sign().mul(0.002)));
    ${create};
    return { learn(batch) { ${learn}; model.backward(batch); descend(); }, ${hooks} };
  },
});`;

const predictor =
  (step, create = "", predict = "") =>
  (id) =>
    `${IMPORTS}
export default defineMethod({
  id: "${id}", version: 1, title: "Broken", track: "prediction",
  refuses: ({ offPolicy, criterion }) => (offPolicy || criterion === "average" ? "it is on-policy" : undefined),
  create({ stream, state }) {
    const weights = state.float64(stream.featureCount);
    const value = (features) => features.reduce((sum, x, i) => sum + x * weights[i], 0);
    ${create};
    return {
      predict(features) { ${predict}; return value(features); },
      learn({ features, reward, nextFeatures, discount }) {
        const error = reward + discount * value(nextFeatures) - value(features);
        const step = ${step};
        features.forEach((x, i) => { weights[i] += step * x; });
      },
    };
  },
});`;

const stream =
  (draw, inTest = "0") =>
  (id) =>
    `${IMPORTS}
export default defineStream({
  id: "${id}", version: 1, title: "Broken", headline: "online-loss", model: { id: "mlp", params: { hidden: [] } },
  create: ({ random }) => ({
    shape: { input: [1, 1, 1], outputs: 1, loss: "squared-error" },
    tasks: 2,
    task: (task) => ({
      train: { count: 50, read(index, input) { input[0] = ${draw}; return 1; } },
      test: { count: 50, read(index, input) { input[0] = ${inTest}; return 1; } },
    }),
  }),
});`;

const metric = (create) => (id) =>
  `${IMPORTS}
export default defineMetric({
  id: "${id}", version: 1, title: "Broken", better: "lower", unit: "number", create({ state }) { ${create} },
});`;

const model = (layers) => (id) =>
  `${IMPORTS}
export default defineModel({ id: "${id}", version: 1, title: "Broken", create: ({ shape }) => [${layers}] });`;

/** Replays by its own cross-entropy over the outputs from `start`, to which `term` may add. */
const ownLoss =
  ({ start, term = "", declare = "", hooks = "" }) =>
  (id) =>
    `${IMPORTS} import { math } from "perennial/plugin";
export default defineMethod({
  id: "${id}", version: 1, title: "Broken", privileges: ["stored-samples", "task-identity"], ${declare}
  create({ model, memory, random, task }) {
    const { outputs, heads, loss } = model.shape;
    const [kept, teacher, classes] = [memory(30), model.clone(), heads?.[0] ?? outputs];
    const descend = model.rule(({ w, g }) => w.sub(g.mul(0.03)));
    return {
      learn(batch) {
        const all = kept.gather(kept.size ? [random.integer(kept.size)] : [], batch);
        const [old, out] = [teacher.predict(all), model.forward(all)];
        const g = new Float32Array(out.length);
        for (let row = 0; row < all.size; row++) {
          const first = row * outputs + ${start};
          const shares = out.slice(first, first + classes).map((value) => math.exp(value));
          const total = shares.reduce((a, b) => a + b);
          shares.forEach((share, at) => { g[first + at] = share / total - Number(at === all.labels[row]); });
          ${term};
        }
        if (loss === "squared-error") model.backward(all); else model.backwardFrom(g.map((value) => value / all.size));
        descend();
        for (let row = 0; row < batch.size; row++) kept.offer(batch, row);
      }, ${hooks}
    };
  },
});`;

const OWN_HEAD = "all.heads[row] * classes";
const DISTILS = "for (let at = row * outputs; at < first; at++) g[at] = 3 * (out[at] - old[at])";
const FROM_FIRST_HEAD = `predict(batch) {
  return model.predict(batch).map((_, at, all) => all[at - (at % outputs) + (at % classes)]);
}`;

/** `scale * f(x)`, with dropout where it is modal. `slope` and `byScale` are its derivatives. */
const layer = ({ f = "Math.max(x, 0)", slope = "a * Number(x > 0)", byScale = "+=", more = "" }) => `(() => {
  const keeps = ({ training, seed }, at) => (training && ${more.includes("modal")} ? 2 * (((seed >>> at % 29) + at) & 1) : 1);
  return {
    kind: "external", units: 16, ${more}
    tensors: [{ role: "scale", inputs: 1, units: 16, initial: new Array(16).fill(1) }],
    forward: (pass) => pass.inputs.map((x, at) => keeps(pass, at) * pass.weights[0][at % 16] * ${f}),
    backward(pass, gradient) {
      const scales = new Float32Array(16);
      const inputs = pass.inputs.map((x, at) => {
        const [a, g] = [pass.weights[0][at % 16], keeps(pass, at) * gradient[at]];
        scales[at % 16] ${byScale} g * ${f};
        return g * ${slope};
      });
      return { weights: [scales], inputs };
    },
  };
})()`;
const around = (options, activation = "none") =>
  `{ kind: "dense", units: 16, activation: "${activation}" }, ${layer(options)}, { kind: "dense", units: shape.outputs }`;
const SOFT = { f: "(x * x) / (1 + Math.abs(x))", slope: "(a * 2 * x) / (1 + Math.abs(x))" };

const hoarder = (kept, value) =>
  learner(
    `const width = model.shape.input[2]; const kept = ${kept}`,
    `const slot = random.integer(9); for (let at = 0; at < width; at++) { const x = batch.inputs[at]; kept[slot * width + at] = ${value}; }`,
  );
const withPreset = (create, step) =>
  optimizer({
    declare:
      'params: z.object({ on: z.boolean().default(false) }), presets: [{ streams: ["rotated-mnist"], params: { on: true } }],',
    create,
    step: `if (context.params.on) ${step}`,
  });

const RANDOM = { step: "rate.value = 0.004 * Math.random()" };
const PLAIN = { rule: "w.sub(g.mul(0.0137))" };
const BY_TASK = {
  create: "const kept = state.record({ ends: [] })",
  hooks: "endTask() { kept.ends.push(model.weights.edit((values) => values.slice())); }",
};
const BOUNDARIES = 'privileges: ["task-boundaries"],';

/** Id, source, the only check that fails (none for a sound plugin), and what its reason says. */
export const CASES = [
  ["sound", optimizer({})],
  ["throws", optimizer({ step: "model.nothing()" }), "runs", /not a function\n.*throws\.ts:9/],
  ["operator", optimizer({ rule: "w - 0.1 * g" }), "runs", /a\.add\(b\).*operator\.ts:7/s],
  ["diverges", optimizer({ rule: "w.sub(g.sqrt())" }), "runs", /diverged at step 2/],
  ["no-batches", learner("", 'if (batch.size > 1) throw new Error("one")'), "runs", /On 4 classes in batches/],
  ["refuses-all", optimizer({ declare: 'refuses: () => "never",' }), "runs", /--stream.*never/s],
  ["asks-task", optimizer({ step: "context.task()" }), "privileges", /task-identity/],
  ["hears-tasks", optimizer({ hooks: "endTask() {}" }), "privileges", /task-boundaries/],
  ["asks-memory", optimizer({ create: "context.memory(5)" }), "privileges", /stored-samples/],
  [
    "hoards",
    learner("const kept = state.float32(16 * 9)", "kept.set(batch.inputs.subarray(0, 16), 16 * random.integer(9))"),
    "privileges",
    /holds \d past samples/,
  ],
  ["random", optimizer(RANDOM), "same-seed", /different results/],
  ["random-declared", optimizer({ ...RANDOM, declare: "sameBits: false," })],
  ["global", optimizer({ top: "let steps = 0;", step: "rate.value = 0.002 + 1e-9 * steps++" }), "same-seed", /seed/],
  [
    "knows-backend",
    optimizer({ step: 'if (model.weights.array.home.device.compiler.name === "wasm") rate.value = 0.003' }),
    "backends",
    /native and the wasm/,
  ],
  ["engine-math", optimizer({ step: "rate.value = Math.exp(-6)" }), "portable-math", /Math\.exp/],
  [
    "predict-draws",
    learner("", "", "predict(batch) { random.uniform(); return model.predict(batch); }"),
    "read-only",
    /extra prediction/,
  ],
  ["closure", optimizer({ create: "let steps = 0", step: "rate.value = 0.002 + 0.01 / ++steps" }), "state", /resumed/],
  [
    "history",
    optimizer({ create: "const kept = state.record({ rates: [] })", step: "kept.rates.push(1)" }),
    "memory",
    /Its state keeps growing with the steps/,
  ],
  [
    "fills-up",
    optimizer({
      create: "const kept = state.record({ all: [] })",
      step: "if (kept.all.length < 5000) kept.all.push(1)",
    }),
  ],
  [
    "leaks",
    optimizer({ create: "const all = []", step: "all.push(new Float32Array(8))" }),
    "memory",
    /outside the context/,
  ],
  ["by-task", optimizer({ ...BY_TASK, declare: BOUNDARIES }), "memory", /number of tasks/],
  ["by-task-declared", optimizer({ ...BY_TASK, declare: `${BOUNDARIES} growsByTask: true,` })],
  ["ascends", optimizer({ rule: "w.add(g.sign().mul(1e-4))" }), "learns", /online-accuracy was 0/],
  ["plain", optimizer(PLAIN), "not-plain", /plain SGD with a step size of 0\.0137/],
  ["plain-declared", optimizer({ ...PLAIN, declare: "baseline: true," })],

  ["hoards-bytes", hoarder("new Uint8Array(state.int32(9 * width).buffer)", "x * 255"), "privileges", /holds 9 past/],
  ["hoards-doubles", hoarder("state.float64(9 * width)", "(x - 0.13) / 0.31"), "privileges", /holds 9 past/],
  [
    "hoards-bits",
    hoarder("state.record({ all: new Array(9 * width).fill(0) }).all", "Math.round(x)"),
    "privileges",
    /holds 9 past/,
  ],
  ["keeps-means", hoarder("state.float32(9 * width)", "0.7 * kept[slot * width + at] + 1e-3 * x * random.normal()")],
  [
    "preset-hoards",
    withPreset(
      "const kept = state.record({ all: [] })",
      "kept.all = [...kept.all.slice(-4), model.lastInputs().inputs]",
    ),
    "presets",
    /preset-hoards:on=true.*holds 5 past/s,
  ],
  ["preset-asks", withPreset("", "context.task()"), "presets", /task-identity/],
  ["preset-closure", withPreset("let steps = 0", "rate.value = 0.01 / ++steps"), "presets", /resumed/],
  ["preset-sound", withPreset("", "rate.value = 0.001")],

  ["heads-ignored", ownLoss({ start: "0" }), "heads", /label in the first head/],
  ["heads-ignored-in-replay", ownLoss({ start: `(row < batch.size ? ${OWN_HEAD} : 0)` }), "heads", /first head/],
  [
    "heads-ignored-predicts",
    ownLoss({ start: "0", hooks: "predict: (batch) => model.predict(batch)" }),
    "heads",
    /first head/,
  ],
  ["heads-distilled", ownLoss({ start: OWN_HEAD, term: DISTILS })],
  ["heads-refused", ownLoss({ start: "0", declare: 'refuses: ({ shape }) => shape.heads && "it has one head",' })],
  ["heads-shared", ownLoss({ start: "0", hooks: FROM_FIRST_HEAD })],

  ["layer-inputs", model(around(SOFT)), "backward", /layers\[1\] gives .* for input/],
  ["layer-unscaled", model(around({ slope: "Number(x > 0)" })), "backward", /for input/],
  ["layer-unsummed", model(around({ byScale: "=" })), "backward", /of tensor 0/],
  ["layer-on-kinks", model(around({}, "relu"))],
  ["layer-modal", model(around({ more: "modal: true," }))],
  ["layer-surrogate", model(around({ slope: "a", more: "surrogate: true," }))],
  [
    "own-layer",
    optimizer({
      create: `const { shape } = model; const own = context.network(shape, [${around(SOFT)}])`,
      step: "own.backwardFrom(own.forward(model.lastInputs()))",
    }),
    "backward",
    /for input/,
  ],

  ["td-plain", predictor("0.03 * error"), "not-plain", /TD\(0\) with a step size of 0\.03/],
  ["td-idle", predictor("0"), "learns", /normalized-mse was 1/],
  ["td-closure", predictor("error / (20 + ++steps / 50)", "let steps = 0"), "state", /resumed/],
  [
    "td-counts",
    predictor("0.03 * Math.sign(error)", "const asked = state.int32(1)", "asked[0]++"),
    "read-only",
    /extra prediction/,
  ],

  ["stream-random", stream("Math.random()"), "same-seed", /different results/],
  ["stream-draws", stream("index", "random.uniform()"), "read-only", /task twice/],
  ["stream-nan", stream("Number.NaN"), "runs", /diverged/],
  ["metric-writes", metric("return { observe: (step) => (step.loss = 0) }"), "read-only", /other curves/],
  ["metric-closure", metric("let count = 0; return { observe: () => count++ }"), "state", /resumed/],
  ["metric-silent", metric("return { observe: ({ lossAfer }) => lossAfer }"), "measures", /no finite number/],
  [
    "metric-history",
    metric("const kept = state.record({ all: [] }); return { observe: ({ loss }) => kept.all.push(loss) }"),
    "memory",
    /keeps growing/,
  ],
  ["model-misfit", model('{ kind: "dense", units: 3 }'), "runs", /fits none/],
  [
    "model-dead",
    model('{ kind: "dense", units: 8, activation: "relu", init: "zero" }, { kind: "dense", units: shape.outputs }'),
    "learns",
    /should stay above/,
  ],
];

/** The quick tests take these, and leave the others to the slow ones. */
export const ONE_FOR_EACH_CHECK = CASES.filter(
  ([, , check], at) => check && CASES.findIndex(([, , other]) => other === check) === at,
);
