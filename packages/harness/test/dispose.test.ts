import { defineMethod, defineMetric, defineStream, wraps, z } from "@perennial/core";
import { afterEach, expect, test, vi } from "vitest";
import { finish } from "../../../test/support/run.ts";
import { numbered, run, scripted, start } from "./supervised/support.ts";

afterEach(() => vi.restoreAllMocks());

/** A wrapper that gives its optimiser a new `rate` in its first step, and then does `more`. */
function field(more = () => {}, dispose = () => {}) {
  const log = [];
  const inner = defineMethod({
    id: "inner",
    version: 1,
    title: "Inner",
    role: "optimizer",
    params: z.object({ rate: z.number().default(1) }),
    create: ({ params }) => ({ step() {}, dispose: () => dispose(log.push(`inner ${params.rate}`)) }),
  });
  const outer = scripted(
    ({ optimizer, params }) => {
      const base = optimizer(params.base);
      return { learn: () => more(base.configure({ rate: 2 })), dispose: () => log.push("outer") };
    },
    { params: z.object({ base: wraps("optimizer", "inner") }) },
  );
  return { log, plugins: [numbered(), inner, outer] };
}

const ALL = ["inner 1", "inner 2", "outer"];

test("each result of create is disposed of once: after configure, and when the run is dropped", async () => {
  const { log, plugins } = field();
  const going = await start(plugins);
  going.advance(2);
  expect(log).toEqual(["inner 1"]);
  going.dispose();
  going.dispose();
  expect(log).toEqual(ALL);
});

test("an error in dispose loses no result, hides no earlier error, and stops no other hook", async () => {
  const said = vi.spyOn(console, "error").mockImplementation(() => {});
  const fail = (message) => () => {
    throw new Error(message);
  };
  const sound = field(undefined, fail("late"));
  expect((await run(sound.plugins)).outcome.status).toBe("completed");
  expect(sound.log).toEqual(ALL);
  expect(said.mock.calls[0][0]).toMatch(/^inner: dispose\(\) failed: Error: late/);

  const broken = field(fail("early"), fail("late"));
  await expect(run(broken.plugins)).rejects.toThrow("early");
  expect(broken.log).toEqual(ALL);
});

test("a method that is refused after its create is disposed of", async () => {
  const dispose = vi.fn();
  await expect(run([numbered(), scripted(() => ({ learn() {}, endTask() {}, dispose }))])).rejects.toThrow(
    "privileges",
  );
  expect(dispose).toHaveBeenCalledOnce();
});

test("streams and metrics are disposed of as often as they are created, also through a wrapper's spread", async () => {
  const open = { stream: 0, metric: 0 };
  const counted = (kind, made) => {
    open[kind]++;
    return { ...made, dispose: () => open[kind]-- };
  };
  const common = { version: 1, title: "T" };
  const plugins = [
    { ...numbered(), create: (context) => counted("stream", numbered().create(context)) },
    defineStream({
      ...common,
      id: "spread",
      headline: "online-loss",
      params: z.object({ of: wraps("stream", "numbered") }),
      create: ({ stream, params }) => ({ ...stream(params.of) }),
    }),
    defineMetric({ ...common, id: "m", better: "lower", unit: "number", create: () => counted("metric", {}) }),
  ];
  const going = await start(plugins, { stream: "spread", method: "sgd", model: "mlp:hidden=[4]", metrics: ["m"] });
  expect(open).toEqual({ stream: 1, metric: 1 });
  finish(going);
  expect(open).toEqual({ stream: 0, metric: 0 });
});
