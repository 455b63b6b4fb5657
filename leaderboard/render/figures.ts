// The figures that the supervised methods should reach. Fractions are in percent.

export interface Figure {
  /** SPECs. */
  readonly stream: string;
  readonly method: string;
  /** For a stream that was run with several. */
  readonly model?: string;
  readonly metric: string;
  /** The mean of the metric's curve over these tasks, counted from 1, in place of its summary. */
  readonly tasks?: readonly [first: number, last: number];
  readonly target: number;
  /** The means that count as reproducing it. */
  readonly accepted: readonly [low: number, high: number];
}

export interface FigureSet {
  readonly title: string;
  readonly source: string;
  readonly figures: readonly Figure[];
}

const within = (points: number, target: number): Pick<Figure, "target" | "accepted"> => ({
  target,
  accepted: [target - points, target + points],
});

const MER_STREAMS = ["rotated-mnist", "permuted-mnist", "many-permutations"];

const MER_TABLES: Readonly<Record<string, readonly number[]>> = {
  sgd: [53.38, 55.42, 32.62],
  ewc: [57.96, 62.32, 33.46],
  "task-input": [79.98, 80.46],
  "gem:memory=5120": [87.58, 83.02, 56.76],
  "gem:memory=500": [74.88, 69.26, 32.14],
  "gem:memory=200": [67.38, 55.42],
  "er:memory=5120": [87.82, 84.3, 60.67],
  "er:memory=500": [77.82, 75.8, 44.08],
  "er:memory=200": [70.72, 69.52],
  "mer:memory=5120": [89.56, 85.5, 62.52],
  "mer:memory=500": [82.08, 77.5, 47.4],
  "mer:memory=200": [77.42, 73.46],
  "mer:algorithm=7,memory=5120": [89.34, 85.64, 63.14],
  "mer:algorithm=7,memory=500": [82.4, 78.2, 46.72],
  "mer:algorithm=7,memory=200": [77.26, 73.22],
};

const OMNIGLOT = { sgd: 4.36, "mer:memory=5120": 75.23, "mer:memory=500": 32.05 };

function merFigure(stream: string, method: string, target: number): Figure {
  const anglesMatter = stream === "rotated-mnist" && /memory=[25]00$/.test(method);
  const figure = { stream, method, metric: "retained-accuracy", ...within(anglesMatter ? 3 : 2, target) };
  return anglesMatter && method === "gem:memory=500" ? { ...figure, accepted: [68, 77] } : figure;
}

const mer: FigureSet = {
  title: "Meta-experience replay and its baselines",
  source:
    'Tables 1, 2, 3 and 6 of Riemer et al., "Learning to Learn without Forgetting by Maximizing Transfer and Minimizing ' +
    'Interference". The margin is 2 points, or 3 on rotated-mnist with small memories, where the drawn angles matter. ' +
    "For gem with a memory of 500 there, the authors' code gave 68.9 and 72.4 on two seeds, so the margin takes those in.",
  figures: [
    ...MER_STREAMS.flatMap((stream, column) =>
      Object.entries(MER_TABLES).flatMap(([method, row]) =>
        column < row.length ? [merFigure(stream, method, row[column])] : [],
      ),
    ),
    ...Object.entries(OMNIGLOT).map(([method, target]) => merFigure("omniglot", method, target)),
  ],
};

const projection: FigureSet = {
  title: "Gradient projection",
  source:
    'One seed of the update code released with Saha and Roy, "Continual Learning with Scaled Gradient Projection", which ' +
    "prints no figure for this stream. The margin is 1 point.",
  figures: Object.entries({ gpm: [93.5, -3.5], sgp: [94, -3.2] }).flatMap(([method, targets]) =>
    ["retained-accuracy", "backward-transfer"].map((metric, index) => ({
      ...{ stream: "permuted-mnist-epochs", method, metric },
      ...within(1, targets[index]),
    })),
  ),
};

const splitCifar: FigureSet = {
  title: "Gradient projection on Split CIFAR-100",
  source:
    'Table 1 of Saha and Roy, "Continual Learning with Scaled Gradient Projection", a mean of five seeds on the official ' +
    "files. The margin is 2 points.",
  figures: Object.entries({ gpm: 72.48, sgp: 76.05 }).map(([method, target]) => ({
    ...{ stream: "split-cifar100:dataset=cifar100-png", method, metric: "retained-accuracy" },
    ...within(2, target),
  })),
};

const UPGD_COLUMNS: readonly Pick<Figure, "metric" | "tasks">[] = [
  { metric: "online-accuracy", tasks: [1, 20] },
  { metric: "online-accuracy", tasks: [181, 200] },
  { metric: "online-accuracy" },
  { metric: "plasticity" },
];

