import { describe, expect, test } from "vitest";
import * as metrics from "../index.ts";

describe("held-out metrics", () => {
  // The first row is of the initial weights.
  const matrix = [
    [0.1, 0.12, 0.08],
    [0.9, 0.2, 0.15],
    [0.7, 0.8, 0.3],
    [0.5, 0.6, 0.85],
  ];
  /** Hands a metric only the cells that it asks for. */
  const summarize = (metric, tasks) =>
    metric.create({}).summarize({
      tasks,
      score: (after, tested) => (metric.cells(after, tested, tasks) ? matrix[after + 1][tested] : undefined),
    });

  test.each([
    [metrics.retainedAccuracy, (0.5 + 0.6 + 0.85) / 3, 0.9],
    [metrics.learningAccuracy, (0.9 + 0.8 + 0.85) / 3, 0.9],
    [metrics.backwardTransfer, (-0.4 - 0.2) / 2, undefined],
    [metrics.heldOutForgetting, (0.4 + 0.2) / 2, undefined],
    [metrics.forwardTransfer, (0.08 + 0.22) / 2, undefined],
  ])("$id", (metric, ofThreeTasks, ofOneTask) => {
    expect(summarize(metric, 3)).toBeCloseTo(ofThreeTasks, 12);
    expect(summarize(metric, 1)).toBe(ofOneTask);
    expect(metric.create({}).summarize({ tasks: 3, score: () => undefined })).toBeUndefined();
  });
});

test("held-out-forgetting starts from a task's best score once learned, and may be negative", () => {
  const matrix = [
    [0.5, 0.99, 0.1, 0.1],
    [0.8, 0.6, 0.1, 0.1],
    [0.7, 0.5, 0.4, 0.1],
    [0.3, 0.4, 0.7, 0.9],
  ];
  const results = { tasks: 4, score: (after, tested) => matrix[after][tested] };
  expect(metrics.heldOutForgetting.create({}).summarize(results)).toBeCloseTo((0.5 + 0.2 - 0.3) / 3, 12);
});

describe.each([
  [metrics.forgetting, "online-accuracy", [96 - 1.5, 128 - 2, 64, undefined]],
  [metrics.plasticityLoss, "plasticity", [6 - 1.5, 16 - 2, undefined, undefined]],
])("$id", (metric, source, expected) => {
  test.each([8, 7, 2, 1].map((windows, index) => [windows, expected[index]]))("over %i windows", (windows, value) => {
    const curves = { [source]: [128, 64, 32, 16, 8, 4, 2, 1].slice(0, windows) };
    expect(metric.create({}).summarize({ curve: (id) => curves[id] })).toBe(value);
  });
});

test.each([
  [2, 0.5, 0.75],
  [1, 3, 0],
  [1, 0, 1],
  [1e-9, 5e-9, 0.5],
  [0, 0, 1],
])("plasticity from a loss of %d to %d is %d", (loss, lossAfter, expected) => {
  expect(metrics.plasticity.create({}).observe({ loss, lossAfter })).toBe(expected);
});
