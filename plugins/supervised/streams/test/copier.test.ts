import fc from "fast-check";
import { expect, test } from "vitest";
import { copier, OUTSIDE } from "../copier.ts";

const pixel = fc.oneof({ arbitrary: fc.constant(0), weight: 2 }, { arbitrary: fc.nat(255), weight: 1 });

const cases = fc.tuple(fc.integer({ min: 1, max: 14 }), fc.constantFrom(1, 3)).chain(([places, channels]) => {
  const size = places * channels;
  return fc.record({
    channels: fc.constant(channels),
    pixels: fc.array(pixel, { minLength: 2 * size, maxLength: 2 * size }),
    sources: fc.array(fc.integer({ min: OUTSIDE, max: size - 1 }), { minLength: size, maxLength: size }),
  });
});

test("any map of pixels gives what looking up each input would", () => {
  fc.assert(
    fc.property(cases, ({ channels, pixels, sources }) => {
      const scale = Float32Array.from({ length: 256 * channels }, (_, index) => index - 0.5);
      const input = new Float32Array(sources.length).fill(Number.NaN);
      copier(Uint8Array.of(9, ...pixels).subarray(1), Int32Array.from(sources), scale)(sources.length, input);
      const expected = sources.map((source, index) =>
        source === OUTSIDE
          ? scale[256 * (index % channels)]
          : scale[256 * (source % channels) + pixels[sources.length + source]],
      );
      expect([...input]).toEqual(expected);
    }),
    { seed: 1, numRuns: 300 },
  );
});
