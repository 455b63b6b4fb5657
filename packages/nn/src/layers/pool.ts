import type { Builder, Int } from "@perennial/kernel";
import type { PoolSpec } from "../api/layers.ts";
import { fixedLayer } from "./fixed.ts";
import { type Extent, type Layer, sampleStride } from "./layer.ts";
import { addTo, clear } from "./moves.ts";
import { eachCovered, eachPosition, slide, type Window } from "./window.ts";

/** Visits each vector of the output, with a loop over the vectors of the input that it pools. */
function eachPool(
  k: Builder,
  window: Window,
  visit: (pooled: Int, each: (use: (member: Int) => void) => void) => void,
): void {
  eachPosition(k, window, (y, x, pixel) =>
    k.eachVector(window.output.channels, (column) =>
      visit(pixel.add(column), (use) => eachCovered(k, window, y, x, (member) => use(member.add(column)))),
    ),
  );
}

const maxPool = fixedLayer<Window>({
  forward: (k, window, at) =>
    eachPool(k, window, (pooled, each) => {
      const largest = k.variable(Number.NEGATIVE_INFINITY);
      each((member) => largest.set(k.load(at.input.add(member)).atLeast(largest.value)));
      k.store(at.output.add(pooled), largest.value);
    }),
  backward(k, window, at) {
    clear(k, at.before, sampleStride(window.input));
    eachPool(k, window, (pooled, each) => {
      const largest = k.load(at.output.add(pooled));
      // Of several equal inputs, the first takes it all.
      const unclaimed = k.variable(k.load(at.after.add(pooled)));
      each((member) => {
        const claimed = k.load(at.input.add(member)).eq(largest).and(unclaimed.value);
        addTo(k, at.before.add(member), claimed);
        unclaimed.set(unclaimed.value.xor(claimed));
      });
    });
  },
});

const averagePool = fixedLayer<Window>({
  forward: (k, window, at) =>
    eachPool(k, window, (pooled, each) => {
      const sum = k.variable(0);
      each((member) => sum.set(sum.value.add(k.load(at.input.add(member)))));
      k.store(at.output.add(pooled), sum.value.div(window.height * window.width));
    }),
  backward(k, window, at, order) {
    const area = window.height * window.width;
    clear(k, at.before, sampleStride(window.input));
    eachPool(k, window, (pooled, each) => {
      const share = k.load(at.after.add(pooled)).div(order === 1 ? area : area * area);
      each((member) => addTo(k, at.before.add(member), share));
    });
  },
});

export function pool({ kind, size, stride, padding = 0 }: PoolSpec, input: Extent): Layer {
  const [height, width] = size === "global" ? [input.height, input.width] : [size, size];
  if (padding > (size === "global" ? 0 : size / 2)) {
    throw new RangeError(
      `its padding of ${padding} is too much. It may be half of the size, and a global pool takes none.`,
    );
  }
  const window = slide(input, input.channels, { height, width, stride: stride ?? height, padding });
  return kind === "max-pool" ? maxPool(window) : averagePool(window);
}
