import { expect, test } from "vitest";
import { testWorkspace } from "../../../test/support/run.ts";
import { FIRST_TUNING_SEED } from "../src/plan/seeds.ts";
import { parseSpec } from "../src/plan/spec.ts";
import { candidatesOf, parseSearch } from "../src/tune/space.ts";
import { tune } from "../src/tune/tune.ts";

const OPTIONS = { strategy: "grid", budget: 9, seed: 0, rounds: 3, factor: 3, seeds: 9, resource: "seeds" };

/** Tunes against a known loss, where undefined stands for a run that diverges. */
async function tuneOn(loss, methods, search, options = {}) {
  const rounds = [];
  const suite = { streams: [parseSpec("flipping-sign:tasks=90")], methods: methods.map(parseSpec) };
  const evaluate = async (runs) => {
    rounds.push(runs.map(({ spec }) => spec));
    return runs.map((run) => {
      const value = loss(run.spec.method.params, run.spec.seed);
      return {
        ...run,
        outcome:
          value === undefined ? { status: "diverged" } : { status: "completed", metrics: { "online-loss": value } },
      };
    });
  };
  const space = search ? parseSearch(search) : {};
  return { ...(await tune(suite, { ...OPTIONS, space, ...options }, testWorkspace(), evaluate)), rounds };
}

const bowl = ({ stepSize }) => Math.abs(Math.log10(stepSize) + 3);

test("halving finds the best setting, with the same runs for each method and only on tuning seeds", async () => {
  const { results, rounds, suite } = await tuneOn(bowl, ["sgd", "adamw"], "stepSize=1e-8..1:log");
  expect(results.map(({ winner, atEdge }) => [winner.params, atEdge])).toEqual(
    Array(2).fill([{ stepSize: 0.001 }, []]),
  );
  for (const id of ["sgd", "adamw"]) {
    const settings = rounds.map((specs) =>
      specs.filter(({ method }) => method.id === id).map(({ method }) => method.params.stepSize),
    );
    expect(settings.map((runs) => [new Set(runs).size, runs.length])).toEqual([
      [9, 9],
      [3, 9],
      [1, 9],
    ]);
  }
  expect(Math.min(...rounds.flat().map(({ seed }) => seed))).toBe(FIRST_TUNING_SEED);
  expect(suite.streams[0].settings.methods[0].tuning).toBe(
    "grid search of stepSize: 9 settings, halving by seeds in 3 rounds, 9 tuning seeds",
  );
});

test("a setting that diverges on one seed loses to any that does not", async () => {
  const loss = (params, seed) =>
    params.stepSize === 0.001 && seed === FIRST_TUNING_SEED + 1 ? undefined : bowl(params);
  const { results } = await tuneOn(loss, ["sgd"], "stepSize=[0.001,0.01,0.1]", { rounds: 1 });
  expect(results[0].winner.params).toEqual({ stepSize: 0.01 });
  expect((await tuneOn(() => undefined, ["sgd"])).results[0].winner).toBeUndefined();
});

test("early rounds can be shortened, and a winner at the edge is flagged", async () => {
  const { results, rounds } = await tuneOn(bowl, ["sgd"], "stepSize=0.01..1:log", { resource: "tasks", seeds: 1 });
  expect(rounds.map(([{ stream }]) => stream.params.tasks)).toEqual([10, 30, 90]);
  expect(results[0].atEdge).toEqual(["stepSize"]);
});

test("a range gives whole numbers to a parameter that needs them, and skips methods that lack it", async () => {
  const { results } = await tuneOn(
    ({ memory = 0 }) => Math.abs(memory - 30),
    ["er", "sgd:stepSize=0.1"],
    "memory=1..1000:log",
  );
  expect(results.map(({ winner }) => winner?.params)).toEqual([{ memory: 32 }, undefined]);
});

test("a wrapper gets the same budget, for the step size of its base unless that is fixed", async () => {
  const methods = ["hypergradient", "hypergradient:base=sgd(stepSize=0.5)", "hypergradient:base='sgd:stepSize=0.5'"];
  const { results } = await tuneOn(({ base }) => bowl(base.params), methods, undefined, { rounds: 1, seeds: 1 });
  expect(results.map(({ tried }) => tried)).toEqual([9, 0, 0]);
  expect(Math.log10(results[0].winner.params["base.stepSize"])).toBeCloseTo(-3, 0);
  const shared = await tuneOn(bowl, ["hypergradient"], "stepSize=[0.001,0.1]", { rounds: 1, seeds: 1 });
  expect(shared.results[0].winner.params).toEqual({ stepSize: 0.001 });
});

test("a random search is seeded, fills its budget and stays in range", () => {
  const draw = (seed) =>
    candidatesOf(parseSearch("a=1e-4..1:log"), { strategy: "random", budget: 200, seed }, (_, value) => value).map(
      ({ a }) => a,
    );
  expect(draw(1)).toEqual(draw(1));
  expect(draw(1)).not.toEqual(draw(2));
  expect(new Set(draw(1).filter((value) => value >= 1e-4 && value <= 1)).size).toBe(200);
  expect(Math.abs(draw(1).filter((value) => value < 1e-2).length - 100)).toBeLessThan(25);
});

test.each([
  ["stepSize=[1,2,3,4,5,6,7,8,9,10]", "the budget is 9"],
  ["stepSize=0..1:log", "must start above 0"],
  ["stepSize=2..1", "must rise"],
  ["stepsize=[1]", 'No method has a parameter "stepsize"'],
  ["stepSize=0.1", "Cannot read the search"],
])("the search %s is refused", async (search, message) => {
  await expect(tuneOn(bowl, ["sgd"], search)).rejects.toThrow(message);
});
