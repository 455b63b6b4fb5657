import { describe, expect, it } from "vitest";
import { adamw, sgd } from "../../plain/index.ts";
import { adamOracle, distance, expectSteps, rig, SMALL, sum } from "../../plain/test/rig.ts";
import { adamRestarts, continualBackprop, l2Init } from "../index.ts";

const BASES = [
  ["sgd", sgd],
  ["adam", adamw],
];
const plain = { stepSize: 0.01, weightDecay: 0 };

describe("l2-init", () => {
  it.each([
    ["sgd", "released", 0.5],
    ["sgd", "paper", 1],
    ["adam", "released", 0.5],
  ])("descends the penalised loss with %s, as %s", (optimizer, variant, share) => {
    const oracle = (params, { model, read }) => {
      const initial = read(model.weights);
      const adam = adamOracle(params);
      const penalty = (value, at) => share * params.strength * (value - initial[at]) ** 2;
      return ({ w, g, t }) => {
        const total = w.map((value, at) => g[at] + (penalty(value + 1e-3, at) - penalty(value - 1e-3, at)) / 2e-3);
        return (optimizer === "adam" ? adam(total, t) : total).map((step, at) => w[at] - params.stepSize * step);
      };
    };
    expectSteps(l2Init, { strength: 2, epsilon: 1e-4, optimizer, variant }, oracle);
  });

  it.each(BASES)("differs from %s, and is the same at zero strength", (optimizer, definition) => {
    const base = rig(definition, plain).train(30);
    expect(distance(rig(l2Init, { optimizer, strength: 1 }).train(30), base)).toBeGreaterThan(1e-3);
    expect(rig(l2Init, { optimizer, strength: 0 }).train(30)).toEqual(base);
  });
});

describe("adam-restarts", () => {
  it("is Adam in the first task, and draws every weight afresh for the next", () => {
    const { hooks, model, places, read, train } = rig(adamRestarts, plain);
    const initial = read(model.weights);
    hooks.startTask();
    const trained = train(30);
    expect(trained).toEqual(rig(adamw, plain).train(30));

    hooks.startTask();
    const fresh = read(model.weights);
    expect(fresh.filter((value, at) => value === trained[at] || value === initial[at])).toEqual([]);
    const shares = fresh.map(
      (value, at) => Math.abs(value) * Math.sqrt(model.layers[places[at].layer].tensors[0].inputs),
    );
    expect(Math.max(...shares)).toBeLessThanOrEqual(1);
    expect(Math.abs(sum(shares) / shares.length - 0.5)).toBeLessThan(0.1);
  });

  it.each(["released", "paper"])("keeps Adam's moments only as released: %s", (variant) => {
    const oracle = (params, { hooks, model, read }) => {
      let [adam, before] = [adamOracle(params), 0];
      hooks.startTask();
      return ({ g, t }) => {
        if (t === 6) hooks.startTask();
        if (t === 6 && variant === "paper") [adam, before] = [adamOracle(params), 5];
        const w = read(model.weights);
        return adam(g, t - before).map((direction, at) => w[at] - params.stepSize * direction);
      };
    };
    expectSteps(adamRestarts, { ...plain, variant }, oracle);
  });
});

