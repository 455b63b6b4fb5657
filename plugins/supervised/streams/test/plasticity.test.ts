import { createRandom } from "@perennial/core";
import { describe, expect, test } from "vitest";
import { randomLabelMnist, slowRegression } from "../index.ts";
import { open, readAll, sorted, toyDataset, upTo } from "./support.ts";

describe("slow-regression", () => {
  const heldBits = (stream, task) => readAll(stream, task)[0].input.slice(0, 15);
  const changes = (change) => {
    const stream = open(slowRegression, { change, samplesPerTask: 1 });
    const held = upTo(201).map((task) => heldBits(stream, task));
    return held.slice(1).map((bits, task) => upTo(15).filter((place) => bits[place] !== held[task][place]));
  };

  test("runs a million samples in bins of 20,000", () => {
    const stream = open(slowRegression);
    expect([stream.tasks, stream.task(0).train.count, stream.window]).toEqual([100, 10_000, 20_000]);
  });

  test("holds 15 bits within a task, draws 5 evenly, and is tested on all 32 inputs", () => {
    const stream = open(slowRegression, { samplesPerTask: 3200 });
    const texts = (part) => readAll(stream, 1, part).map(({ input, label }) => `${input.join("")} ${label}`);
    const [train, held] = [texts("train"), heldBits(stream, 1).join("")];
    expect(new Set(train).size).toBe(32);
    expect(new Set(texts("test"))).toEqual(new Set(train));
    for (const text of new Set(train)) {
      expect(text).toMatch(new RegExp(`^${held}[01]{5} `));
      // Four standard deviations.
      expect(Math.abs(train.filter((other) => other === text).length - 100)).toBeLessThan(40);
    }
  });

  test("redraws every held bit for a task, or flips any one", () => {
    expect(changes("redraw").flat().length / (200 * 15)).toBeCloseTo(0.5, 1);
    expect(changes("flip-one").every((places) => places.length === 1)).toBe(true);
    expect(new Set(changes("flip-one").flat()).size).toBe(15);
  });

  test("flips the same bits in whatever order the tasks are read", () => {
    const [forwards, backwards] = upTo(2).map(() => open(slowRegression, { change: "flip-one", samplesPerTask: 1 }));
    const held = upTo(9).map((task) => heldBits(forwards, task));
    for (const task of upTo(9).reverse()) expect(heldBits(backwards, task)).toEqual(held[task]);
  });

  test("has one network of threshold units as the target of every task", () => {
    const random = createRandom([0]).fork("target");
    const signs = (length) => upTo(length).map(() => 2 * random.integer(2) - 1);
    const units = upTo(100).map(() => signs(22));
    const [outputBias] = signs(1);
    // w·x + negatives counts the bits that agree with their weight's sign, so the threshold of 14.7 - 1.5 b is met by 14 or 17.
    const fires = (unit, bits) =>
      bits.filter((bit, at) => bit === Number(unit[at] > 0)).length >= (unit[20] > 0 ? 14 : 17);
    const stream = open(slowRegression);
    const examples = upTo(10).flatMap((task) => readAll(stream, task, "test"));
    expect(examples.map(({ label }) => label)).toEqual(
      examples.map(({ input }) => units.reduce((sum, unit) => sum + (fires(unit, input) ? unit[21] : 0), outputBias)),
    );
    expect(new Set(examples.map(({ label }) => label)).size).toBeGreaterThan(4);
  });
});

describe("random-label-mnist", () => {
  const features = toyDataset({ floats: true, perClass: 50 });
  const stream = open(randomLabelMnist, { samplesPerTask: 120 }, features);
  const labelsOf = (task) => new Map(readAll(stream, task).map(({ input, label }) => [input[0], label]));

  test("takes 30,000 scored steps of 16 on each of 50 tasks", () => {
    const { tasks, samplesPerTask, epochs, batchSize } = randomLabelMnist.params.parse({});
    expect([tasks, (samplesPerTask * epochs) / batchSize, batchSize]).toEqual([50, 30_000, 16]);
    expect(stream).toMatchObject({ tasks, epochs, batchSize, scoreEveryEpoch: true });
  });

  test("shuffles the same images' own labels anew in every task, the first too", () => {
    const tasks = upTo(3).map(labelsOf);
    const rows = sorted(tasks[0].keys());
    const own = new Map(rows.map((row) => [row, features.train.labels[row]]));
    expect(rows).toHaveLength(120);
    for (const [task, labels] of tasks.entries()) {
      expect(sorted(labels.keys())).toEqual(rows);
      expect(sorted(labels.values())).toEqual(sorted(own.values()));
      // A quarter agree by chance.
      for (const other of [own, ...tasks.slice(0, task)]) {
        expect(rows.filter((row) => labels.get(row) === other.get(row)).length).toBeLessThan(48);
      }
    }
  });

  test("keeps pixels in [-1, 1]", () => {
    const pixels = readAll(open(randomLabelMnist, { samplesPerTask: 40 }), 0).flatMap(({ input }) => input);
    expect([Math.min(...pixels), Math.max(...pixels)]).toEqual([-1, expect.closeTo(1, 1)]);
  });

  test("refuses to show an image twice", () => {
    expect(() => open(randomLabelMnist, { samplesPerTask: 41 })).toThrow("Set samplesPerTask to at most 40");
  });
});
