import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseShard, shardOf } from "../src/cluster/shard.ts";
import { parseSeeds } from "../src/plan/seeds.ts";
import { formatSpec, parseSpec } from "../src/plan/spec.ts";

describe("a SPEC", () => {
  test("holds numbers, constants, text, lists and plugins", () => {
    expect(parseSpec(" a : n=1e-3, big=1_000, on=True, name='x y', list=[0.95, .99], base=adamw(beta1=0), ")).toEqual({
      id: "a",
      params: {
        n: 0.001,
        big: 1000,
        on: true,
        name: "x y",
        list: [0.95, 0.99],
        base: { id: "adamw", params: { beta1: 0 } },
      },
    });
  });

  test.each([
    ["", "expected an id"],
    ["er:memory", 'expected "=" after "memory"'],
    ["er:stepSize=0,1", "a fraction as 0.5"],
    ["er:a=[1,2", 'expected "," or "]"'],
    ["er:a=1,a=2", 'gives "a" twice'],
    ["pes:base=adamw:beta1=0", "adamw(key=value)"],
    [`a:b=${"[".repeat(90_000)}`, "at most 16 deep"],
  ])("that is malformed is refused (%#)", (text, message) => {
    expect(() => parseSpec(text)).toThrow(message);
  });

  test("reads back as it was written", () => {
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    const leaf = fc.oneof(number, fc.boolean(), fc.string({ unit: "binary" }), fc.constantFrom("1e3", "true", null));
    const pairs = (value) =>
      fc.dictionary(fc.stringMatching(/^[a-h]{1,4}$/), value, { minKeys: 1, noNullPrototype: true });
    const value = fc.oneof(leaf, fc.array(leaf), pairs(leaf), fc.record({ id: fc.constant("b"), params: pairs(leaf) }));
    fc.assert(
      fc.property(pairs(value), (params) => {
        expect(parseSpec(formatSpec({ id: "a", params }))).toEqual({ id: "a", params });
      }),
      { seed: 1 },
    );
  });
});

test("seeds are a count, a range or a list", () => {
  expect(["3", "4..6", "7,2,7", "5,", "0..1, 9"].map(parseSeeds)).toEqual([
    [0, 1, 2],
    [4, 5, 6],
    [7, 2],
    [5],
    [0, 1, 9],
  ]);
  for (const text of ["0", "", "-1", "1.5", "3..1", "a"]) expect(() => parseSeeds(text)).toThrow(/seeds/);
  expect(() => parseSeeds("99999999999")).toThrow("at most 100,000");
});

test("shards count from 1 and hold each run once", () => {
  const shards = ["1/3", "2/3", "3/3"].map((text) => shardOf([..."abcdefg"], parseShard(text)).join(""));
  expect(shards).toEqual(["adg", "be", "cf"]);
  for (const text of ["0/3", "4/3", "1", "1/0"]) expect(() => parseShard(text)).toThrow("from 1 to N");
});
