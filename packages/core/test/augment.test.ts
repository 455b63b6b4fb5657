import { expect, test } from "vitest";
import { augmenter, createMemory, createRandom, MisfitError, Scope } from "../src/index.ts";

const shapeOf = (...input) => ({ input, outputs: 2, loss: "cross-entropy" });
const copies = (image, size) => ({
  size,
  inputs: Float32Array.from(Array(size).fill(image).flat()),
  labels: new Float32Array(size),
});

/** Every different image that comes of many copies of one. */
function outcomes(input, image, options) {
  const { inputs } = augmenter(shapeOf(...input), createRandom([0]), options)(copies(image, 300));
  return new Set(
    Array.from({ length: 300 }, (_, row) => inputs.subarray(row * image.length, (row + 1) * image.length).join(" ")),
  );
}

test("a shift gives every window of the padded image", () => {
  const padded = [
    [-1, -1, -1, -1, -1],
    [-1, 1, 2, 3, -1],
    [-1, 4, 5, 6, -1],
    [-1, -1, -1, -1, -1],
  ];
  const windows = [0, 1, 2].flatMap((top) =>
    [0, 1, 2].map((left) =>
      padded
        .slice(top, top + 2)
        .flatMap((row) => row.slice(left, left + 3))
        .join(" "),
    ),
  );
  expect(outcomes([2, 3, 1], [1, 2, 3, 4, 5, 6], { shift: 1, fill: -1 })).toEqual(new Set(windows));
});

test("mirrors and fills keep the channels in order", () => {
  const image = [1, 2, 3, 4, 5, 6, 7, 8];
  expect(outcomes([2, 2, 2], image, { mirror: true })).toEqual(new Set(["1 2 3 4 5 6 7 8", "3 4 1 2 7 8 5 6"]));
  expect(outcomes([2, 2, 2], image, { shift: 1, fill: [-1, -2] })).toContain("-1 -2 -1 -2 -1 -2 1 2");
});

test("a crop of a plane is that plane at the centres of the new pixels", () => {
  const plane = (ys, xs) => ys.flatMap((y) => xs.flatMap((x) => [16 * y + 4 * x, -1 - x]));
  const image = plane([0, 1, 2, 3], [0, 1, 2, 3]);
  const centres = [0, 1, 2].map((start) => [0, 0.25, 0.75, 1].map((place) => start + place));
  const quarters = centres.flatMap((ys) => centres.map((xs) => plane(ys, xs).join(" ")));
  expect(outcomes([4, 4, 2], image, { crop: [0.25, 0.25], aspect: [1, 1] })).toEqual(new Set(quarters));
  const strips = centres.map((ys) => plane(ys, [0, 1, 2, 3]).join(" "));
  expect(outcomes([4, 4, 2], image, { crop: [0.5, 0.5], aspect: [2, 2] })).toEqual(new Set(strips));
  expect(outcomes([4, 4, 2], image, { crop: [1, 1] })).toEqual(new Set([image.join(" ")]));
});

test("a drawn batch keeps its fields, and is itself left alone", () => {
  const shape = shapeOf(2, 2, 1);
  const memory = createMemory(shape, 8, new Scope().state, createRandom([0]), { fields: { weight: 1 } });
  const plain = copies([1, 2, 3, 4], 8);
  memory.offer(plain, { weight: 3 });
  const drawn = memory.sample(8);
  const augmented = (batch) => augmenter(shape, createRandom([1]), { shift: 1 })(batch);
  expect(augmented(drawn)).toMatchObject({ inputs: augmented(plain).inputs, slots: drawn.slots, weight: drawn.weight });
  for (const batch of [drawn, plain]) expect(batch.inputs).toEqual(copies([1, 2, 3, 4], 8).inputs);
});

test.each([
  [[1, 1, 784], { mirror: true }, /need images.*\[1, 1, 784\]/],
  [[4, 4, 1], { shift: 4 }, /its shift/],
  [[4, 4, 1], { crop: [1, 0.2] }, /lower end first/],
  [[4, 4, 3], { fill: [0, 0] }, /its fill/],
  [[4, 4, 1], { flip: true }, /flip/],
])("inputs of %j with %j are refused", (input, options, reason) => {
  const make = () => augmenter(shapeOf(...input), createRandom([0]), options);
  expect(make).toThrow(reason);
  expect(make).toThrow(MisfitError);
});
