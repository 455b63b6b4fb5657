import type { ActivationSpec } from "../api/layers.ts";
import type { Value } from "../api/rules.ts";
import { type Curve, evaluator, traceCurve } from "../formulas/curve.ts";
import { apply } from "../formulas/trace.ts";
import { LEAK } from "./activation.ts";
import { fixedLayer } from "./fixed.ts";
import { aligned, type Extent, type Layer } from "./layer.ts";
import { trimmed } from "./moves.ts";

type Name = Extract<ActivationSpec["function"], string>;

export const NAMED: Record<Name, (x: Value, slope: number) => Value | Value[]> = {
  none: (x) => x,
  relu: (x) => x.atLeast(0),
  "leaky-relu": (x, slope) => x.gt(0).select(x, x.mul(slope)),
  tanh: (x) => x.tanh(),
  gelu: (x) => x.mul(apply("normalCdf", x)),
  crelu: (x) => [x.atLeast(0), x.neg().atLeast(0)],
  sin: (x) => x.sin(),
  cos: (x) => x.cos(),
  fourier: (x) => [x.sin(), x.cos()],
};

interface Config {
  readonly input: Extent;
  readonly output: Extent;
  readonly curve: Curve;
  readonly rectified: boolean;
}

const mapping = fixedLayer<Config>({
  rectified: ({ rectified }) => rectified,
  forward: (k, { input, output, curve }, at) =>
    k.loop(0, input.height * input.width, 1, (pixel) => {
      // Each block of results ends in zeros, which the next block or pixel then overwrites.
      for (const [block, { value }] of curve.results.entries()) {
        const target = at.output.add(pixel.times(output.pitch)).add(block * input.channels);
        k.eachVector(input.channels, (column, used) => {
          const x = k.load(at.input.add(pixel.times(input.pitch)).add(column));
          k.store(target.add(column), trimmed(k, evaluator(k, curve, x)(value), used));
        });
      }
    }),
  backward: (k, { input, output, curve }, at, order) =>
    k.loop(0, input.height * input.width, 1, (pixel) =>
      k.eachVector(input.channels, (column, used) => {
        const from = pixel.times(input.pitch).add(column);
        const evaluate = evaluator(k, curve, k.load(at.input.add(from)));
        const shares = curve.results.map(({ slope, bend }, block) => {
          const to = pixel
            .times(output.pitch)
            .add(column)
            .add(block * input.channels);
          const once = k.load(at.after.add(to)).mul(evaluate(slope));
          if (order === 1) return once;
          const twice = once.mul(evaluate(slope));
          return bend === undefined ? twice : twice.add(k.load(at.gradient.add(to)).mul(evaluate(bend)));
        });
        const total = shares.reduce((sum, share) => sum.add(share));
        k.store(at.before.add(from), trimmed(k, total, used));
      }),
    ),
});

/** An activation as a layer of its own. */
export function pointwise({ function: given, slope }: ActivationSpec, input: Extent): Layer {
  if (slope !== undefined && given !== "leaky-relu") throw new RangeError('only "leaky-relu" takes a slope.');
  const curve = traceCurve(typeof given === "function" ? given : (x) => NAMED[given](x, slope ?? LEAK));
  const output = aligned(input.height, input.width, curve.results.length * input.channels);
  return mapping({ input, output, curve, rectified: given === "relu" || given === "crelu" });
}
