import { expect, test } from "vitest";
import { randomBatch, read, SHAPE, withModel } from "../../nn/test/support.ts";
import { createMemory, createRandom, MisfitError, Scope } from "../src/index.ts";

const shape = { input: [1, 1, 2], outputs: 4, heads: [2, 2], loss: "cross-entropy" };
const range = (length, from = 0) => Array.from({ length }, (_, index) => from + index);

/** Sample `id` has the inputs [id, -id], and belongs to one of four classes over two heads. */
const batchOf = (ids, classOf = (id) => id % 4) => ({
  size: ids.length,
  inputs: Float32Array.from(ids.flatMap((id) => [id, -id])),
  labels: Float32Array.from(ids, (id) => classOf(id) % 2),
  heads: Int32Array.from(ids, (id) => classOf(id) >> 1),
});
const idsOf = (batch) => range(batch.size).map((row) => batch.inputs[2 * row]);
const tagsOf = (ids) => ({
  rows: ids.length,
  columns: 2,
  values: Float32Array.from(ids.flatMap((id) => [2 * id, 3 * id])),
});
const heldBy = (memory) => idsOf(memory.gather(range(memory.size)));

function made(capacity, options?, seed = 0) {
  const scope = new Scope();
  return { scope, memory: createMemory(shape, capacity, scope.state, createRandom([seed], scope), options) };
}

/** Within four standard deviations of a binomial count. */
const expectShare = (count, trials, share) =>
  expect(Math.abs(count - trials * share)).toBeLessThanOrEqual(4 * Math.sqrt(trials * share * (1 - share)));

