import { describe, expect, it } from "vitest";
import { adamw, sgd, sgdw } from "../../plain/index.ts";
import { adamOracle, distance, expectSteps, rig, SMALL, sum, trace } from "../../plain/test/rig.ts";
import { adaUpgd, upgd } from "../index.ts";

const sigmoid = (x) => 1 / (1 + Math.exp(-x));

/** The scaled utility of each weight in algorithms 1 to 4, or undefined for the output layer in 3 and 4. */
function scaledUtilities(
  { utilityTrace, order, variant, scaling = "global", unit = "weight" },
  { model, places, read },
) {
  const mean = trace(utilityTrace);
  const curvature = model.vector();
  const last = model.layers.length - 1;
  const rowOf = ({ layer, role, unit: row }) =>
    unit === "feature" ? `${layer}` : `${layer} ${role} ${role === "weight" && row}`;
  const owners = unit === "weight" ? places : places.filter(({ layer, role }) => role === "bias" && layer < last);

  return ({ w, g, t }) => {
    if (order === 2) model.curvature(curvature);
    const ofWeights = read(curvature).map((s, at) => 0.5 * s * w[at] ** 2 - g[at] * w[at]);
    // Appendix D: a feature's utility is the sum of those of its outgoing weights.
    const leaves = (owner, place) =>
      place.role === "weight" && place.layer === owner.layer + 1 && place.input % owner.units === owner.unit;
    const ofFeature = (owner) => sum(ofWeights.filter((_, at) => leaves(owner, places[at])));
    const raw = mean(unit === "weight" ? ofWeights : owners.map(ofFeature));
    const corrected = raw.map((value) => value / (1 - utilityTrace ** t));
    const largest = Math.max(...(variant === "released" ? raw : corrected));
    const norm = (owner) => Math.hypot(...corrected.filter((_, at) => rowOf(owners[at]) === rowOf(owner)));
    const scale = (owner) => Math.max(scaling === "global" ? largest : norm(owner), 1e-12);
    const scaled = corrected.map((value, at) => sigmoid(value / scale(owners[at])));
    if (unit === "weight") return scaled;
    return places.map((place) => scaled[owners.findIndex((o) => o.layer === place.layer && o.unit === place.unit)]);
  };
}

function upgdOracle(params, subject) {
  const utilities = scaledUtilities(params, subject);
  return (step) =>
    utilities(step).map((utility, at) => {
      const [g, xi] = [step.g[at], params.noise * step.xi[at]];
      const gated = params.protect ? (g + xi) * (1 - utility) : g + xi * (1 - utility);
      return (
        (1 - params.stepSize * params.weightDecay) * step.w[at] - params.stepSize * (utility === undefined ? g : gated)
      );
    });
}

const params = { stepSize: 0.1, noise: 0.2, utilityTrace: 0.8, weightDecay: 0.05 };

const choices = {
  unit: ["weight", "feature"],
  scaling: ["global", "local"],
  order: [1, 2],
  protect: [true, false],
  variant: ["released", "paper"],
};
const forms = Object.entries(choices).reduce(
  (partial, [name, values]) => partial.flatMap((form) => values.map((value) => ({ ...form, [name]: value }))),
  [{}],
);

const CONVOLUTIONAL = {
  shape: { input: [6, 6, 1], outputs: 3, loss: "cross-entropy" },
  layers: [
    { kind: "convolution", units: 2, size: 2, activation: "tanh" },
    { kind: "convolution", units: 3, size: 2, activation: "relu" },
    { kind: "max-pool", size: 2 },
    { kind: "dense", units: 3 },
  ],
};

describe("upgd", () => {
  it.each(forms)("follows the paper's algorithm for %j", (form) => {
    expectSteps(upgd, { ...params, ...form }, upgdOracle);
  });

  it.each(choices.unit)("gates each %s in batches and in convolutions", (unit) => {
    expectSteps(upgd, { ...params, unit, order: 2 }, upgdOracle, { ...SMALL, batchSize: 4 });
    expectSteps(upgd, { ...params, unit }, upgdOracle, { ...CONVOLUTIONAL, batchSize: 2 });
  });

  it.each(choices.unit)("differs from sgdw by %s, and is sgdw without protection and noise", (unit) => {
    const base = rig(sgdw, params).train(30);
    expect(distance(rig(upgd, { ...params, unit, noise: 0 }).train(30), base)).toBeGreaterThan(1e-2);
    expect(rig(upgd, { ...params, unit, noise: 0, protect: false }).train(30)).toEqual(base);
  });

  it.each(choices.scaling)("takes half a step where every utility is zero, with %s scaling", (scaling) => {
    const zero = { ...SMALL, layers: [{ kind: "dense", units: 3, init: "zero" }] };
    const gated = rig(upgd, { stepSize: 0.2, noise: 0, scaling }, zero).train(1);
    expect(distance(gated, rig(sgd, { stepSize: 0.1 }, zero).train(1))).toBeLessThan(1e-7);
  });

  it("protects nothing where every weight does harm", () => {
    const line = {
      shape: { input: [1, 1, 2], outputs: 1, loss: "squared-error" },
      layers: [{ kind: "dense", units: 1 }],
    };
    const [gated, plain] = [upgd, sgd].map((definition) => {
      const { model, hooks, read } = rig(definition, { stepSize: 0.1, noise: 0, weightDecay: 0 }, line);
      model.weights.fill(0.5);
      model.backward({ size: 1, inputs: Float32Array.of(1, 2), labels: Float32Array.of(0) });
      hooks.step();
      return read(model.weights);
    });
    expect(distance(gated, plain)).toBeLessThan(1e-7);
  });
});

describe("ada-upgd", () => {
  it.each([
    ["paper", 1, 1],
    ["paper", 2, 1],
    ["released", 1, 2],
  ])("follows algorithm 5 as %s, to order %i, with its step times %i", (variant, order, boost) => {
    const oracle = (resolved, subject) => {
      const [adam, utilities] = [adamOracle(resolved), scaledUtilities(resolved, subject)];
      return (step) => {
        const utility = utilities(step);
        return adam(step.g, step.t).map(
          (direction, at) =>
            (1 - 0.01 * params.weightDecay) * step.w[at] -
            0.01 * boost * (direction + params.noise * step.xi[at]) * (1 - utility[at]),
        );
      };
    };
    expectSteps(adaUpgd, { ...params, stepSize: 0.01, variant, order }, oracle);
  });

  it("differs from adamw, and steps as it does while every utility is zero", () => {
    const same = { stepSize: 0.01, noise: 0, weightDecay: 0, epsilon: 1e-5 };
    const zero = { ...SMALL, layers: [{ kind: "dense", units: 3, init: "zero" }] };
    expect(distance(rig(adaUpgd, same, zero).train(1), rig(adamw, same, zero).train(1))).toBeLessThan(1e-7);
    expect(distance(rig(adaUpgd, same).train(30), rig(adamw, same).train(30))).toBeGreaterThan(1e-2);
  });
});
