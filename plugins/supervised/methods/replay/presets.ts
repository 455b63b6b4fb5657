// Tuned values from appendix J.1 of the MER paper, and from table 4 of the SGP paper for the split streams.

const ROTATED = "rotated-mnist";
const PERMUTED = "permuted-mnist";
const MANY = "many-permutations";

interface Tuned<When, Params> {
  readonly streams: readonly string[];
  readonly when?: When;
  readonly params: Params;
}

const at = <const When, Params>(stream: string, when: When, params: Params): Tuned<When, Params> => ({
  streams: [stream],
  when,
  params,
});

const splitStreams = [
  { streams: ["split-cifar100"], params: { stepSize: 0.05, memory: 2000 } },
  { streams: ["split-miniimagenet"], params: { stepSize: 0.1, memory: 500 } },
];

export const aGemPresets = splitStreams;

export const erPresets = [
  ...splitStreams,
  { streams: [ROTATED, PERMUTED, MANY], when: { byTask: false }, params: { stepSize: 0.1 } },
  at(ROTATED, { byTask: false, memory: 5120 }, { replay: 25 }),
  at(ROTATED, { byTask: false, memory: 500 }, { replay: 5 }),
  at(ROTATED, { byTask: false, memory: 200 }, { replay: 10 }),
  at(PERMUTED, { byTask: false, memory: 5120 }, { replay: 25 }),
  at(PERMUTED, { byTask: false, memory: 500 }, { replay: 10 }),
  at(PERMUTED, { byTask: false, memory: 200 }, { replay: 10 }),
  at(MANY, { byTask: false, memory: 5120 }, { replay: 25 }),
  at(MANY, { byTask: false, memory: 500 }, { replay: 25 }),

  at(ROTATED, { byTask: true, memory: 5120 }, { stepSize: 0.03, replay: 100 }),
  at(ROTATED, { byTask: true, memory: 500 }, { stepSize: 0.01, replay: 100 }),
  at(ROTATED, { byTask: true, memory: 200 }, { stepSize: 0.01, replay: 50 }),
  at(PERMUTED, { byTask: true, memory: 5120 }, { stepSize: 0.01, replay: 25 }),
  at(PERMUTED, { byTask: true, memory: 500 }, { stepSize: 0.01, replay: 25 }),
  at(PERMUTED, { byTask: true, memory: 200 }, { stepSize: 0.01, replay: 10 }),
  at(MANY, { byTask: true, memory: 5120 }, { stepSize: 0.003, replay: 10 }),
  at(MANY, { byTask: true, memory: 500 }, { stepSize: 0.01, replay: 5 }),
];

export const gemPresets = [
  at(ROTATED, { memory: 5120 }, { stepSize: 0.01, margin: 1 }),
  at(ROTATED, { memory: 500 }, { stepSize: 0.01, margin: 0 }),
  at(ROTATED, { memory: 200 }, { stepSize: 0.01, margin: 0 }),
  at(PERMUTED, { memory: 5120 }, { stepSize: 0.01, margin: 1 }),
  at(PERMUTED, { memory: 500 }, { stepSize: 0.01, margin: 1 }),
  at(PERMUTED, { memory: 200 }, { stepSize: 0.01, margin: 0 }),
  at(MANY, { memory: 5120 }, { stepSize: 0.01, margin: 0 }),
  at(MANY, { memory: 500 }, { stepSize: 0.003, margin: 0.1 }),
  { streams: ["omniglot"], params: { stepSize: 0.01, margin: 0.5 } },
];

