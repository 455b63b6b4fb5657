import { describe, expect, test } from "vitest";
import { planOnce } from "../../../../test/support/run.ts";
import { blurryMnist, mnist360, rotatedMnist } from "../index.ts";
import { open, readAll, sorted, toyDataset, upTo } from "./support.ts";

const SIDE = 21;

/** Each image has its row, plus 1, at the centre, and a needle of -1 that points right. */
function dials(classes, perClass, testPerClass) {
  const dataset = toyDataset({ classes, perClass, testPerClass, shape: [SIDE, SIDE, 1], floats: true });
  const centre = (SIDE * SIDE - 1) / 2;
  for (const { inputs, count } of [dataset.train, dataset.test]) {
    inputs.fill(0);
    for (const row of upTo(count)) {
      const at = row * SIDE * SIDE + centre;
      inputs.fill(-1, at + 7, at + 11)[at] = row + 1;
    }
  }
  return dataset;
}

function readDial({ input, label }) {
  const needle = upTo(input.length).filter((at) => input[at] < 0);
  const sum = (of) => needle.reduce((total, at) => total + of(at), 0);
  const radians = Math.atan2(
    sum((at) => 10 - Math.floor(at / SIDE)),
    sum((at) => (at % SIDE) - 10),
  );
  return { label, row: input[(input.length - 1) / 2] - 1, degrees: (radians * 180) / Math.PI };
}

const apart = (left, right) => Math.abs(((((left - right) % 360) + 540) % 360) - 180);
const labelsOf = (list) => sorted(new Set(list.map(({ label }) => label)));
const chunks = (list, size) => upTo(list.length / size).map((at) => list.slice(at * size, (at + 1) * size));

describe("mnist-360", () => {
  const stream = open(mnist360, { batchSize: 4 }, dials(10, 24, 8));
  const shown = readAll(stream, 0).map(readDial);

  test("shows every sample of nine classes once", () => {
    expect(stream.shape.outputs).toBe(9);
    expect(sorted(shown.map(({ row }) => row))).toEqual(upTo(240).filter((row) => row % 10 !== 9));
    expect(shown.every(({ row, label }) => row % 10 === label)).toBe(true);
  });

  test("visits the pairs three times, with both classes in every batch", () => {
    const pairs = upTo(54).map((batch) => sorted([(batch >> 1) % 9, ((batch >> 1) + 1) % 9]));
    expect(chunks(shown, 4).map(labelsOf)).toEqual(pairs);
  });

  test("turns a class's n-th sample by 60 (class - 1) + 360 n / N degrees", () => {
    for (const label of upTo(9)) {
      const errors = shown
        .filter((sample) => sample.label === label)
        .map(({ degrees }, n) => apart(degrees, 60 * (label - 1) + 15 * n));
      expect(Math.max(...errors)).toBeLessThan(4);
    }
  });

  test("turns a class's test images evenly", () => {
    const tested = readAll(stream, 0, "test").map(readDial);
    expect(tested).toHaveLength(72);
    for (const { row, degrees } of tested) expect(apart(degrees, 45 * Math.floor(row / 10))).toBeLessThan(4);
  });

  test("a batch mixes two classes in proportion to what they have left", () => {
    const dataset = dials(2, 16, 1);
    dataset.train.labels = Int32Array.from(upTo(32), (row) => Number(row >= 24));
    const labels = readAll(open(mnist360, { batchSize: 4, rounds: 1 }, dataset), 0).map(({ label }) => label);
    expect(chunks(labels, 4).map(sorted)).toEqual(Array(8).fill([0, 0, 0, 1]));
  });

  test("refuses too many classes, and vectors", () => {
    expect(() => open(mnist360, { classes: 5 })).toThrow("Set classes to 4 or fewer");
    expect(() => open(mnist360, {}, toyDataset({ shape: [1, 1, 6] }))).toThrow("cannot be rotated");
  });
});

