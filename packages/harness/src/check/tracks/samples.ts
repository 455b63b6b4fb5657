// Reads a supervised stream's samples, and finds them again in a method's state.
import { inputSize, type Plain, type Samples, type Snapshot, type SupervisedStream } from "@perennial/core";

export interface Sample {
  readonly task: number;
  readonly input: Float32Array;
  readonly label: number;
}

/** So many dark or bright pixels tell a sample from all others, and fill one integer. */
export const PIXELS = 32;
/** Rounding a sample to single bits leaves more than this, and averaging it with another far less. */
const LEAST_CORRELATION = 0.95;

export function sampleOf({ shape }: SupervisedStream, samples: Samples, index: number): Omit<Sample, "task"> {
  const input = new Float32Array(inputSize(shape));
  return { input, label: samples.read(index, input) };
}

/** The first `limit` training samples of each task. */
export function everySample(stream: SupervisedStream, limit = Number.POSITIVE_INFINITY): Sample[] {
  return Array.from({ length: stream.tasks }, (_, task) => {
    const { train } = stream.task(task);
    const length = Math.min(train.count, limit);
    return Array.from({ length }, (_, index) => ({ task, ...sampleOf(stream, train, index) }));
  }).flat();
}

/** How many samples of a stream of `PIXELS` pixels lie in `state`: as they are, or scaled, shifted and rounded. */
export function samplesIn(state: Snapshot, stream: SupervisedStream): number {
  const byPattern = new Map(everySample(stream).map(({ input }) => [patternAt(input, 0), input]));
  // Two neighbouring floats are as good as a signature, also of a sample that is kept in part.
  const byFirst = new Map([...byPattern.values()].map((input) => [input[0], input]));
  const found = new Set<Float32Array>();
  for (const list of listsIn(state)) {
    for (let at = 0; at + 1 < list.length; at++) {
      const exact = list[at] === 0 ? undefined : byFirst.get(list[at]);
      if (exact?.[1] === list[at + 1]) found.add(exact);
    }
    let [change, end] = [-1, 0];
    for (let at = 0; at + PIXELS <= list.length; at++) {
      // Most of a large buffer is still empty.
      for (; end < at + PIXELS - 1; end++) if (list[end] !== list[end + 1]) change = end;
      const alike = change < at ? undefined : byPattern.get(patternAt(list, at));
      if (alike && Math.abs(correlation(alike, list, at)) > LEAST_CORRELATION) found.add(alike);
    }
  }
  return found.size;
}

/** Which numbers lie on the same side of their range's middle as the first. No scale or shift changes that. */
function patternAt(list: ArrayLike<number>, start: number): number {
  let [least, most] = [list[start], list[start]];
  for (let at = start; at < start + PIXELS; at++) {
    if (list[at] < least) least = list[at];
    if (list[at] > most) most = list[at];
  }
  let pattern = 0;
  for (let at = start; at < start + PIXELS; at++) pattern = (pattern << 1) | Number(2 * list[at] > least + most);
  return pattern < 0 ? ~pattern : pattern;
}

function correlation(input: Float32Array, list: ArrayLike<number>, start: number): number {
  const [a, b] = [Array.from(input), Array.from(input, (_, at) => list[start + at])].map((values) => {
    const mean = values.reduce((sum, value) => sum + value) / PIXELS;
    return values.map((value) => value - mean);
  });
  return a.reduce((sum, value, at) => sum + value * b[at], 0) / (Math.hypot(...a) * Math.hypot(...b));
}

function* listsIn(data: Plain): Generator<ArrayLike<number>> {
  if (typeof data !== "object" || data === null) return;
  if (ArrayBuffer.isView(data)) {
    yield data;
    // The context has no arrays of small numbers, so a method lays them over one of its own.
    const { buffer } = new Uint8Array(data.buffer, data.byteOffset, data.byteLength).slice();
    for (const Type of [Uint8Array, Int8Array, Uint16Array, Int16Array]) {
      if (Type.BYTES_PER_ELEMENT < data.BYTES_PER_ELEMENT) yield new Type(buffer);
    }
    return;
  }
  const items = Object.values(data);
  yield Float64Array.from(
    items.filter((item) => typeof item === "number" || typeof item === "boolean"),
    Number,
  );
  for (const item of items) yield* listsIn(item);
}
