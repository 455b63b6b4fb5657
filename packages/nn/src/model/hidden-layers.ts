import type { Table } from "../api/matrix.ts";
import type { HiddenLayer, Vector } from "../api/model.ts";
import type { Tensor, Uniform } from "../api/tensor.ts";
import { MisfitError } from "../layers/build.ts";
import { type Signal, tableOf } from "../layers/layer.ts";
import type { Pass } from "../layers/pass.ts";
import { findUnits, type Units } from "../layers/units.ts";
import type { Owner, Renewal } from "../storage/owner.ts";
import type { Storage } from "../storage/storage.ts";
import type { Network } from "./network.ts";
import { FlatVector } from "./vector.ts";

/** A reset clears the state of `owner`. */
export function hiddenLayers(network: Network, owner: Owner): HiddenLayer[] {
  if (network.storage.layout.infos.some(({ kind }) => kind === "external")) {
    throw new MisfitError(
      "This method works on hidden units, which an external layer does not show. Use a built-in model.",
    );
  }
  return findUnits(network.stack.layers).map((found) => {
    const { last, ...shown } = found;
    const { units } = found.parts[0].tensors[0];
    const outputs = last.output.channels / units;

    function read(pass: Pass, what: "values" | "gradient"): Table {
      // What follows a layer with parameters always has a gradient.
      const signal = pass.signals.get(last) as Required<Signal>;
      const { rows, values } = tableOf(signal[what], last.output, pass.count);
      return { rows: rows * outputs, columns: units, values };
    }

    return {
      ...shown,
      units,
      outputs,
      activations: () => read(network.latest, "values"),
      gradients: () => read(network.differentiated, "gradient"),
      reset(chosen, from) {
        check(chosen, units, from);
        if (chosen.length === 0) return;
        const renewal = reset(network.storage, found, chosen, from);
        owner.renew?.(renewal);
      },
    };
  });
}

function check(chosen: readonly number[], units: number, from: Uniform | Vector): void {
  if (!Array.isArray(chosen)) throw new TypeError("reset() takes a list of units, as in layer.reset([3], random).");
  for (const unit of chosen) {
    if (!Number.isInteger(unit) || unit < 0 || unit >= units) {
      throw new RangeError(`There is no unit ${unit} to reset: this layer's are 0 to ${units - 1}.`);
    }
  }
  if (!(from instanceof FlatVector) && typeof (from as Uniform | undefined)?.uniform !== "function") {
    throw new TypeError("reset() needs the context's random to draw new weights, or a vector to take them from.");
  }
}

/** Sets the weights, and says where they lie. */
function reset(home: Storage, { parts, reader }: Units, chosen: readonly number[], from: Uniform | Vector): Renewal {
  const { layout } = home;
  const { units } = parts[0].tensors[0];
  const source = from instanceof FlatVector ? home.weights.fitting(from.array) : undefined;
  source?.read();
  home.weights.write();
  const { floats } = home.weights.region;
  const renewal = { home, source, weights: [] as number[], units: [] as number[] };

  function set(at: number, value: number): void {
    floats[at] = value;
    renewal.weights.push(at);
  }
  const fresh = (tensor: Tensor, at: number): number =>
    source?.region.floats[at] ?? (tensor.role === "bias" ? 0 : tensor.initial(from as Uniform));

  for (const unit of chosen) {
    for (const tensor of parts.flatMap(({ tensors }) => tensors)) {
      for (let column = unit; column < tensor.units; column += units) {
        renewal.units.push(layout.columnOffsets[layout.firstTensors[tensor.layer]] + column);
        for (let input = 0; input < tensor.inputs; input++) {
          const at = tensor.offset + input * tensor.stride + column;
          set(at, fresh(tensor, at));
        }
      }
    }
    const { offset, stride, inputs, units: width } = reader.tensors[0];
    for (let input = unit; input < inputs; input += units) {
      for (let column = 0; column < width; column++) set(offset + input * stride + column, 0);
    }
  }
  return renewal;
}
