import type { Builder, Int } from "@perennial/kernel";
import { allocateSignal, derivativeAt, type Extent, type Layer, type Order, sampleStride } from "./layer.ts";

/** Where one sample lies. */
export interface SampleAddresses {
  readonly input: Int;
  readonly output: Int;
  /** Working memory, which starts as zeros. */
  readonly work: Int;
}

export interface BackwardAddresses extends SampleAddresses {
  /** The derivative at the output, to read, and the one at the input, to write. */
  readonly after: Int;
  readonly before: Int;
  /** The gradient at the output, which for the first order is `after`. */
  readonly gradient: Int;
}

interface Extents {
  readonly input: Extent;
  readonly output: Extent;
}

/** What a layer without parameters does to one sample. */
interface Recipe<Config> {
  /** Whether it needs no gradient where it gives zero. Default: if that holds for its input. */
  rectified?(config: Config): boolean;
  work?(config: Config): number;
  forward(k: Builder, config: Config, at: SampleAddresses): void;
  backward(k: Builder, config: Config, at: BackwardAddresses, order: Order): void;
}

/** Makes a kind of layer that has no parameters and treats each sample alone. Its configs must be plain JSON. */
export function fixedLayer<Config extends Extents>(recipe: Recipe<Config>): (config: Config) => Layer {
  function write(k: Builder, { config, order }: { config: Config; order?: Order }): void {
    const [inputs, outputs, count, work, afters, befores, gradients] = k.arguments(7);
    k.loop(0, count, 1, (sample) => {
      const [from, to] = [config.input, config.output].map((extent) => sample.times(sampleStride(extent)));
      const at = { input: inputs.add(from), output: outputs.add(to), work };
      const derivatives = { after: afters.add(to), before: befores.add(from), gradient: gradients.add(to) };
      if (order) recipe.backward(k, config, { ...at, ...derivatives }, order);
      else recipe.forward(k, config, at);
    });
  }

  return (config) => ({
    output: config.output,
    attach(input, site) {
      const { device } = site;
      const signal = allocateSignal(site, config.output, recipe.rectified?.(config) ?? input.rectified);
      const output = input.gradient ? signal : { values: signal.values };
      const [from, to] = [input.values.address, output.values.address];
      const work = device.allocate(recipe.work?.(config) ?? 0).address;
      const forward = device.kernel(write, { config });
      function backward(order: Order): (count: number) => void {
        const kernel = device.kernel(write, { config, order });
        return (count) => {
          if (!input.gradient) return;
          const [after, before] = [derivativeAt(device, output, order), derivativeAt(device, input, order)];
          kernel(from, to, count, work, after, before, signal.gradient.address);
        };
      }
      return {
        output,
        forward: (count) => forward(from, to, count, work),
        backward: backward(1),
        curvature: backward(2),
      };
    },
  });
}
