// Networks as naive loops over doubles. Every number remembers its derivatives by its operands, which is all that
// HesScale's definition needs.

const activations = {
  none: (x) => [x, 1, 0],
  relu: (x) => (x > 0 ? [x, 1, 0] : [0, 0, 0]),
  "leaky-relu": (x) => (x > 0 ? [x, 1, 0] : [0.01 * x, 0.01, 0]),
  tanh: (x) => [Math.tanh(x), 1 / Math.cosh(x) ** 2, (-2 * Math.tanh(x)) / Math.cosh(x) ** 2],
  sin: (x) => [Math.sin(x), Math.cos(x), -Math.sin(x)],
  cos: (x) => [Math.cos(x), -Math.sin(x), -Math.cos(x)],
  negative: (x) => (x < 0 ? [-x, -1, 0] : [0, 0, 0]),
  gelu: (x) => [x * normalCdf(x), normalCdf(x) + x * density(x), (2 - x * x) * density(x)],
};
const blocks = { crelu: ["relu", "negative"], fourier: ["sin", "cos"] };

const density = (x) => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);

/** By the series 1/2 + density (x + x^3/3 + x^5/15 + ...). */
export function normalCdf(x) {
  let sum = 0;
  for (let odd = 1, term = x; odd < 600; odd += 2, term *= (x * x) / odd) sum += term;
  return 0.5 + density(x) * sum;
}

const range = (length) => Array.from({ length }, (_, index) => index);
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const mean = (values) => total(values) / values.length;

