// The replay, task-aware and projection methods in the real loop, with batches, epochs and a head for each task.
import { defineStream } from "perennial/plugin";
import { expect, test } from "vitest";
import { finish, planOnce, startOnce } from "../../../../../test/support/run.ts";

const samples = (count, task, random) => ({
  count,
  read(index, input) {
    const source = random.fork(task, count, index);
    const label = source.integer(2);
    for (let at = 0; at < 4; at++) input[at] = 0.3 * source.normal();
    input[task] += 4 * label - 2;
    return label;
  },
});

const axes = defineStream({
  id: "axes",
  version: 1,
  title: "Each task's label is the sign of one input",
  headline: "retained-accuracy",
  heldOut: true,
  create: ({ random }) => ({
    shape: { input: [1, 1, 4], outputs: 6, heads: [2, 2, 2], loss: "cross-entropy" },
    tasks: 3,
    batchSize: 4,
    epochs: 2,
    task: (index) => ({ train: samples(62, index, random), test: samples(40, index, random), head: index }),
  }),
});

const BOTH = ["stored-samples", "task-boundaries"];

test.each([
  ["er:memory=20", ["stored-samples"]],
  ["er:memory=20,byTask=true", BOTH],
  ["mer:memory=20", ["stored-samples"]],
  ["mer:memory=20,algorithm=7,acrossBatchRate=0.9", ["stored-samples"]],
  ["gem:memory=20", BOTH],
  ["gem:memory=20,reservoir=true", ["stored-samples"]],
  ["a-gem:memory=20,replay=5", BOTH],
  ["der:memory=20", ["stored-samples"]],
  ["er-ace:memory=20", ["stored-samples"]],
  ["mir:memory=20,candidates=8,replay=3", ["stored-samples"]],
  ["gdumb:memory=30,epochs=16", BOTH],
  ["gdumb:memory=30,epochs=16,period=62", ["stored-samples"]],
  ["icarl:memory=30", BOTH],
  ["lwf:", ["task-boundaries"]],
  ["ewc:samples=6", BOTH],
  ["independent:inherit=true", ["task-identity"]],
  ["task-input:", ["task-identity"]],
  ["sgp:samples=20,threshold=0.9", BOTH],
  ["gpm:samples=20,threshold=0.9,optimizer=adam", BOTH],
])("%s learns every task with privileges %j, and resumes with the same bits", async (spec, privileges) => {
  const method = `${spec}${spec.endsWith(":") ? "" : ","}stepSize=0.2`;
  const options = { stream: "axes", method, model: "mlp:hidden=[6],activation=tanh", plugins: [axes] };
  expect((await planOnce(options)).info.privileges.toSorted()).toEqual(privileges);

  const [run, resumed] = [await startOnce(options), await startOnce(options)];
  run.advance(45);
  resumed.restore(run.save());
  const { outcome } = finish(run);
  expect(outcome.metrics["retained-accuracy"]).toBeGreaterThan(0.9);
  expect(finish(resumed).outcome.digest).toBe(outcome.digest);
});
