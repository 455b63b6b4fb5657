import { padded, wordsOf } from "@perennial/kernel";
import type { ExternalDerivatives, ExternalPass, ExternalSpec, ExternalTensor } from "../api/external.ts";
import type { Tensor } from "../api/tensor.ts";
import type { TensorSpec } from "../storage/layout.ts";
import {
  aligned,
  allocateSignal,
  type Blueprint,
  curvatureOf,
  derivativeAt,
  type Extent,
  type Layer,
  type Order,
  type ParameterStage,
  tableOf,
} from "./layer.ts";
import { synchronous } from "./results.ts";

const OWNER = "An external layer";

/** An odd step, by which the seed goes through every 32-bit number. */
const SEED_STEP = 0x9e3779b9;

function checked(values: ArrayLike<number> | undefined, length: number, what: string): ArrayLike<number> {
  if (values?.length === length) return values;
  throw new RangeError(`An external layer's ${what} must be ${length} numbers, but there are ${values?.length ?? 0}.`);
}

function tensorSpec({ role, inputs, units, initial }: ExternalTensor, index: number): TensorSpec {
  const length = inputs * units;
  let drawn: ArrayLike<number> = [];
  return {
    role,
    inputs,
    units,
    initialValues(random) {
      const values = typeof initial === "function" ? synchronous(initial(random), OWNER, "initial") : initial;
      drawn = checked(values, length, `first values of tensor ${index}`);
      return drawn;
    },
    // Their distribution is not known, so the first values stand for it.
    initial: (random) => drawn[Math.floor(random.uniform() * length)],
  };
}

/** The input's values must lie side by side. */
export function external(spec: ExternalSpec, input: Extent, blueprint: Blueprint): Layer {
  const info = blueprint.parameters("external", spec.tensors.map(tensorSpec));
  const state = blueprint.statistics(spec.state?.length ?? 0).floats;
  state.set(spec.state ?? []);
  const seeds = wordsOf(blueprint.generator());
  const flatInput = aligned(1, 1, input.height * input.width * input.channels);
  const extent = aligned(1, 1, spec.units);

  return {
    output: extent,
    modal: spec.modal,
    attach(signal, site) {
      const { device } = site;
      const output = allocateSignal(site, extent);
      const weights = info.tensors.map(({ inputs, units }) => new Float32Array(inputs * units));
      let pass: ExternalPass;

      function write(
        values: ArrayLike<number> | undefined,
        address: number,
        rows: number,
        columns: number,
        what: string,
      ): void {
        const source = checked(values, rows * columns, what);
        const stride = padded(columns);
        const target = device.view(address, rows * stride);
        for (let row = 0; row < rows; row++) {
          for (let column = 0; column < columns; column++)
            target[row * stride + column] = source[row * columns + column];
        }
      }

      function read({ offset, inputs, units, stride }: Tensor, into: Float32Array): void {
        const source = device.view(site.weights + offset, inputs * stride);
        for (let row = 0; row < inputs; row++)
          into.set(source.subarray(row * stride, row * stride + units), row * units);
      }

      function receive(derivatives: ExternalDerivatives, into: number, order: Order): void {
        if (derivatives.weights.length > info.tensors.length) {
          throw new RangeError(
            `An external layer's derivatives need an array in weights for each of its ${info.tensors.length} tensors, ` +
              `but have ${derivatives.weights.length}.`,
          );
        }
        for (const [index, { offset, inputs, units }] of info.tensors.entries()) {
          write(derivatives.weights[index], into + offset, inputs, units, `derivative for tensor ${index}`);
        }
        if (!signal.gradient) return;
        const address = derivativeAt(device, signal, order);
        write(derivatives.inputs, address, pass.size, flatInput.channels, "derivative at the inputs");
      }

      const stage: ParameterStage = {
        info,
        extent,
        output,
        inputs: (count) => tableOf(signal.values, flatInput, count),
        forward(size, training) {
          for (const [index, tensor] of info.tensors.entries()) read(tensor, weights[index]);
          if (training && spec.modal) seeds[0] += SEED_STEP;
          const inputs = stage.inputs(size).values;
          const needsInputDerivative = signal.gradient !== undefined;
          pass = { size, inputs, weights, state, training, seed: seeds[0] >>> 0, needsInputDerivative };
          write(synchronous(spec.forward(pass), OWNER, "forward"), output.values.address, size, spec.units, "outputs");
        },
        backward: (count) =>
          receive(
            synchronous(spec.backward(pass, tableOf(output.gradient, extent, count).values), OWNER, "backward"),
            site.gradient,
            1,
          ),
        curvature(count, into) {
          if (!spec.curvature) {
            throw new Error(
              "This model's external layer has no curvature(). Use a first-order method or a built-in model.",
            );
          }
          const gradient = tableOf(output.gradient, extent, count).values;
          const curvature = tableOf(curvatureOf(device, output.gradient), extent, count).values;
          receive(synchronous(spec.curvature(pass, gradient, curvature), OWNER, "curvature"), into, 2);
        },
      };
      site.stages[info.index] = stage;
      return stage;
    },
  };
}