const UPGD_TABLE: Readonly<Record<string, readonly number[]>> = {
  upgd: [77.5, 77.9, 77.9, 49.6],
  "s-ewc": [76.8, 72.5, 75, 32.6],
  sgdw: [76.8, 74.7, 76.1, 32.3],
  "s-si": [76.9],
  "shrink-perturb": [76.5],
  adamw: [77.2],
};

const upgd: FigureSet = {
  title: "UPGD and its baselines",
  source:
    'One seed of the update code released with Elsayed and Mahmood, "Addressing Loss of Plasticity and Catastrophic ' +
    'Forgetting in Continual Learning", which gives only plots. The margin is 1 point for the first 20 tasks and for ' +
    "upgd's accuracies, and 2.5 elsewhere.",
  figures: Object.entries(UPGD_TABLE).flatMap(([method, row]) =>
    row.map((target, column) => ({
      ...{ stream: "input-permuted-mnist", method, ...UPGD_COLUMNS[column] },
      ...within(column === 0 || (method === "upgd" && column < 3) ? 1 : 2.5, target),
    })),
  ),
};

const regenerative: FigureSet = {
  title: "L2 Init",
  source:
    'Table 2 of Kumar et al., "Maintaining Plasticity in Continual Learning via Regenerative Regularization". The margin ' +
    "is 1 point for the accuracy, and 2 for the transfer.",
  figures: [
    { metric: "online-accuracy", ...within(1, 81.1) },
    { metric: "backward-transfer", ...within(2, -63.4) },
  ].map((figure) => ({
    stream: "input-permuted-mnist:tasks=20,samplesPerTask=10000,batchSize=16",
    method: "l2-init:optimizer=adam,stepSize=0.001,strength=0.001",
    ...figure,
  })),
};

/** A model, a step size, and the error in the first 20,000 steps and in the last 200,000. */
const SLOW_REGRESSION: readonly (readonly [string, number, number, number])[] = [
  ["mlp", 0.01, 0.62, 1.25],
  ["mlp", 0.003, 0.71, 1.1],
  ["mlp", 0.001, 0.84, 0.87],
  ["mlp:activation=tanh", 0.01, 0.43, 0.9],
  ["mlp:activation=tanh", 0.003, 0.6, 0.92],
  ["mlp:activation=tanh", 0.001, 0.8, 0.86],
];

const squaredError = (model: string, stepSize: number, tasks: Figure["tasks"], target: number): Figure => ({
  ...{ stream: "slow-regression", model, method: `sgd:stepSize=${stepSize}`, metric: "online-loss", tasks },
  ...within(0.15, target),
});

const slowRegression: FigureSet = {
  title: "Slowly changing regression",
  source:
    'Squared errors, read to about 0.03 from the plot of 100 runs released with Dohare et al., "Loss of Plasticity in Deep ' +
    'Continual Learning". The margin is 0.15, since each seed draws its own target and we have fewer.',
  figures: [
    ...SLOW_REGRESSION.flatMap(([model, stepSize, early, late]) => [
      squaredError(model, stepSize, [1, 2], early),
      squaredError(model, stepSize, [81, 100], late),
    ]),
    squaredError("mlp:hidden=[]", 0.01, [1, 100], 0.88),
  ],
};

type Printed = readonly [mean: number, spread: number];

