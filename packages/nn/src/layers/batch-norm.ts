import { type Builder, type Int, padded, type Vec } from "@perennial/kernel";
import type { Activation, BatchNormSpec } from "../api/layers.ts";
import { ACTIVATIONS, beforeActivation } from "./activation.ts";
import {
  allocateSignal,
  type Blueprint,
  derivativeAt,
  type Extent,
  type Layer,
  type Order,
  type ParameterStage,
  tableOf,
} from "./layer.ts";
import { addTo, clear } from "./moves.ts";

const EPSILON = 1e-5;
/** How far a batch moves the running statistics, and how far a single value does. */
const BATCH_WEIGHT = 0.1;
const VALUE_WEIGHT = 0.01;

interface Config {
  readonly channels: number;
  readonly activation: Activation;
}

/** What both kernels start with. A row is one pixel of one sample. */
function prologue(k: Builder, { channels }: Config) {
  const [scale, inputs, outputs, rows, mean] = k.arguments(5);
  const pitch = padded(channels);
  // `share` is one over the rows where the statistics are the batch's own, and zero where they are given.
  const [variance, inverse, share] = [1, 2, 3].map((place) => mean.add(place * pitch));
  const eachValue = (visit: (at: Int, column: Int) => void): void =>
    k.loop(0, rows.times(pitch), pitch, (row) => k.eachVector(channels, (column) => visit(row.add(column), column)));
  const centred = (at: Int, column: Int): Vec => k.load(inputs.add(at)).sub(k.load(mean.add(column)));
  const standard = (at: Int, column: Int): Vec => centred(at, column).mul(k.load(inverse.add(column)));
  return { scale, inputs, outputs, pitch, mean, variance, inverse, share, eachValue, centred, standard };
}

function forward(k: Builder, config: Config): void {
  const { scale, inputs, outputs, pitch, mean, variance, inverse, share, eachValue, centred, standard } = prologue(
    k,
    config,
  );
  function average(into: Int, term: (at: Int, column: Int) => Vec): void {
    clear(k, into, pitch);
    eachValue((at, column) => addTo(k, into.add(column), term(at, column)));
    k.eachVector(pitch, (column) => k.store(into.add(column), k.load(into.add(column)).mul(k.splat(share))));
  }
  k.when(k.integer("nonzero", share), () => {
    average(mean, (at) => k.load(inputs.add(at)));
    average(variance, (at, column) => {
      const deviation = centred(at, column);
      return deviation.mul(deviation);
    });
  });
  k.eachVector(pitch, (column) =>
    k.store(inverse.add(column), k.vec(1).div(k.load(variance.add(column)).add(EPSILON).sqrt())),
  );
  eachValue((at, column) => {
    const sum = standard(at, column)
      .mul(k.load(scale.add(column)))
      .add(k.load(scale.add(pitch).add(column)));
    k.store(outputs.add(at), ACTIVATIONS[config.activation].apply(sum));
  });
}

function backward(k: Builder, config: Config & { readonly order: Order }): void {
  const { scale, outputs, pitch, inverse, share, eachValue, standard } = prologue(k, config);
  const [gradients, after, byScale, before] = k.arguments(4);
  const { activation, order } = config;
  const byShift = byScale.add(pitch);
  const power = (value: Vec): Vec => (order === 1 ? value : value.mul(value));
  const deltaAt = (at: Int): Vec =>
    beforeActivation(activation, order, k.load(after.add(at)), k.load(gradients.add(at)), k.load(outputs.add(at)));

  clear(k, byScale, 2 * pitch);
  eachValue((at, column) => {
    const delta = deltaAt(at);
    addTo(k, byScale.add(column), delta.mul(power(standard(at, column))));
    addTo(k, byShift.add(column), delta);
  });
  k.when(before, () =>
    eachValue((at, column) => {
      let delta = deltaAt(at);
      // The curvature takes the statistics as constants.
      if (order === 1) {
        const throughStatistics = standard(at, column)
          .mul(k.load(byScale.add(column)))
          .add(k.load(byShift.add(column)));
        delta = delta.sub(throughStatistics.mul(k.splat(share)));
      }
      k.store(before.add(at), delta.mul(power(k.load(scale.add(column)).mul(k.load(inverse.add(column))))));
    }),
  );
}

/** One value a channel has no spread, so it is normalised with the running statistics whatever the mode. */
export function batchNorm(spec: BatchNormSpec, extent: Extent, blueprint: Blueprint): Layer {
  const { activation = "none", statistics = "running" } = spec;
  const { channels, pitch } = extent;
  const pixels = extent.height * extent.width;
  const config: Config = { channels, activation };
  const info = blueprint.parameters("batch-norm", [
    { role: "scale", inputs: 1, units: channels, initial: () => 1 },
    { role: "shift", inputs: 1, units: channels, initial: () => 0 },
  ]);
  const { offset } = info.tensors[0];
  // The means, then the variances.
  const running = blueprint.statistics(2 * pitch).floats.fill(1, pitch);

  function trackBatch(measured: Float32Array, rows: number): void {
    for (let mean = 0, variance = pitch; mean < channels; mean++, variance++) {
      running[mean] += BATCH_WEIGHT * (measured[mean] - running[mean]);
      running[variance] += BATCH_WEIGHT * ((measured[variance] * rows) / (rows - 1) - running[variance]);
    }
  }

  function trackValues(values: Float32Array): void {
    for (let mean = 0, variance = pitch; mean < channels; mean++, variance++) {
      const deviation = values[mean] - running[mean];
      running[mean] += VALUE_WEIGHT * deviation;
      running[variance] += VALUE_WEIGHT * (deviation * deviation - running[variance]);
    }
  }

  return {
    output: extent,
    modal: true,
    attach(input, site) {
      const { device } = site;
      const output = allocateSignal(site, extent, activation === "relu");
      const used = device.allocate(3 * pitch + 1);
      const addresses = [site.weights + offset, input.values.address, output.values.address];
      const normalise = device.kernel(forward, config);
      const kernels = {
        1: device.kernel(backward, { ...config, order: 1 }),
        2: device.kernel(backward, { ...config, order: 2 }),
      };

      function send(count: number, into: number, order: Order): void {
        const [after, before] = [derivativeAt(device, output, order), derivativeAt(device, input, order)];
        kernels[order](
          ...addresses,
          count * pixels,
          used.address,
          output.gradient.address,
          after,
          into + offset,
          before,
        );
      }

      const stage: ParameterStage = {
        info,
        extent,
        output,
        inputs: (count) => tableOf(input.values, extent, count),
        forward(count, training) {
          const rows = count * pixels;
          const measuring = rows > 1 && (training || statistics === "batch");
          used.floats.set(running);
          used.floats[3 * pitch] = measuring ? 1 / rows : 0;
          normalise(...addresses, rows, used.address);
          if (training && measuring) trackBatch(used.floats, rows);
          else if (training) trackValues(input.values.floats);
        },
        backward: (count) => send(count, site.gradient, 1),
        curvature: (count, into) => send(count, into, 2),
      };
      site.stages[info.index] = stage;
      return stage;
    },
  };
}