export const merPresets = [
  at(ROTATED, { algorithm: 1, memory: 5120 }, { stepSize: 0.03, withinBatchRate: 0.03, replay: 100, batches: 10 }),
  at(ROTATED, { algorithm: 1, memory: 500 }, { stepSize: 0.1, withinBatchRate: 0.01, replay: 10, batches: 10 }),
  at(ROTATED, { algorithm: 1, memory: 200 }, { stepSize: 0.1, withinBatchRate: 0.01, replay: 10, batches: 5 }),
  at(PERMUTED, { algorithm: 1, memory: 5120 }, { stepSize: 0.03, withinBatchRate: 0.03, replay: 100, batches: 10 }),
  at(PERMUTED, { algorithm: 1, memory: 500 }, { stepSize: 0.03, withinBatchRate: 0.03, replay: 25, batches: 10 }),
  at(PERMUTED, { algorithm: 1, memory: 200 }, { stepSize: 0.03, withinBatchRate: 0.03, replay: 10, batches: 10 }),
  // The paper prints no step size for this one; the authors' script has it.
  at(MANY, { algorithm: 1, memory: 5120 }, { stepSize: 0.1, withinBatchRate: 0.01, replay: 5, batches: 10 }),
  at(MANY, { algorithm: 1, memory: 500 }, { stepSize: 0.03, withinBatchRate: 0.03, replay: 5, batches: 10 }),
  at("omniglot", { algorithm: 1, memory: 5120 }, { stepSize: 0.01, withinBatchRate: 1, replay: 25, batches: 5 }),
  at("omniglot", { algorithm: 1, memory: 500 }, { stepSize: 0.1, withinBatchRate: 1, replay: 5, batches: 2 }),

  at(ROTATED, { algorithm: 6, memory: 5120 }, { stepSize: 0.03, withinBatchRate: 0.1, replay: 100, batches: 1 }),
  at(ROTATED, { algorithm: 6, memory: 500 }, { stepSize: 0.1, withinBatchRate: 0.03, replay: 10, batches: 1 }),
  at(ROTATED, { algorithm: 6, memory: 200 }, { stepSize: 0.1, withinBatchRate: 0.03, replay: 25, batches: 1 }),
  at(PERMUTED, { algorithm: 6, memory: 5120 }, { stepSize: 0.03, withinBatchRate: 0.1, replay: 50, batches: 1 }),
  at(PERMUTED, { algorithm: 6, memory: 500 }, { stepSize: 0.03, withinBatchRate: 0.3, replay: 10, batches: 1 }),
  at(PERMUTED, { algorithm: 6, memory: 200 }, { stepSize: 0.1, withinBatchRate: 0.03, replay: 5, batches: 1 }),
  at(MANY, { algorithm: 6, memory: 5120 }, { stepSize: 0.03, withinBatchRate: 0.1, replay: 25, batches: 1 }),
  at(MANY, { algorithm: 6, memory: 500 }, { stepSize: 0.1, withinBatchRate: 0.03, replay: 5, batches: 1 }),

  at(ROTATED, { algorithm: 7, memory: 5120 }, { stepSize: 0.03, withinBatchRate: 0.03, replay: 100, currentWeight: 5 }),
  at(ROTATED, { algorithm: 7, memory: 500 }, { stepSize: 0.03, withinBatchRate: 0.03, replay: 50, currentWeight: 5 }),
  at(ROTATED, { algorithm: 7, memory: 200 }, { stepSize: 0.03, withinBatchRate: 0.03, replay: 50, currentWeight: 5 }),
  at(
    PERMUTED,
    { algorithm: 7, memory: 5120 },
    { stepSize: 0.01, withinBatchRate: 0.1, replay: 100, currentWeight: 10 },
  ),
  at(PERMUTED, { algorithm: 7, memory: 500 }, { stepSize: 0.01, withinBatchRate: 0.1, replay: 25, currentWeight: 10 }),
  at(PERMUTED, { algorithm: 7, memory: 200 }, { stepSize: 0.03, withinBatchRate: 0.1, replay: 5, currentWeight: 2 }),
  at(MANY, { algorithm: 7, memory: 5120 }, { stepSize: 0.03, withinBatchRate: 0.03, replay: 50, currentWeight: 10 }),
  at(MANY, { algorithm: 7, memory: 500 }, { stepSize: 0.03, withinBatchRate: 0.03, replay: 5, currentWeight: 10 }),
];
