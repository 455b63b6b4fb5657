// A network with one tanh layer, written out in doubles. Its steps come from finite differences of a loss.
import { A, B, bench, C, dot } from "./bench.ts";

const [INPUTS, HIDDEN] = [4, 5];
export const MODEL = `mlp:hidden=[${HIDDEN}],activation=tanh,bias=false`;

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
export const norm = (vector) => Math.sqrt(dot(vector, vector));

const columnsOf = (weights, rows) =>
  Array.from({ length: weights.length / rows }, (_, unit) =>
    weights.filter((_, at) => at % (weights.length / rows) === unit),
  );

export const features = (w, { x }) => columnsOf(w.slice(0, INPUTS * HIDDEN), INPUTS).map((u) => Math.tanh(dot(u, x)));
export const classWeights = (w) => columnsOf(w.slice(INPUTS * HIDDEN), HIDDEN);
export const logits = (w, sample) => classWeights(w).map((unit) => dot(unit, features(w, sample)));

/** The log-probability of one output among some. */
export const logShare = (z, output, among) => z[output] - Math.log(sum(among.map((other) => Math.exp(z[other]))));
export const lossOf = (w, sample) => -logShare(logits(w, sample), sample.output, sample.among);
export const meanLoss = (w, samples) => mean(samples.map((sample) => lossOf(w, sample)));

export function slopes(w, loss) {
  const moved = (at, by) => loss(w.with(at, w[at] + by));
  return w.map((_, at) => (moved(at, 1e-6) - moved(at, -1e-6)) / 2e-6);
}

export const stepped = (w, stepSize, loss) => slopes(w, loss).map((slope, at) => w[at] - stepSize * slope);

const D = { x: [-0.6, 0.3, 0.9, 0.1] };

/** Four samples of four classes, which are `a` and `b` in a first task and `c` and `d` in a second. */
function layout(name, heads) {
  const [a, b, c, d] = [A, B, C, D].map(({ x }, output) => {
    const head = heads ? Number(output >= heads[0]) : 0;
    const among = [0, 1, 2, 3, 4].filter((other) => !heads || Number(other >= heads[0]) === head);
    return { x, output, head, among, y: output - among[0] };
  });
  async function start(spec) {
    const method = await bench(spec, { model: MODEL, heads, outputs: 5 });
    return { ...method, weights: () => [...method.weights(0), ...method.weights(1)] };
  }
  return { name, heads, a, b, c, d, start };
}

/** The fifth output's class never comes. */
export const LAYOUTS = [layout("one head", undefined), layout("two heads", [2, 3])];
