import type { Region } from "@perennial/kernel";
import { type Extent, type Signal, tableOf } from "../layers/layer.ts";
import type { Pass } from "../layers/pass.ts";
import type { Stack } from "../layers/stack.ts";
import type { Layout } from "../storage/layout.ts";
import { type Fault, firstFault, layerInWords } from "./fault.ts";

type Found = Pick<Fault, "value" | "place"> & { readonly isInput?: boolean };

interface Stop {
  readonly name: string;
  readonly output: Signal;
  readonly extent: Extent;
}

/** The first value on the way forward that is not finite. */
export function forwardFault(pass: Pass, stack: Stack, layout: Layout): Found | undefined {
  const { inputs, size } = pass.inputs();
  const found = among(inputs, size, "the model's inputs", "input");
  if (found) return { ...found, isInput: true };
  for (const { name, output, extent } of stopsOf(pass, stack, layout)) {
    const found = within(output.values, extent, pass.count, `the outputs of ${name}`);
    if (found) return found;
  }
  for (const { floats } of layout.statisticsRegions) {
    const index = firstFault(floats);
    if (index >= 0) return { value: floats[index], place: "the running statistics of a normalisation" };
  }
  return undefined;
}

/** The first value on the way back that is not finite, short of the parameters' gradient. */
export function backwardFault(pass: Pass, stack: Stack, layout: Layout): Found | undefined {
  for (const { name, output, extent } of stopsOf(pass, stack, layout).reverse()) {
    const found =
      output.gradient && within(output.gradient, extent, pass.count, `the gradient at the outputs of ${name}`);
    if (found) return found;
  }
  return undefined;
}

/** `values` has the same number of entries for each of `samples`. */
export function among(values: ArrayLike<number>, samples: number, what: string, entry: string): Found | undefined {
  const [index, width] = [firstFault(values), values.length / samples];
  if (index < 0) return undefined;
  return { value: values[index], place: `${what}, sample ${Math.floor(index / width)}, ${entry} ${index % width}` };
}

const within = (region: Region, extent: Extent, count: number, what: string): Found | undefined =>
  among(tableOf(region, extent, count).values, count, what, "output");

/** Every signal of a pass, in order. The layers within a residual block come before the block's own output. */
function stopsOf({ chain, stages }: Pass, stack: Stack, layout: Layout): Stop[] {
  const stops: Stop[] = [];
  let next = 0;
  const takeLayer = (): void => {
    const { output, extent } = stages[next];
    stops.push({ name: layerInWords(layout, next++), output, extent });
  };
  for (const [index, stage] of chain.entries()) {
    if (stage === stages[next]) {
      takeLayer();
      continue;
    }
    while (next < stages.length && !chain.includes(stages[next])) takeLayer();
    const where = next === 0 ? "before layer 0" : `after ${layerInWords(layout, next - 1)}`;
    stops.push({ name: `a layer without weights ${where}`, output: stage.output, extent: stack.layers[index].output });
  }
  return stops;
}
