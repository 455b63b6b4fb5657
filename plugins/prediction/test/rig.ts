// Creates prediction plugins by hand, and states their mathematics a second time on plain arrays.
import { createRandom, Scope } from "@perennial/core";
import { Matrix, solve } from "ml-matrix";
import { expect } from "vitest";
import { parseSpec } from "../../../packages/harness/src/plan/spec.ts";
import { factsOf } from "../../../packages/harness/src/tracks/prediction/checks.ts";
import * as plugins from "../index.ts";

export const ofKind = (kind) => Object.values(plugins).filter((plugin) => plugin.kind === kind);

function create(kind, spec, seed, more) {
  const { id, params } = parseSpec(spec);
  const definition = ofKind(kind).find((plugin) => plugin.id === id);
  const parsed = definition.params?.strict().parse(params) ?? {};
  return definition.create({ params: parsed, state: new Scope().state, random: createRandom([seed]), ...more });
}

export const streamOf = (spec, seed = 0) => create("stream", spec, seed, {});
export const methodOf = (spec, stream, more = {}) => create("method", spec, 0, { stream: factsOf(stream), ...more });
export const metricOf = (spec, stream) => create("metric", spec, 0, { stream: factsOf(stream) });

export const range = (length) => Array.from({ length }, (_, index) => index);
export const total = (values) => values.reduce((sum, value) => sum + value, 0);
export const dot = (a, b) => total(Array.from(a, (value, at) => value * b[at]));
export const plus = (a, b, factor = 1) => Array.from(a, (value, at) => value + factor * b[at]);
export const times = (a, factor) => Array.from(a, (value) => factor * value);
export const unit = (size, index) => Float64Array.from(range(size), (at) => Number(at === index));
export const distance = (a, b) => Math.max(...plus(a, b, -1).map(Math.abs));

/** The gradient of a function at a point, by central differences. */
export const slopesOf = (objective, point) =>
  point.map((value, at) => (objective(point.with(at, value + 1e-5)) - objective(point.with(at, value - 1e-5))) / 2e-5);

export function expectClose(actual, expected, tolerance = 1e-10) {
  expect(actual.length).toBe(expected.length);
  expect(distance(actual, expected)).toBeLessThan(tolerance);
}

/** A stream's facts with some of its transitions. */
export function sample(spec, steps, seed = 0) {
  const stream = streamOf(spec, seed);
  return { ...stream, transitions: range(steps).map(() => stream.next(0)) };
}

/** Episodes of these lengths with three random features. The last is left unfinished. */
export function trajectory(lengths, { discount = 0.9, offPolicy = false } = {}) {
  const random = createRandom(["trajectory"]);
  const draw = () => Float64Array.from(range(3), () => random.uniform() - 0.3);
  const transitions = lengths.flatMap((length, episode) => {
    const states = range(length + 1).map(draw);
    return range(length).map((at) => {
      const last = at === length - 1 && episode < lengths.length - 1;
      return {
        features: states[at],
        reward: random.normal(),
        nextFeatures: last ? new Float64Array(3) : states[at + 1],
        discount: last ? 0 : discount,
        ratio: offPolicy ? 0.2 + 1.5 * random.uniform() : 1,
        first: at === 0,
        last,
      };
    });
  });
  return { featureCount: 3, discount, length: { steps: transitions.length }, transitions };
}

export const upTo = (data, steps) => ({ ...data, transitions: data.transitions.slice(0, steps) });

export function taught(spec, data) {
  const method = methodOf(spec, data);
  for (const transition of data.transitions) method.learn(transition);
  return method;
}

/** A linear method's weights, read through its predictions. */
export function weightsAfter(spec, data) {
  const method = taught(spec, data);
  return range(data.featureCount).map((index) => method.predict(unit(data.featureCount, index)));
}

/** The transitions from `start` to the end of its episode, or of the data. */
export function restOfEpisode(transitions, start) {
  const end = transitions.findIndex(({ last }, at) => at >= start && last);
  return transitions.slice(start, end < 0 ? undefined : end + 1);
}

/** Solves (regularizer I + Σ left rightᵀ) w = Σ target left, over terms [left, right, target]. */
export function solveTerms(terms, regularizer) {
  const size = terms[0][0].length;
  const [matrix, vector] = [Matrix.eye(size, size, regularizer), Matrix.zeros(size, 1)];
  for (const [left, right, target] of terms) {
    matrix.add(Matrix.columnVector([...left]).mmul(Matrix.rowVector([...right])));
    vector.add(Matrix.columnVector(times(left, target)));
  }
  return solve(matrix, vector).getColumn(0);
}