test("uniform angles of rotated-mnist cover half a turn in no order", () => {
  const stream = open(rotatedMnist, { angles: "uniform", tasks: 200, samplesPerTask: 1 }, dials(2, 1, 1));
  const angles = upTo(200).map((task) => readDial(readAll(stream, task)[0]).degrees);
  for (const half of chunks(angles, 100)) {
    expect(Math.max(...sorted(half).map((degrees, rank) => apart(degrees, 1.8 * rank)))).toBeLessThan(30);
  }
});

describe("blurry-mnist", () => {
  const toy = (perClass, classes = 10) => toyDataset({ classes, perClass, shape: [1, 1, 1], floats: true });
  const show = (params, dataset = toy(100), seed = 0) => readAll(open(blurryMnist, params, dataset, seed), 0);
  const countOf = (list, label) => list.filter((sample) => sample.label === label).length;

  test.each([{}, { uneven: true }, { transition: 1, uneven: true }, { disjoint: 0, blur: 1 }, { tasks: 3 }])(
    "with %j every sample appears once",
    (params) => {
      for (const seed of upTo(5)) {
        const shown = show(params, toy(20), seed);
        expect(sorted(shown.map(({ input }) => input[0]))).toEqual(upTo(200));
        expect(shown.every(({ input, label }) => input[0] % 10 === label)).toBe(true);
      }
    },
  );

  test("with only disjoint classes it is the ordinary split", () => {
    const tasks = chunks(show({ disjoint: 1, shuffleClasses: false }), 200);
    expect(tasks.map(labelsOf)).toEqual(chunks(upTo(10), 2));
  });

  test("without blur the tasks are sharp and equal, however the kinds divide", () => {
    for (const disjoint of [0, 0.3, 0.5, 0.8]) {
      expect(chunks(show({ disjoint, blur: 0 }), 200).map((task) => labelsOf(task).length)).toEqual([2, 2, 2, 2, 2]);
    }
  });

  test("disjoint classes stay in their task, and a tenth of the blurry samples is dealt anew", () => {
    const tasks = chunks(show({ shuffleClasses: false }, toy(1000)), 2000);
    for (const [index, task] of tasks.entries()) {
      expect(countOf(task, index)).toBe(1000);
      // 900 stay, and a fifth of the other 100 comes back.
      expect(Math.abs(countOf(task, 5 + index) - 920)).toBeLessThan(15);
      expect(labelsOf(task)).toEqual([index, 5, 6, 7, 8, 9]);
    }
  });

  test("uneven tasks change at other places with each seed", () => {
    const firstChange = (seed) =>
      show({ uneven: true, disjoint: 1, shuffleClasses: false, tasks: 2 }, toy(50), seed).findLastIndex(
        ({ label }) => label === 0,
      );
    expect(new Set(upTo(10).map((seed) => Math.floor(firstChange(seed) / 50))).size).toBeGreaterThan(3);
  });

  test("a transition follows its sigmoid", () => {
    const shown = show({ disjoint: 1, tasks: 2, transition: 0.5, shuffleClasses: false }, toy(10_000, 2));
    for (const [index, part] of chunks(shown.slice(5000, 15_000), 1000).entries()) {
      const expected = 1 / (1 + Math.exp((-4 * (1000 * index - 4500)) / 5000));
      expect(Math.abs(countOf(part, 1) / 1000 - expected)).toBeLessThan(0.05);
    }
  });

  test("refuses more tasks than classes", () => {
    expect(() => show({ tasks: 11 })).toThrow("Set tasks to 10 or fewer");
  });
});

test.each(["mnist-360", "blurry-mnist"])("%s refuses the methods that need tasks, and no others", async (id) => {
  const plan = (method) => planOnce({ stream: `${id}:samplesPerClass=6`, method });
  await expect(plan("a-gem")).rejects.toThrow(`a-gem cannot run on ${id}: it needs task-boundaries`);
  await expect(plan("task-input")).rejects.toThrow("it needs task-identity");
  expect((await plan("a-gem:reservoir=true")).info.privileges).toEqual(["stored-samples"]);
});
