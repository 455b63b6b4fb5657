import { describe, expect, test } from "vitest";
import { correlatedNoise, shiftingMnist } from "../index.ts";
import { open, readAll, sorted, toyDataset, upTo } from "./support.ts";

const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;

describe("shifting-mnist", () => {
  // Each image is black but for the middle of its top edge, whose brightness is 100 plus its row.
  const dataset = toyDataset({ classes: 3, perClass: 20, testPerClass: 3, shape: [5, 5, 1] });
  for (const split of [dataset.train, dataset.test]) {
    split.inputs = split.inputs.map((_, at) => (at % 25 === 2 ? 100 + Math.floor(at / 25) : at % 3));
  }
  const stream = open(shiftingMnist, { tasks: 4 }, dataset);
  // Where that pixel lands after turns of 90 and 0 degrees.
  const PLACES = [10, 2];
  const rowsOf = (task, part) =>
    readAll(stream, task, part).map(({ input }) => Math.round(255 * input[PLACES[task % 3]]) - 100);

  test.each([
    ["train", 60],
    ["test", 9],
  ])("turns three disjoint parts of the %s set, then starts over", (part, count) => {
    const turned = open(shiftingMnist, { angles: [90, 0, -90] }, dataset);
    const rows = [10, 2, 14].flatMap((place, task) =>
      readAll(turned, task, part).map(({ input, label }) => [Math.round(255 * input[place]) - 100, label]),
    );
    expect(sorted(rows.map(([row]) => row))).toEqual(upTo(count));
    expect(rows.every(([row, label]) => row % 3 === label)).toBe(true);
    expect(sorted(rowsOf(3, part))).toEqual(sorted(rowsOf(0, part)));
  });

  test("fills the background with uniform noise, which an image keeps", () => {
    const images = (task) => readAll(stream, task).map(({ input }) => input);
    const noise = [0, 1].flatMap((task) =>
      images(task).flatMap((input) => input.filter((_, at) => at !== PLACES[task])),
    );
    expect(new Set(noise).size).toBe(noise.length);
    expect(mean(noise)).toBeCloseTo(1 / 2, 1);
    expect(mean(noise.map((value) => (value - 0.5) ** 2))).toBeCloseTo(1 / 12, 2);
    expect(new Set(images(3).map(String))).toEqual(new Set(images(0).map(String)));
  });

  test.each([
    [{ shape: [1, 1, 6] }, /cannot be rotated/],
    [{ testPerClass: 0 }, /no test split/],
    [{ classes: 2, testPerClass: 1 }, /too few samples for 3 parts/],
  ])("refuses a data set with %j", (options, message) => {
    expect(() => open(shiftingMnist, {}, toyDataset(options))).toThrow(message);
  });
});

describe("correlated-noise", () => {
  test("has the paper's covariance within a block, and none between blocks", () => {
    const stream = open(correlatedNoise, { inputs: 2, correlation: 0.6, block: 3, samplesPerTask: 30_000 });
    const noise = readAll(stream, 0).map(({ input, label }) => label - input[0] - input[1]);
    const covariance = (from, to) => mean(upTo(9999).map((block) => noise[3 * block + from] * noise[3 * block + to]));
    expect(covariance(1, 1)).toBeCloseTo(1.01, 1);
    expect(covariance(0, 2)).toBeCloseTo(0.6, 1);
    expect(covariance(2, 3)).toBeCloseTo(0, 1);
  });

  test("gives the changing weights new signs in each task", () => {
    const stream = open(correlatedNoise, { inputs: 3, changing: 2 });
    const signs = upTo(20).map((task) => {
      const samples = readAll(stream, task);
      return upTo(3).map((at) => Math.sign(mean(samples.map(({ input, label }) => input[at] * label))));
    });
    expect(new Set(signs.map(String))).toEqual(new Set(["1,1,1", "1,-1,1", "-1,1,1", "-1,-1,1"]));
  });

  test("refuses what cannot be", () => {
    expect(() => open(correlatedNoise, { changing: 71 })).toThrow(/only 70 inputs/);
    expect(() => open(correlatedNoise, { samplesPerTask: 2e6 })).toThrow(/at most/);
  });
});