/** Generate-and-test as the authors' code runs it on dense layers. New incoming weights come back as NaN. */
function generateAndTest({ stepSize, replacementRate, maturity, utilityTrace: keep, utility }, { model, places }) {
  const where = (test) => places.flatMap((place, at) => (test(place) ? [at] : []));
  const layers = model.layers.slice(0, -1).map(({ index, tensors }) => ({
    index,
    due: 0,
    nextBias: where(({ layer, role }) => layer === index + 1 && role === "bias"),
    units: Array.from({ length: tensors[0].units }, (_, unit) => ({
      incoming: where((place) => place.layer === index && place.role === "weight" && place.unit === unit),
      bias: where((place) => place.layer === index && place.role === "bias" && place.unit === unit)[0],
      outgoing: where((place) => place.layer === index + 1 && place.role === "weight" && place.input === unit),
      age: 0,
      trace: 0,
      mean: 0,
    })),
  }));
  const corrected = (unit, name) => unit[name] / (1 - keep ** unit.age);

  return (before, g) => {
    const w = before.map((value, at) => value - stepSize * g[at]);
    const size = (indices) => sum(indices.map((at) => Math.abs(w[at]))) / indices.length;
    const chosen = layers.flatMap((layer) => {
      const { values, rows, columns } = model.layerOutputs(layer.index);
      for (const [column, unit] of layer.units.entries()) {
        const h = values.filter((_, at) => at < rows * columns && at % columns === column);
        unit.age++;
        unit.mean = keep * unit.mean + ((1 - keep) * sum(h)) / rows;
        const [centre, divisor] = utility === "adaptable" ? [corrected(unit, "mean"), size(unit.incoming)] : [0, 1];
        const now = (sum([...h].map((value) => Math.abs(value - centre))) / rows) * (size(unit.outgoing) / divisor);
        unit.trace = keep * unit.trace + (1 - keep) * now;
      }
      const mature = layer.units.filter(({ age }) => age > maturity);
      const count = Math.floor(layer.due + replacementRate * mature.length);
      layer.due += replacementRate * mature.length - count;
      mature.sort((a, b) => corrected(a, "trace") - corrected(b, "trace"));
      return mature.slice(0, count).map((unit) => [layer, unit]);
    });
    for (const [{ nextBias }, unit] of chosen) {
      for (const [next, at] of unit.outgoing.entries()) w[nextBias[next]] += w[at] * corrected(unit, "mean");
      for (const at of [...unit.outgoing, unit.bias]) w[at] = 0;
      for (const at of unit.incoming) w[at] = Number.NaN;
      Object.assign(unit, { age: 0, trace: 0, mean: 0 });
    }
    return w;
  };
}

describe("continual-backprop", () => {
  const eager = { stepSize: 0.1, replacementRate: 0.0625, maturity: 3, utilityTrace: 0.8 };
  const smooth = {
    ...SMALL,
    layers: SMALL.layers.map((layer) => ({ ...layer, activation: layer.activation && "tanh" })),
  };

  it.each([
    ["contribution", 1],
    ["contribution", 4],
    ["adaptable", 1],
    ["adaptable", 4],
  ])("replaces the mature unit of least %s utility, with batches of %i", (utility, batchSize) => {
    const subject = rig(continualBackprop, { ...eager, utility }, { ...smooth, batchSize });
    const { model, hooks, read, sample } = subject;
    const oracle = generateAndTest(subject.params, subject);
    let redrawn = 0;
    for (let step = 0; step < 40; step++) {
      model.backward(sample());
      const before = read(model.weights);
      const expected = oracle(before, read(model.gradient));
      hooks.step();
      for (const [at, value] of read(model.weights).entries()) {
        if (Number.isNaN(expected[at])) redrawn += Number(Math.abs(value - before[at]) > 0.1);
        else expect(Math.abs(value - expected[at])).toBeLessThan(2e-6);
      }
    }
    expect(redrawn).toBeGreaterThan(60);
  });

  it.each(BASES)("differs from %s, and is the same when it replaces nothing", (optimizer, definition) => {
    const base = rig(definition, plain).train(30);
    const run = (replacementRate) =>
      rig(continualBackprop, { ...eager, ...plain, optimizer, replacementRate }).train(30);
    expect(distance(run(0.05), base)).toBeGreaterThan(0.1);
    expect(distance(run(0), base)).toBeLessThan(1e-5);
  });

  it("starts Adam afresh for a new unit, whose outgoing weights then move by exactly the step size", () => {
    const options = { ...smooth, layers: smooth.layers.slice(1) };
    const { train } = rig(
      continualBackprop,
      { ...plain, optimizer: "adam", maturity: 9, replacementRate: 0.25 },
      options,
    );
    const replaced = train(10);
    const moved = train(1).filter((value, at) => replaced[at] === 0 && value !== 0);
    expect(moved).toHaveLength(3);
    for (const value of moved) expect(Math.abs(value)).toBeCloseTo(plain.stepSize, 6);
  });
});