const DER_TABLES: Readonly<Record<string, Readonly<Record<string, Printed>>>> = {
  "split-mnist:batchSize=10": {
    "sgd:stepSize=0.03": [19.6, 0.04],
    "er:memory=200,stepSize=0.01,replay=10": [80.43, 1.89],
    "er:memory=500,stepSize=0.1,replay=10": [86.12, 1.89],
    "der:memory=200,stepSize=0.03,replay=10,logitWeight=0.2,labelWeight=0": [84.55, 1.64],
    "der:memory=500,stepSize=0.03,replay=128,logitWeight=1,labelWeight=0": [90.54, 1.18],
    "der:memory=200,stepSize=0.03,replay=128,logitWeight=0.2,labelWeight=1": [85.61, 1.4],
    "der:memory=500,stepSize=0.03,replay=10,logitWeight=1,labelWeight=0.5": [91, 1.49],
    "a-gem:memory=200,stepSize=0.1,replay=128,ridge=0": [45.72, 4.26],
    "a-gem:memory=500,stepSize=0.1,replay=128,ridge=0": [46.66, 5.85],
  },
  "mnist-360:batchSize=4": {
    "sgd:stepSize=0.1": [19.09, 0.69],
  },
  "mnist-360:batchSize=1": {
    "er:memory=200,stepSize=0.2,replay=16": [49.27, 2.25],
    "er:memory=500,stepSize=0.2,replay=16": [65.04, 1.53],
  },
  "mnist-360:batchSize=16": {
    "der:memory=200,stepSize=0.1,replay=64,logitWeight=0.5,labelWeight=0": [55.22, 1.67],
    "der:memory=500,stepSize=0.2,replay=16,logitWeight=0.5,labelWeight=0": [69.11, 1.66],
    "der:memory=200,stepSize=0.2,replay=16,logitWeight=0.5,labelWeight=1": [54.16, 3.02],
    "der:memory=500,stepSize=0.2,replay=16,logitWeight=0.5,labelWeight=1": [69.62, 1.59],
    "a-gem:memory=200,stepSize=0.1,replay=128,ridge=0,reservoir=true": [28.34, 2.24],
    "a-gem:memory=500,stepSize=0.1,replay=128,ridge=0,reservoir=true": [28.13, 2.62],
  },
  "permuted-mnist:samplesPerTask=60000,batchSize=128": {
    "der:memory=200,stepSize=0.1,replay=128,logitWeight=1,labelWeight=1": [83.58, 0.59],
    "der:memory=500,stepSize=0.2,replay=128,logitWeight=1,labelWeight=0.5": [88.21, 0.39],
    "online-ewc:stepSize=0.1,strength=0.7,decay=1,samples=6000": [75.79, 2.25],
    "si:stepSize=0.1,strength=0.5,damping=1": [65.86, 1.57],
  },
  "rotated-mnist:samplesPerTask=60000,batchSize=128,angles=uniform": {
    "der:memory=200,stepSize=0.1,replay=128,logitWeight=1,labelWeight=0.5": [90.43, 1.87],
    "der:memory=500,stepSize=0.2,replay=128,logitWeight=0.5,labelWeight=1": [92.77, 1.05],
    "online-ewc:stepSize=0.1,strength=0.7,decay=1,samples=6000": [77.35, 5.77],
    "si:stepSize=0.1,strength=1,damping=1": [71.91, 5.83],
  },
};

const darkExperience: FigureSet = {
  title: "Dark experience replay and its baselines",
  source:
    'Tables 2 to 4 of Buzzega et al., "Dark Experience for General Continual Learning", which are means of 10 runs. ' +
    "The margin is the printed spread, and at least 1 point.",
  figures: Object.entries(DER_TABLES).flatMap(([stream, rows]) =>
    Object.entries(rows).map(([method, [target, spread]]) => ({
      ...{ stream, method, metric: "retained-accuracy" },
      ...within(Math.max(1, spread), target),
    })),
  ),
};

const classMeans: FigureSet = {
  title: "Class means",
  source:
    "The same classifiers fitted to all of MNIST at once. Those figures weigh all test images alike, and ours are means " +
    "over five tasks; weighted by the tasks' sizes, ours are the same to two decimals. The margin is 1 point.",
  figures: Object.entries({ ncm: 82.03, slda: 87.36 }).map(([method, target]) => ({
    ...{ stream: "split-mnist:batchSize=10", method, metric: "retained-accuracy" },
    ...within(1, target),
  })),
};

/** No-change, and then softmax regression's accuracy, kappa and kappa-temporal at each step size. */
const IN_ORDER: Readonly<Record<string, readonly [number, Readonly<Record<number, readonly number[]>>]>> = {
  electricity: [85.33, { 0.01: [83.17, 65.2, -14.7], 0.1: [89.02, 77.5, 25.2] }],
  weather: [68.03, { 0.01: [77.49, 44.6, 29.6], 0.1: [77.91, 47.2, 30.9] }],
  "outdoor-objects": [90.25, { 0.01: [46.67, 45.3, -446.8], 0.1: [78.38, 77.8, -121.7] }],
  keystroke: [6.5, { 0.01: [87.19, 82.9, 86.3], 0.1: [89.62, 86.2, 88.9] }],
};

const prequential: FigureSet = {
  title: "Softmax regression in order",
  source:
    "An independent implementation on the same files, which judges no-change on all rows but the first. River's " +
    "benchmarks print the same 85.33 for Electricity. The margin is 0.1 points.",
  figures: Object.entries(IN_ORDER).flatMap(([dataset, [noChange, softmax]]) => {
    const stream = `in-order:dataset=${dataset},scale=prior`;
    const learned = Object.entries(softmax).flatMap(([stepSize, targets]) =>
      ["online-accuracy", "kappa", "kappa-temporal"].map((metric, index) => ({
        ...{ stream, method: `sgd:stepSize=${stepSize}`, metric },
        ...within(0.1, targets[index]),
      })),
    );
    return [{ stream, method: "no-change", metric: "online-accuracy", ...within(0.1, noChange) }, ...learned];
  }),
};

export const FIGURE_SETS: readonly FigureSet[] = [
  upgd,
  mer,
  projection,
  splitCifar,
  darkExperience,
  classMeans,
  regenerative,
  slowRegression,
  prequential,
];
