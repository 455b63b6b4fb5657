import { describe, expect, test } from "vitest";
import { createBatch, createMemory, createRandom, Scope } from "../src/index.ts";

const draws = (random, count = 3) => Array.from({ length: count }, () => random.uniform());

describe("random", () => {
  test("a fork depends on its labels and not on what was drawn", () => {
    const used = createRandom([1]);
    draws(used);
    expect(draws(used.fork("a", 2))).toEqual(draws(createRandom([1]).fork("a", 2)));
    const firsts = [[1], [2], ["1"], [1, 2], [12], [2, 1]].map((labels) => createRandom(labels).uniform());
    expect(new Set(firsts).size).toBe(firsts.length);
  });

  test("every order of a shuffle is equally likely, across neighbouring seeds", () => {
    const counts = {};
    for (let seed = 0; seed < 24000; seed++) {
      const order = createRandom([seed]).permutation(4).join();
      counts[order] = (counts[order] ?? 0) + 1;
    }
    expect(Object.keys(counts)).toHaveLength(24);
    // The 99.9th percentile of chi-squared with 23 degrees of freedom.
    expect(Object.values(counts).reduce((total, count) => total + (count - 1000) ** 2 / 1000, 0)).toBeLessThan(49.7);
  });

  test("normal draws have the right moments", () => {
    const random = createRandom([3]);
    const values = Array.from({ length: 100_000 }, () => random.normal());
    const moment = (order) => values.reduce((total, value) => total + value ** order, 0) / values.length;
    expect([moment(1), moment(2), moment(4) / 3]).toEqual([0, 1, 1].map((wanted) => expect.closeTo(wanted, 1.5)));
  });
});

describe("a scope", () => {
  const fill = (scope) => ({
    array: scope.state.float64(2),
    inner: scope.nest((inner) => ({ record: inner.state.record({ queue: [] }), random: createRandom([1], inner) })),
  });

  test("restores arrays, growing records and random sources into a new instance", () => {
    const [first, second] = [new Scope(), new Scope()];
    const [a, b] = [fill(first), fill(second)];
    a.array[1] = 5;
    a.inner.record.queue.push(Float32Array.of(1, 2));
    draws(a.inner.random);
    second.restore(first.save());
    a.inner.record.queue[0][0] = 9;
    expect([b.array, b.inner.record.queue]).toEqual([Float64Array.of(0, 5), [Float32Array.of(1, 2)]]);
    expect(draws(b.inner.random)).toEqual(draws(a.inner.random));
    expect(second.bytes()).toBe(16 + 8 + 16);
  });

  test("hands a replay the same state, and undoes its initialisation", () => {
    const scope = new Scope();
    const create = () => scope.state.int32(1).fill(1);
    const counter = create();
    scope.close();
    counter[0] = 7;
    expect(scope.replay(create)).toBe(counter);
    expect(counter[0]).toBe(7);
    expect(() => scope.replay(() => [create(), create()])).toThrow(/decides what state/);
    expect(create).toThrow(/only be asked for in create/);
  });

  test("refuses a replay that asks for an array of another length", () => {
    const scope = new Scope();
    scope.state.float32(2);
    expect(() => scope.replay(() => scope.state.float32(3))).toThrow(/decides what state/);
  });

  test.each([undefined, Number.NaN, -1])("refuses an array of length %s", (length) => {
    expect(() => new Scope().state.float64(length)).toThrow(`needs a length of 0 or more, not ${length}`);
  });
});

test("a reservoir holds every sample with the same probability", () => {
  const shape = { input: [1, 1, 1], outputs: 2, loss: "cross-entropy" };
  const batch = { ...createBatch(shape, 10), size: 10, inputs: Float32Array.from(Array(10).keys()) };
  const held = new Array(10).fill(0);
  for (let seed = 0; seed < 4000; seed++) {
    const memory = createMemory(shape, 3, new Scope().state, createRandom([seed]));
    for (let row = 0; row < 10; row++) memory.offer(batch, row);
    for (const value of memory.gather([0, 1, 2]).inputs) held[value] += 1 / 4000;
  }
  expect(Math.max(...held.map((share) => Math.abs(share - 0.3)))).toBeLessThan(0.03);
});

test("a memory refuses a row that the batch lacks, and a slot between two", () => {
  const shape = { input: [1, 1, 2], outputs: 2, loss: "cross-entropy" };
  const batch = { ...createBatch(shape, 3), size: 2 };
  const memory = createMemory(shape, 3, new Scope().state, createRandom([0]));
  for (const row of [0, 1]) memory.offer(batch, row);
  for (const row of [undefined, 2]) expect(() => memory.offer(batch, row)).toThrow(`has no row ${row}`);
  expect(() => memory.put(0.5, batch, 0)).toThrow("Slot 0.5");
  expect(() => memory.gather([0.5])).toThrow("Slot 0.5");
});