test("every ordered pair of the allowed slots is drawn equally often", () => {
  const { memory } = made(9);
  expect(memory.sample(3).size).toBe(0);
  memory.offer(batchOf(range(5)));
  expect(idsOf(memory.sample(99)).sort()).toEqual(range(5));
  expect(memory.sample(3, { where: () => false }).size).toBe(0);
  for (const [where, pairs] of [
    [undefined, 20],
    [(slot) => slot % 2 === 0, 6],
  ]) {
    const counts = new Map();
    for (let trial = 0; trial < 6000; trial++) {
      const key = memory.sample(2, { where }).slots.join();
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    expect(counts.size).toBe(pairs);
    for (const count of counts.values()) expectShare(count, 6000, 1 / pairs);
  }
});

test("offering a batch is offering its rows, and a plain memory has no further state", () => {
  const [whole, byRow] = [made(5), made(5)];
  const batch = batchOf(range(40));
  whole.memory.offer(batch);
  for (const row of range(40)) byRow.memory.offer(batch, row);
  expect(whole.scope.save()).toEqual(byRow.scope.save());
  expect([whole.scope.save().length, whole.scope.bytes()]).toEqual([5, 16 + 5 * (8 + 4 + 4) + 16]);
});

test.each([false, true])("batches keep their samples and fields through later offers (balanced: %s)", (balanced) => {
  const { memory } = made(6, { fields: { tag: 2, step: 1 }, balanced });
  const drawn = range(30).map((step) => {
    const ids = range(3, 3 * step);
    memory.offer(batchOf(ids), { tag: tagsOf(ids), step });
    const [held, batch] = [heldBy(memory), step % 2 ? memory.sample(4) : memory.gather([2, 0, 2])];
    return { batch, ids: [...batch.slots].map((slot) => held[slot]) };
  });
  for (const { batch, ids } of drawn) {
    expect({ ...batch }).toMatchObject({ ...batchOf(ids), tag: tagsOf(ids) });
    expect([...batch.step.values]).toEqual(ids.map((id) => Math.floor(id / 3)));
  }
});

test("a joined batch keeps the new samples too, and says when it is gone", () => {
  const { memory } = made(1, { fields: { tag: 2 } });
  memory.put(0, batchOf([6, 7]), 1, { tag: tagsOf([6, 7]) });
  const joined = range(10).map((id) => {
    const after = batchOf([id, 50]);
    const batch = memory.sample(1, { after });
    after.inputs.fill(0);
    return batch;
  });
  expect(() => joined[0].inputs).toThrow(/is gone/);
  for (const id of range(9, 1)) expect({ ...joined[id] }).toMatchObject({ ...batchOf([id, 50, 7]), tag: tagsOf([7]) });
});

test("a network reads a drawn batch as it reads a plain copy", () => {
  const memory = createMemory(SHAPE, 4, new Scope().state, createRandom([0]));
  memory.offer(randomBatch(1, 4));
  const after = randomBatch(2, 2);
  const drawn = memory.sample(3, { after });
  const plain = memory.gather(drawn.slots, after);
  for (const slot of [0, 1]) memory.put(slot, after, 0);
  const gradientOf = (batch) => withModel("wasm", (model) => [model.backward(batch), read(model, model.gradient)]);
  expect(gradientOf(drawn)).toEqual(gradientOf(plain));
});

test("fields are rewritten by slot, and their values are read once and only if needed", () => {
  let reads = 0;
  const lazy = (ids) => ({
    rows: ids.length,
    columns: 2,
    get values() {
      reads++;
      return tagsOf(ids).values;
    },
  });
  made(0, { fields: { tag: 2 } }).memory.offer(batchOf([1, 2]), { tag: lazy([1, 2]) });
  expect(reads).toBe(0);
  const { memory } = made(3, { fields: { tag: 2, loss: 1 } });
  memory.offer(batchOf([1, 2, 3]), { tag: lazy([1, 2, 3]), loss: 5 });
  expect(reads).toBe(1);
  memory.rewrite([2, 0], { tag: tagsOf([8, 9]) });
  memory.fields.loss.values[1] = 4;
  expect(memory.fields.tag).toEqual(tagsOf([9, 2, 8]));
  expect([...memory.gather([1, 2]).loss.values]).toEqual([4, 5]);
});

test("a balanced memory keeps a rare class whole, shares the rest equally, and is uniform within a class", () => {
  const classes = [...Array(30).fill(0), 1, ...Array(12).fill(2), 1, ...range(24).map((index) => [3, 0, 2][index % 3])];
  const sizes = range(4).map((kind) => classes.filter((other) => other === kind).length);
  const shares = [4, 2, 4, 4];
  const batch = batchOf(range(classes.length), (id) => classes[id]);
  const counts = classes.map(() => 0);
  const outcomes = new Set();
  for (const seed of range(10000)) {
    const { memory } = made(14, { balanced: true }, seed);
    memory.offer(batch);
    const ids = heldBy(memory);
    for (const id of ids) counts[id]++;
    outcomes.add(
      range(4)
        .map((kind) => ids.filter((id) => classes[id] === kind).length)
        .join(),
    );
  }
  expect([...outcomes]).toEqual([shares.join()]);
  for (const [id, kind] of classes.entries()) expectShare(counts[id], 10000, shares[kind] / sizes[kind]);
});

test("a memory resumes from a checkpoint with the same draws", () => {
  const options = { fields: { tag: 2 }, balanced: true };
  const run = ({ memory }, from) =>
    range(20, from).map((step) => {
      const ids = range(3, 3 * step);
      memory.offer(batchOf(ids), { tag: tagsOf(ids) });
      return { ...memory.sample(4) };
    });
  const [first, second] = [made(7, options), made(7, options, 1)];
  run(first, 0);
  second.scope.restore(first.scope.save());
  expect(run(second, 20)).toEqual(run(first, 20));
});

test("mistakes are named", () => {
  const { memory } = made(3, { fields: { tag: 2 }, balanced: true });
  const batch = batchOf([1, 2]);
  expect(() => memory.offer(batch)).toThrow(/needs the field "tag"/);
  expect(() => memory.offer(batch, 0)).toThrow(/needs the field "tag"/);
  expect(() => memory.offer(batch, { tag: 0, tga: 0 })).toThrow(/no field "tga"/);
  expect(() => memory.offer(batch, { tag: tagsOf([1]) })).toThrow(/must be 2 by 2.*not 1 by 2/);
  expect(() => memory.offer(batch, { tag: { ...tagsOf([1]), rows: 2 } })).toThrow(/needs 4 values/);
  expect(() => memory.offer({ ...batch, labels: [2, 0] }, { tag: 0 })).toThrow(/head 0 has no class 2/);
  expect(() => memory.rewrite([0], { tag: 0 })).toThrow(/Slot 0 is empty/);
  expect(() => memory.sample(1.5)).toThrow(/whole number/);
  expect(() => memory.sample(1, batch)).toThrow(/takes \{ after, where \}/);
  expect(() => made(3, { fields: { labels: 1 } })).toThrow(/another name/);
  expect(() => made(3, { balance: true })).toThrow(/no option "balance"/);
  const regression = { input: [1, 1, 2], outputs: 1, loss: "squared-error" };
  expect(() => createMemory(regression, 3, new Scope().state, createRandom([0]), { balanced: true })).toThrow(
    MisfitError,
  );
});
