import { defineStream } from "perennial/plugin";
import { expect, onTestFinished, test, vi } from "vitest";
import { planOnce, testWorkspace } from "../../../test/support/run.ts";
import { tryOut } from "../src/execute/drive.ts";
import { cellCount } from "../src/tracks/supervised/scoring-cost.ts";

test.each([1, 2, 7, 2000, 1e6, 1e9])("the cells of %d tasks are counted", (tasks) => {
  const share = (wants, cells) => cellCount(tasks, wants) / cells;
  expect(share(() => true, (tasks + 1) * tasks)).toBeCloseTo(1, 9);
  expect(share((after, tested) => after === tested || after === tasks - 1, 2 * tasks - 1)).toBeCloseTo(1, 9);
  expect(share((after, tested) => after === -1 || after === tested - 1, 2 * tasks - 1)).toBeCloseTo(1, 9);
  expect(share((after, tested) => tested <= after, (tasks * (tasks + 1)) / 2)).toBeCloseTo(1, 2);
});

test.each([
  [3, undefined],
  [2000, undefined],
  [1e6, undefined],
  [2000, 10],
])(
  "a trial on %d tasks, evaluated every %s steps, reads few test samples and reckons with all",
  async (tasks, evalEvery) => {
    // On this clock a sample takes a millisecond to read, and nothing else takes any time.
    const reads = { train: 0, test: 0 };
    const clock = vi.spyOn(performance, "now").mockImplementation(() => reads.train + reads.test);
    onTestFinished(() => clock.mockRestore());
    const samples = (part, count) => ({ count, read: () => reads[part]++ % 2 });
    const long = defineStream({
      id: "long",
      version: 1,
      title: "Long",
      model: { id: "mlp", params: { hidden: [2] } },
      heldOut: true,
      headline: "retained-accuracy",
      create: () => ({
        shape: { input: [1, 1, 2], outputs: 2, loss: "cross-entropy" },
        tasks,
        task: () => ({ train: samples("train", 1000), test: samples("test", 900) }),
      }),
    });
    const { spec } = await planOnce({
      stream: "long",
      method: "sgd",
      heldOut: "all",
      testSamples: 500,
      evalEvery,
      plugins: [long],
    });
    const setup = { spec, lookup: testWorkspace([long]).registry.lookup, datasets: {}, backend: "wasm" } as const;
    const { estimatedSeconds } = tryOut(
      setup,
      { seconds: 0.1 },
      { progress() {}, notice() {}, shouldStop: () => false },
    );
    expect(reads.test).toBeLessThan(1000);
    const evaluated = evalEvery ? ((1000 / evalEvery) * tasks * (tasks + 1)) / 2 : 0;
    expect(estimatedSeconds / (tasks + ((tasks + 1) * tasks + evaluated) * 0.5)).toBeCloseTo(1, 2);
  },
);
