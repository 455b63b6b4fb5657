import { describe, expect, it } from "vitest";
import { adamw, momentum, rmsprop, sgd, signMomentum } from "../../plain/index.ts";
import { adamOracle, distance, expectSteps, rig, SMALL, trace } from "../../plain/test/rig.ts";
import { hypergradient, idbd, metaoptimize } from "../index.ts";
import { base, blockSums, feed, injected, linear, times } from "./support.ts";

const meta = injected(metaoptimize);

function lionOracle() {
  const mean = trace(0.99);
  let old = [];
  return (g) => {
    const direction = g.map((value, at) => Math.sign(0.9 * (old[at] ?? 0) + 0.1 * value));
    old = mean(g);
    return direction;
  };
}

/** Algorithm 3, with the trace `h` given by `traceOf` if it has a closed form. */
const algorithm3 =
  (traceOf = undefined) =>
  (params, { places }) => {
    const { weightDecay: kappa = 0 } = params.base.params;
    const directions = { adamw: adamOracle(params.base.params), "sign-momentum": lionOracle(), sgd: (g) => g };
    const metaDirection =
      params.meta === "adam" ? adamOracle({ beta1: 0.9, beta2: 0.999, epsilon: 1e-300 }) : lionOracle();
    let [beta, h] = [places.map(() => Math.log(params.stepSize)), places.map(() => 0)];
    const history = [];
    return ({ w, g, t }) => {
      history.push(w);
      const y = blockSums(places, params.blocks, times(traceOf?.(history) ?? h, g));
      const alpha = beta.map(Math.exp);
      const dw = directions[params.base.id](g, t).map((u, at) => -alpha[at] * (u + kappa * w[at]));
      h = h.map((value, at) => params.discount * (1 - kappa * alpha[at]) * value + dw[at]);
      beta = metaDirection(y, t).map((value, at) => beta[at] - params.metaStepSize * value);
      return w.map((value, at) => value + dw[at]);
    };
  };

describe("metaoptimize", () => {
  const strong = { stepSize: 0.02, metaStepSize: 0.1 };

  it.each([
    ["adamw", "adam", "network"],
    ["adamw", "adam", "layer"],
    ["adamw", "lion", "layer"],
    ["sign-momentum", "lion", "network"],
  ])("follows algorithm 3 with %s under %s, by %s", (id, name, blocks) => {
    const params = { ...strong, base: base(id, { weightDecay: 3 }), meta: name, blocks, discount: 0.9 };
    expectSteps(meta, params, algorithm3(), { ...SMALL, batchSize: 4 });
  });

  it.each([
    ["the distance from the initial weights", 1, () => 0],
    ["the last step", 0, (history) => Math.max(0, history.length - 2)],
  ])("has %s as its trace at a discount of %d", (_, discount, since) => {
    const traceOf = (history) => history.at(-1).map((value, at) => value - history[since(history)][at]);
    expectSteps(meta, { ...strong, base: base("sgd"), discount }, algorithm3(traceOf));
  });

  it.each([sgd, momentum, rmsprop, adamw, signMomentum])("is $id when it cannot adapt", (definition) => {
    const params = { base: base(definition.id), stepSize: 0.002 };
    const plain = rig(definition, { stepSize: 0.002 }).train(30);
    expect(distance(rig(meta, { ...params, metaStepSize: 0 }).train(30), plain)).toBeLessThan(1e-6);
    expect(distance(rig(meta, { ...params, metaStepSize: 0.1 }).train(30), plain)).toBeGreaterThan(1e-4);
  });

  it("under Lion climbs from 1e-6 to 1e-3 in 6908 moves of the meta step size", () => {
    const subject = rig(meta, { base: base("sgd"), stepSize: 1e-6, meta: "lion" }, linear(2));
    // The first step has no trace, and so does not move.
    for (let step = 0; step < 6908; step++) feed(subject, () => 1);
    expect(Math.log(subject.hooks.diagnostics()["step-size"] / 1e-6)).toBeCloseTo(6.907, 9);
    feed(subject, () => 1);
    expect(subject.hooks.diagnostics()["step-size"]).toBeGreaterThan(1e-3);
  });
});

describe("hypergradient", () => {
  it.each(["sgd", "adamw"])("follows its equation over %s", (id) => {
    const oracle = (params) => {
      const direction = id === "sgd" ? (g) => g : adamOracle(params.base.params);
      let [alpha, u] = [params.stepSize, []];
      return ({ w, g, t }) => {
        for (const product of times(g, u)) alpha += params.metaStepSize * product;
        u = direction(g, t);
        return w.map((value, at) => value - alpha * u[at]);
      };
    };
    const params = { base: base(id, { weightDecay: 0 }), stepSize: 0.02, metaStepSize: 0.003 };
    expectSteps(injected(hypergradient), params, oracle);
  });

  it("differs from sgd, and is sgd when it cannot adapt", () => {
    const plain = rig(sgd).train(30);
    expect(distance(rig(injected(hypergradient), { metaStepSize: 1e-3 }).train(30), plain)).toBeGreaterThan(1e-4);
    expect(rig(injected(hypergradient), { metaStepSize: 0 }).train(30)).toEqual(plain);
  });
});

describe("idbd", () => {
  it("is Sutton's rule in a linear regression", () => {
    const oracle = ({ stepSize, metaStepSize }, { places }) => {
      const [beta, h] = [places.map(() => Math.log(stepSize)), places.map(() => 0)];
      return ({ w, g, batch }) =>
        w.map((value, at) => {
          beta[at] -= metaStepSize * h[at] * g[at];
          const alpha = Math.exp(beta[at]);
          // The loss here has no factor of a half.
          h[at] = Math.max(0, 1 - alpha * 2 * batch.inputs[at] ** 2) * h[at] - alpha * g[at];
          return value - alpha * g[at];
        });
    };
    // The larger step size reaches the clipping.
    expectSteps(idbd, { stepSize: 0.1, metaStepSize: 1 }, oracle, linear(5));
    expectSteps(idbd, { stepSize: 0.7, metaStepSize: 0.1 }, oracle, linear(2));
  });

  it("differs from sgd, and is sgd when it cannot adapt", () => {
    const plain = rig(sgd).train(30);
    expect(distance(rig(idbd, { metaStepSize: 10 }).train(30), plain)).toBeGreaterThan(1e-4);
    expect(rig(idbd, { metaStepSize: 0 }).train(30)).toEqual(plain);
  });
});
