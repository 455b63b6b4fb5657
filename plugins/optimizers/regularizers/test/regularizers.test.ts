// The released variants are checked against the authors' code in ../../plain/test/reference.test.ts.
import { describe, expect, it } from "vitest";
import { sgd } from "../../plain/index.ts";
import { distance, expectSteps, rig, SMALL, trace } from "../../plain/test/rig.ts";
import { sEwc, sMas, sRwalk, sSi } from "../index.ts";

/** Ω of section 4.2 and appendix I.4, from the gradient and the previous weights minus the present ones. */
const importances = {
  "s-ewc": ({ importanceTrace }) => {
    const fisher = trace(importanceTrace);
    return (g) => fisher(g.map((value) => value ** 2));
  },
  "s-mas": ({ importanceTrace }) => {
    const magnitude = trace(importanceTrace);
    return (g) => magnitude(g.map(Math.abs));
  },
  "s-si": ({ importanceTrace, epsilon }) => {
    const [omega, delta] = [trace(importanceTrace), trace(importanceTrace)];
    return (g, change) => {
      const gain = omega(g.map((value, at) => value * change[at]));
      return delta(change).map((value, at) => gain[at] / (value ** 2 + epsilon));
    };
  },
  "s-rwalk": ({ importanceTrace, epsilon }) => {
    const [omega, fisher, score] = [trace(importanceTrace), trace(importanceTrace), trace(0.5)];
    return (g, change) => {
      const gain = omega(g.map((value, at) => value * change[at]));
      const f = fisher(g.map((value) => value ** 2));
      return score(gain.map((value, at) => value / (0.5 * f[at] * change[at] ** 2 + epsilon))).map(
        (s, at) => s + f[at],
      );
    };
  },
};

const params = { stepSize: 0.1, strength: 0.5, weightTrace: 0.9, importanceTrace: 0.8 };

describe.each([sEwc, sMas, sSi, sRwalk])("$id", (definition) => {
  it.each([1, 4])("follows the printed equations with batches of %i", (batchSize) => {
    const oracle = (resolved, { model, read }) => {
      let previous = read(model.weights);
      const anchor = trace(params.weightTrace, previous);
      const importance = importances[definition.id](resolved);
      return ({ w, g }) => {
        const change = previous.map((value, at) => value - w[at]);
        const [omega, mean] = [importance(g, change), anchor(w)];
        previous = w;
        return w.map(
          (value, at) => value - params.stepSize * (g[at] + params.strength * omega[at] * (value - mean[at])),
        );
      };
    };
    expectSteps(definition, { ...params, variant: "paper" }, oracle, { ...SMALL, batchSize });
  });

  it.each(["released", "paper"])("differs from sgd, and is sgd at zero strength, as %s", (variant) => {
    const base = rig(sgd, { stepSize: params.stepSize }).train(30);
    expect(distance(rig(definition, { ...params, variant }).train(30), base)).toBeGreaterThan(1e-4);
    expect(rig(definition, { ...params, variant, strength: 0 }).train(30)).toEqual(base);
  });
});
