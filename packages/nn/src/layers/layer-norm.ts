import type { Builder, Int, Vec } from "@perennial/kernel";
import type { LayerNormSpec } from "../api/layers.ts";
import {
  allocateSignal,
  type Blueprint,
  derivativeAt,
  type Extent,
  type Layer,
  type Order,
  type ParameterStage,
  type Stage,
  sampleStride,
  tableOf,
} from "./layer.ts";
import { addTo, clear, trimmed } from "./moves.ts";

const EPSILON = 1e-5;

interface Config {
  readonly extent: Extent;
  readonly affine: boolean;
}

/** One vector of a sample: its offset in the batch, its first channel, and how many of its lanes are no padding. */
type Visit<Result> = (at: Int, column: Int, used: number) => Result;

/** The loops over one sample, which leave the padding out. */
interface Sample {
  each(visit: Visit<void>): void;
  mean(term: Visit<Vec>): Vec;
  /** Measures the sample, and gives one over its deviation, and its values normalised. */
  measure(): { readonly inverse: Vec; standard(at: Int): Vec };
}

function eachSample(k: Builder, { extent }: Config, use: (sample: Sample) => void): void {
  const [inputs, count, work] = k.arguments(3);
  const pixels = extent.height * extent.width;
  k.loop(0, count, 1, (index) => {
    const start = index.times(sampleStride(extent));
    const each: Sample["each"] = (visit) =>
      k.loop(0, pixels, 1, (pixel) =>
        k.eachVector(extent.channels, (column, used) =>
          visit(start.add(pixel.times(extent.pitch)).add(column), column, used),
        ),
      );
    function mean(term: Visit<Vec>): Vec {
      const sum = k.variable(0);
      each((at, column, used) => sum.set(sum.value.add(trimmed(k, term(at, column, used), used))));
      k.fold("add", work, sum.value);
      return k.splat(work).div(pixels * extent.channels);
    }
    function measure(): ReturnType<Sample["measure"]> {
      const centre = mean((at) => k.load(inputs.add(at)));
      const centred = (at: Int): Vec => k.load(inputs.add(at)).sub(centre);
      const variance = mean((at) => square(centred(at)));
      const inverse = k.vec(1).div(variance.add(EPSILON).sqrt());
      return { inverse, standard: (at) => centred(at).mul(inverse) };
    }
    use({ each, mean, measure });
  });
}

const square = (value: Vec): Vec => value.mul(value);

function forward(k: Builder, config: Config): void {
  const [gain, outputs] = k.arguments(2);
  const offset = gain.add(config.extent.pitch);
  eachSample(k, config, ({ each, measure }) => {
    const { standard } = measure();
    each((at, column, used) => {
      const plain = standard(at);
      const value = config.affine ? plain.mul(k.load(gain.add(column))).add(k.load(offset.add(column))) : plain;
      k.store(outputs.add(at), trimmed(k, value, used));
    });
  });
}

function backward(k: Builder, config: Config & { readonly order: Order }): void {
  const [gain, after, byGain, before] = k.arguments(4);
  const { extent, affine, order } = config;
  const power = (value: Vec): Vec => (order === 1 ? value : square(value));
  const beforeGain = (at: Int, column: Int): Vec =>
    affine ? k.load(after.add(at)).mul(power(k.load(gain.add(column)))) : k.load(after.add(at));

  if (affine) clear(k, byGain, 2 * extent.pitch);
  eachSample(k, config, ({ each, mean, measure }) => {
    const { inverse, standard } = measure();
    if (affine) {
      each((at, column, used) => {
        const delta = k.load(after.add(at));
        addTo(k, byGain.add(column), trimmed(k, delta.mul(power(standard(at))), used));
        addTo(k, byGain.add(extent.pitch).add(column), trimmed(k, delta, used));
      });
    }
    const send = (delta: Visit<Vec>): void =>
      each((at, column, used) =>
        k.store(before.add(at), trimmed(k, delta(at, column, used).mul(power(inverse)), used)),
      );
    k.when(before, () => {
      // The curvature takes the statistics as constants.
      if (order === 2) return send(beforeGain);
      const byMean = mean(beforeGain);
      const bySpread = mean((at, column) => beforeGain(at, column).mul(standard(at)));
      send((at, column) => beforeGain(at, column).sub(byMean).sub(standard(at).mul(bySpread)));
    });
  });
}

/** An image is normalised as a whole, and has a gain and an offset for each channel. */
export function layerNorm({ affine = true }: LayerNormSpec, extent: Extent, blueprint: Blueprint): Layer {
  const config: Config = { extent, affine };
  const info = affine
    ? blueprint.parameters("layer-norm", [
        { role: "scale", inputs: 1, units: extent.channels, initial: () => 1 },
        { role: "shift", inputs: 1, units: extent.channels, initial: () => 0 },
      ])
    : undefined;
  const offset = info?.tensors[0].offset ?? 0;
  return {
    output: extent,
    attach(input, site) {
      const { device } = site;
      const output = allocateSignal(site, extent);
      const [gain, from, work] = [site.weights + offset, input.values.address, device.allocate(1).address];
      const normalise = device.kernel(forward, config);

      function sender(order: Order): (count: number, into?: number) => void {
        const kernel = device.kernel(backward, { ...config, order });
        return (count, into = site.gradient) => {
          const [after, before] = [derivativeAt(device, output, order), derivativeAt(device, input, order)];
          kernel(gain, after, into + offset, before, from, count, work);
        };
      }

      const stage: Stage = {
        output,
        forward: (count) => normalise(gain, output.values.address, from, count, work),
        backward: sender(1),
        curvature: sender(2),
      };
      if (!info) return stage;
      const entry: ParameterStage = { ...stage, info, extent, inputs: (count) => tableOf(input.values, extent, count) };
      site.stages[info.index] = entry;
      return entry;
    },
  };
}
