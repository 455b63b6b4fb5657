import { expect, it } from "vitest";
import { adagrad, momentum } from "../../plain/index.ts";
import { adamOracle, distance, expectSteps, rig, SMALL, trace } from "../../plain/test/rig.ts";
import * as methods from "../index.ts";
import { base, blockSums, feed, injected, linear, times } from "./support.ts";

const funnel = injected(methods.funnel);
const STILL = { gainStepSize: 0, scaleStepSize: 0 };

function algorithm1(params, { places }) {
  const { normalized, directionTrace: beta } = params;
  const [direction, mean] = [adamOracle(params.base.params), trace(beta)];
  let [p, s, m, nu] = [1, 1, 0, 0].map((value) => places.map(() => value));
  const dot = (a, b) => blockSums(places, params.blocks, times(a, b));
  return ({ w, g, t }) => {
    const d = direction(g, t);
    if (t > 1) {
      const agreement = normalized
        ? times(g, m).map(Math.sign)
        : times(g, m).map((value) => value / (1 - beta ** (t - 1)));
      const lengths = times(dot(g, g), dot(nu, nu)).map(Math.sqrt);
      const alignment = dot(g, nu).map((value, at) => (normalized ? value / (lengths[at] || 1) : value));
      p = p.map((value, at) => value * Math.exp(params.gainStepSize * agreement[at]));
      s = s.map((value, at) => value * Math.exp(params.scaleStepSize * alignment[at]));
    }
    m = mean(d);
    nu = nu.map((value, at) => params.momentum * value + params.stepSize * p[at] * d[at]);
    return w.map((value, at) => value - s[at] * nu[at]);
  };
}

it.each([
  [true, "layer"],
  [true, "network"],
  [false, "layer"],
  [false, "network"],
])("follows algorithm 1, normalised: %s, with a scale for each %s", (normalized, blocks) => {
  const rates = { stepSize: 0.01, gainStepSize: 0.1, scaleStepSize: 0.2, momentum: 0.8 };
  const params = { base: base("adamw", { weightDecay: 0 }), normalized, blocks, ...rates };
  for (const batchSize of [1, 4]) expectSteps(funnel, params, algorithm1, { ...SMALL, batchSize });
});

it("is the heavy ball when it cannot adapt, and without momentum its base", () => {
  const ball = rig(momentum).train(30);
  expect(distance(rig(funnel, STILL).train(30), ball)).toBeLessThan(1e-6);
  expect(distance(rig(funnel, { scaleStepSize: 0.1 }).train(30), ball)).toBeGreaterThan(1e-4);
  expect(rig(funnel, { ...STILL, base: base("adagrad"), momentum: 0 }).train(30)).toEqual(rig(adagrad).train(30));
});

/** With one weight, the reported step size is the starting one times the gain and the scale. */
function logFactors(params, gradients) {
  const subject = rig(funnel, { stepSize: 0.001, ...params }, linear(1));
  return gradients.map((gradient) => {
    feed(subject, () => gradient);
    return Math.log(subject.hooks.diagnostics()["step-size"] / 0.001);
  });
}

it("normalised, moves a log gain by whole steps, and a log scale by at most one", () => {
  const gradients = Array.from({ length: 40 }, (_, at) => 30 * Math.sin(at * at));
  const gains = logFactors({ ...STILL, gainStepSize: 0.1 }, gradients).map((value) => value / 0.1);
  expect(distance(gains, gains.map(Math.round))).toBeLessThan(1e-4);
  expect(new Set(gains.map(Math.round)).size).toBeGreaterThan(2);
  const scales = logFactors({ ...STILL, scaleStepSize: 0.1 }, gradients);
  expect(distance(scales.slice(1), scales)).toBeCloseTo(0.1, 6);
});

it("grows exponentially under a constant gradient, up to the paper's bound", () => {
  const after = (params, steps) => logFactors({ ...STILL, ...params }, Array(steps).fill(-3)).at(-1);
  expect(after({ gainStepSize: 0.02 }, 20)).toBeCloseTo(19 * 0.02, 5);
  expect(after({ scaleStepSize: 0.03 }, 20)).toBeCloseTo(19 * 0.03, 5);
  expect(after({ gainStepSize: 1, scaleStepSize: 1 }, 20)).toBeCloseTo(2 * Math.log(1000), 5);
});
