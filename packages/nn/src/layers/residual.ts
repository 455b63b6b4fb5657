import { type Builder, LANES } from "@perennial/kernel";
import type { Activation } from "../api/layers.ts";
import { ACTIVATIONS, beforeActivation } from "./activation.ts";
import {
  allocateSignal,
  attachAll,
  backwardAll,
  derivativeAt,
  type Extent,
  type Layer,
  type Order,
  type Signal,
  sampleStride,
} from "./layer.ts";

function join(k: Builder, activation: Activation): void {
  const [target, main, side, length] = k.arguments(4);
  k.loop(0, length, LANES, (at) =>
    k.store(target.add(at), ACTIVATIONS[activation].apply(k.load(main.add(at)).add(k.load(side.add(at))))),
  );
}

function split(k: Builder, { activation, order }: { activation: Activation; order: Order }): void {
  const [afters, gradients, outputs, main, side, length] = k.arguments(6);
  k.loop(0, length, LANES, (at) => {
    const [after, gradient, output] = [afters, gradients, outputs].map((start) => k.load(start.add(at)));
    const delta = beforeActivation(activation, order, after, gradient, output);
    for (const branch of [main, side]) k.store(branch.add(at), delta);
  });
}

const describe = ({ height, width, channels }: Extent): string => `${height}x${width}x${channels}`;

export function residual(
  layers: readonly Layer[],
  shortcut: readonly Layer[],
  activation: Activation,
  extent: Extent,
): Layer {
  const [result, beside] = [layers, shortcut].map((branch) => branch.at(-1)?.output ?? extent);
  if (describe(result) !== describe(beside)) {
    throw new RangeError(
      `its layers give ${describe(result)} but its shortcut gives ${describe(beside)}. ` +
        "Give it a shortcut that matches, such as a convolution of size 1.",
    );
  }
  return {
    output: result,
    modal: [...layers, ...shortcut].some(({ modal }) => modal),
    attach(input, site) {
      const { device } = site;
      const [main, side] = [layers, shortcut].map((branch) => {
        const start: Signal = { ...input, gradient: device.allocate(site.capacity * sampleStride(extent)) };
        const stages = attachAll(branch, { signal: start, extent }, site);
        return { start, stages, end: stages.at(-1)?.output ?? start };
      });
      const stages = [...main.stages, ...side.stages];
      const output = allocateSignal(site, result, activation === "relu");
      const activate = device.kernel(join, activation);
      const add = device.kernel(join, "none");

      function backward(order: Order): (count: number, into?: number) => void {
        const share = device.kernel(split, { activation, order });
        const at = (signal: Signal): number => derivativeAt(device, signal, order);
        return (count, into = 0) => {
          share(
            at(output),
            output.gradient.address,
            output.values.address,
            at(main.end),
            at(side.end),
            count * sampleStride(result),
          );
          if (order === 1) backwardAll(stages, count, site);
          else for (let index = stages.length - 1; index >= 0; index--) stages[index].curvature(count, into);
          if (input.gradient) add(at(input), at(main.start), at(side.start), count * sampleStride(extent));
        };
      }

      return {
        output,
        forward(count, training) {
          for (const stage of stages) stage.forward(count, training);
          activate(
            output.values.address,
            main.end.values.address,
            side.end.values.address,
            count * sampleStride(result),
          );
        },
        backward: backward(1),
        curvature: backward(2),
      };
    },
  };
}