/** Runs a training pass. `parameters` are in the order of the model's tensors, without padding. */
export function oracle(shape, specs, parameters, batch) {
  const tape = [];
  /** Each operand is `[number, first derivative, second derivative]`. */
  function number(value, ...operands) {
    tape.push({ value, operands, gradient: 0, curvature: 0 });
    return tape.at(-1);
  }
  const leaves = parameters.map((value) => number(value));
  let taken = 0;
  function take(count) {
    taken += count;
    return leaves.slice(taken - count, taken);
  }
  const sum = (terms) => number(total(terms.map(({ value }) => value)), ...terms.map((term) => [term, 1]));
  const times = (a, b) => number(a.value * b.value, [a, b.value], [b, a.value]);
  const scaled = (a, factor, shift = 0) => number((a.value + shift) * factor, [a, factor]);
  function activate(a, name = "none") {
    const [value, ...derivatives] = activations[name](a.value);
    return number(value, [a, ...derivatives]);
  }

  // Images are indexed by sample, row, column and channel.
  const mapPixels = (images, change) => images.map((image) => image.map((row) => row.map(change)));
  function mapWindows(images, { size, stride, padding = 0 }, change) {
    return images.map((image) => {
      const [height, width] = size === "global" ? [image.length, image[0].length] : [size, size];
      const starts = (side, extent) =>
        range(side + 2 * padding - extent + 1).flatMap((at) => (at % (stride ?? extent) ? [] : [at - padding]));
      return starts(image.length, height).map((top) =>
        starts(image[0].length, width).map((left) =>
          change(range(height).flatMap((y) => range(width).map((x) => image[top + y]?.[left + x]))),
        ),
      );
    });
  }
  function affine({ units, bias = true, activation }, inputs) {
    const [weights, biases] = [take(inputs * units), take(bias ? units : 0)];
    return (values) =>
      range(units).map((unit) => {
        const terms = values.map((value, at) => times(value, weights[at * units + unit]));
        return activate(sum(bias ? [...terms, biases[unit]] : terms), activation);
      });
  }
  function pooled(images, spec, channels, combine) {
    return mapWindows(images, spec, (pixels) =>
      range(channels).map((channel) =>
        combine(
          pixels.flatMap((pixel) => pixel?.[channel] ?? []),
          pixels.length,
        ),
      ),
    );
  }

  const kinds = {
    dense(images, spec) {
      const map = affine(spec, images[0].flat(2).length);
      return images.map((image) => [[map(image.flat(2))]]);
    },
    convolution(images, spec, channels) {
      const map = affine(spec, spec.size ** 2 * channels);
      const zeros = range(channels).map(() => number(0));
      return mapWindows(images, { stride: 1, ...spec }, (pixels) => map(pixels.flatMap((pixel) => pixel ?? zeros)));
    },
    "max-pool": (images, spec, channels) =>
      pooled(images, spec, channels, (members) =>
        members.reduce((best, next) => (next.value > best.value ? next : best)),
      ),
    "average-pool": (images, spec, channels) =>
      pooled(images, spec, channels, (members, area) => scaled(sum(members), 1 / area)),
    "batch-norm"(images, spec, channels) {
      const [scales, shifts] = [take(channels), take(channels)];
      const statistics = range(channels).map((channel) => {
        const values = images.flat(2).map((pixel) => pixel[channel].value);
        const centre = mean(values);
        return values.length === 1 ? [0, 1] : [centre, mean(values.map((value) => (value - centre) ** 2))];
      });
      return mapPixels(images, (pixel) =>
        pixel.map((value, channel) => {
          const [centre, variance] = statistics[channel];
          const standard = scaled(value, (variance + 1e-5) ** -0.5, -centre);
          return activate(sum([times(standard, scales[channel]), shifts[channel]]), spec.activation);
        }),
      );
    },
    "layer-norm"(images, { affine = true }, channels) {
      const [gains, offsets] = affine ? [take(channels), take(channels)] : [];
      return images.flatMap((image) => {
        const values = image.flat(2).map(({ value }) => value);
        const centre = mean(values);
        const inverse = (mean(values.map((value) => (value - centre) ** 2)) + 1e-5) ** -0.5;
        return mapPixels([image], (pixel) =>
          pixel.map((value, channel) => {
            const standard = scaled(value, inverse, -centre);
            return affine ? sum([times(standard, gains[channel]), offsets[channel]]) : standard;
          }),
        );
      });
    },
    activation: (images, { function: name, slope }) =>
      mapPixels(images, (pixel) =>
        slope === undefined
          ? (blocks[name] ?? [name]).flatMap((block) => pixel.map((value) => activate(value, block)))
          : pixel.map((value) => scaled(value, value.value > 0 ? 1 : slope)),
      ),
    "response-norm": (images, { size, strength }) =>
      mapPixels(images, (pixel) =>
        pixel.map((value, channel) => {
          const squares = range(size).map((at) => (pixel[channel - Math.floor(size / 2) + at]?.value ?? 0) ** 2);
          return scaled(value, (1 + strength * mean(squares)) ** -0.75);
        }),
      ),
    residual(images, { layers, shortcut = [], activation }) {
      const [main, side] = [run(images, layers), run(images, shortcut)];
      const join = (a, b) =>
        Array.isArray(a) ? a.map((part, at) => join(part, b[at])) : activate(sum([a, b]), activation);
      return join(main, side);
    },
  };
  const run = (images, list) =>
    list.reduce((input, spec) => kinds[spec.kind](input, spec, input[0][0][0].length), images);

  let read = 0;
  const nested = ([length, ...rest]) =>
    range(length).map(() => (rest.length ? nested(rest) : number(batch.inputs[read++])));
  const outputs = run(nested([batch.size, ...shape.input]), specs).map((image) => image.flat(2));

  const losses = outputs.map((row, sample) => {
    const [heads, head, label] = [shape.heads ?? [shape.outputs], batch.heads?.[sample] ?? 0, batch.labels[sample]];
    const own = row.slice(total(heads.slice(0, head))).slice(0, heads[head]);
    if (shape.loss === "squared-error") {
      const error = own[0].value - label;
      return number(error ** 2, [own[0], 2 * error, 2]);
    }
    const exponentials = own.map(({ value }) => Math.exp(value));
    const shares = exponentials.map((value) => value / total(exponentials));
    return number(-Math.log(shares[label]), ...shares.map((q, at) => [own[at], q - Number(at === label), q - q * q]));
  });
  const loss = scaled(sum(losses), 1 / batch.size);

  /** The divisors of normalisations count as constants here. */
  function hesScale() {
    loss.gradient = 1;
    for (const { operands, gradient, curvature } of tape.toReversed()) {
      for (const [operand, slope, bend = 0] of operands) {
        operand.gradient += slope * gradient;
        operand.curvature += slope ** 2 * curvature + bend * gradient;
      }
    }
    return leaves.map(({ curvature }) => curvature);
  }
  return { loss: loss.value, outputs: outputs.flat().map(({ value }) => value), hesScale };
}
