import { type Builder, type Int, LANES, type Vec } from "@perennial/kernel";
import type { ResponseNormSpec } from "../api/layers.ts";
import { fixedLayer, type SampleAddresses } from "./fixed.ts";
import type { Extent, Layer } from "./layer.ts";

interface Config {
  readonly input: Extent;
  readonly output: Extent;
  readonly size: number;
  readonly strength: number;
}

/** A tray holds a row of pixels with a vector of zeros on each side of each, for the sums over channels to run into. */
const trayLength = ({ input }: Config): number => input.width * (input.pitch + LANES) + LANES;

/** Loops over the vectors of one row of the image: their offset in the sample, and their place in the first tray. */
type Sweep = (visit: (offset: Int, place: Int) => void) => void;

/** Runs `use` on each row of the image, with its squares in the first tray. */
function eachRow(k: Builder, { input }: Config, at: SampleAddresses, use: (sweep: Sweep) => void): void {
  k.loop(0, input.height, 1, (y) => {
    const sweep: Sweep = (visit) =>
      k.loop(0, input.width, 1, (x) =>
        k.eachVector(input.channels, (column) => {
          const offset = y.times(input.width).add(x).times(input.pitch).add(column);
          visit(offset, at.work.add(x.times(input.pitch + LANES)).add(column.add(LANES)));
        }),
      );
    sweep((offset, place) => {
      const value = k.load(at.input.add(offset));
      k.store(place, value.mul(value));
    });
    use(sweep);
  });
}

function sumFrom(k: Builder, first: Int, size: number): Vec {
  return Array.from({ length: size }, (_, step) => k.load(first.add(step))).reduce((sum, value) => sum.add(value));
}

/** `factor` is `base^-0.75`. */
function scaling(k: Builder, { size, strength }: Config, place: Int): { base: Vec; factor: Vec } {
  const base = sumFrom(k, place.sub(size >> 1), size)
    .mul(strength / size)
    .add(1);
  const root = base.sqrt();
  return { base, factor: k.vec(1).div(root.mul(root.sqrt())) };
}

const normalisation = fixedLayer<Config>({
  work: (config) => 2 * trayLength(config),
  forward: (k, config, at) =>
    eachRow(k, config, at, (sweep) =>
      sweep((offset, place) =>
        k.store(at.output.add(offset), k.load(at.input.add(offset)).mul(scaling(k, config, place).factor)),
      ),
    ),
  backward: (k, config, at, order) =>
    eachRow(k, config, at, (sweep) => {
      const { size, strength } = config;
      const second = trayLength(config);
      sweep((offset, place) => {
        const { base, factor } = scaling(k, config, place);
        const after = k.load(at.after.add(offset));
        // The curvature takes the factor as a constant.
        k.store(at.before.add(offset), after.mul(order === 1 ? factor : factor.mul(factor)));
        if (order === 1) k.store(place.add(second), after.mul(k.load(at.output.add(offset))).div(base));
      });
      if (order === 2) return;
      sweep((offset, place) => {
        const neighbours = sumFrom(k, place.add(second).sub((size - 1) >> 1), size);
        const throughBase = neighbours.mul(k.load(at.input.add(offset))).mul((1.5 * strength) / size);
        k.store(at.before.add(offset), k.load(at.before.add(offset)).sub(throughBase));
      });
    }),
});

export const responseNorm = ({ size, strength }: ResponseNormSpec, input: Extent): Layer =>
  normalisation({ input, output: input, size, strength });
