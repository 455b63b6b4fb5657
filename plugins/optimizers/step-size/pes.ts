import { count, defineMethod, nonNegative, positive, wraps, z } from "perennial/plugin";
import { logRange } from "../plain/ranges.ts";
import { baseNumber, baseOf, refuseStepSize, startingStepSize, startingSteps } from "./base.ts";
import { metaAdam } from "./meta-optimizers.ts";
import { meanLoss } from "./outputs.ts";
import { searchSpace } from "./search-space.ts";

const curveName = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

export default defineMethod({
  id: "pes",
  version: 1,
  title: "Persistent evolution strategies",
  description:
    "Tunes parameters of any method from the losses of perturbed copies, which learn beside it at 2 × pairs times " +
    "its cost. The paper restarts a finite problem; here the copies restart from the unperturbed learner.",
  paper: {
    authors: "Vicol, Metz and Sohl-Dickstein",
    title: "Unbiased Gradient Estimation in Unrolled Computation Graphs with Persistent Evolution Strategies",
    year: 2021,
  },
  params: z.object({
    base: wraps("method", "sgd").describe("The method whose parameters are tuned."),
    stepSize: startingStepSize,
    tune: z.array(z.string()).min(1).default(["stepSize"]).describe("The names of the base's parameters to tune."),
    linear: z.array(z.string()).default([]).describe("Those of them that move by sums, not factors, and may cross 0."),
    pairs: z.int().min(1).max(500).default(2).describe("The pairs of copies, perturbed in opposite ways."), // N / 2
    perturbation: positive(0.1).describe("The standard deviation of a perturbation, on the parameter's scale."), // σ
    unroll: count(50).describe("The steps between updates of the parameters."), // K
    horizon: count(20).describe("The unrolls between restarts of the copies."), // T / K
    persistent: z.boolean().default(true).describe("False gives truncated ES, which restarts after every unroll."),
    metaStepSize: nonNegative(0.03).describe("The step size of Adam, which moves the parameters."),
  }),
  search: (params) => ({
    ...startingSteps(params),
    metaStepSize: logRange(0.003, 0.3),
    unroll: [10, 50, 250],
    perturbation: logRange(0.03, 0.3),
  }),
  refuses(stream, params) {
    const { base, tune } = params;
    const numbers = Object.keys(baseOf(params).params).filter((name) => baseNumber(params, name) !== undefined);
    const unknown = tune.find((name) => !numbers.includes(name));
    if (unknown !== undefined) {
      const fix = numbers.length > 0 ? `Set tune to some of: ${numbers.join(", ")}` : "Declare it in its params";
      return `${base.id} has no number "${unknown}" to tune. ${fix}`;
    }
    const stuck = tune.find((name) => baseNumber(params, name) === 0 && !params.linear.includes(name));
    if (stuck !== undefined) {
      return `"${stuck}" starts at 0, which no factor can move. Give it a small positive value, or list it in linear`;
    }
    if (new Set(tune).size < tune.length) return "tune names a parameter twice";
    if (params.linear.some((name) => !tune.includes(name))) return "linear names a parameter that tune does not";
    return refuseStepSize(stream, params);
  },
  create({ model, params, state, random, learner }) {
    const { tune, perturbation } = params;
    const base = baseOf(params);
    const main = learner(base);
    const space = searchSpace(main, base, params);
    const particles = Array.from({ length: 2 * params.pairs }, () => {
      const own = model.clone();
      return { own, method: learner(base, { model: own }), perturbations: state.float64(tune.length) }; // ξ
    });
    const losses = state.float64(particles.length); // L
    const offsets = state.float64(tune.length); // θ
    const adam = metaAdam(state, tune.length);
    const clock = state.record({ steps: 0, unrolls: 0 });
    const horizon = params.persistent ? params.horizon : 1;

    function restart(): void {
      clock.unrolls = 0;
      for (const { own, method, perturbations } of particles) {
        own.copyFrom(model);
        method.copyFrom(main);
        perturbations.fill(0);
      }
    }

    function startUnroll(): void {
      if (clock.unrolls === 0 || clock.unrolls >= horizon) restart();
      clock.unrolls++;
      clock.steps = 0;
      losses.fill(0);
      main.configure(space.at(offsets));
      for (let pair = 0; pair < params.pairs; pair++) {
        const noise = offsets.map(() => perturbation * random.normal()); // ε
        for (const [side, sign] of [1, -1].entries()) {
          const { method, perturbations } = particles[2 * pair + side];
          for (const [index, value] of noise.entries()) perturbations[index] += sign * value;
          method.configure(space.at(offsets.map((offset, index) => offset + sign * noise[index])));
        }
      }
    }

    function descend(): void {
      const gradient = offsets.map((_, index) => {
        // By pairs, so that the loss that both sides share cancels exactly.
        let total = 0;
        for (let at = 0; at < particles.length; at += 2) {
          total += particles[at].perturbations[index] * (losses[at] - losses[at + 1]);
        }
        return total / (particles.length * perturbation * perturbation);
      });
      for (const [index, direction] of adam(gradient).entries()) {
        const moved = offsets[index] - params.metaStepSize * direction;
        if (space.allows(index, moved)) offsets[index] = moved;
      }
    }

    return {
      predict: (batch) => main.predict(batch),
      learn(batch) {
        // A step's loss is that of the next batch, which no particle has learned from yet.
        for (const [at, { method }] of particles.entries()) {
          losses[at] += meanLoss(model.shape, method.predict(batch), batch);
        }
        // A particle that diverged gives no gradient, and must not take the run with it.
        if (!losses.every(Number.isFinite)) clock.unrolls = 0;
        else if (clock.steps >= params.unroll) descend();
        if (clock.unrolls === 0 || clock.steps >= params.unroll) startUnroll();
        clock.steps++;
        main.learn(batch);
        for (const { method } of particles) method.learn(batch);
      },
      diagnostics: () => Object.fromEntries(tune.map((name) => [curveName(name), main.params[name] as number])),
    };
  },
});
