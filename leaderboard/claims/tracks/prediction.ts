import { type ClaimSet, on } from "../claim.ts";

const ALIKE = { relation: "alike", margin: 1.1 } as const;
const TRUE_ONLINE = "true-online-td:stepSize=0.3,lambda=0.9";
const [LSTD, FPKF, BRM] = ["off-policy-lstd", "fpkf", "brm"].map((id) => `${id}:lambda=0.3`);
const ATD = "atd:stepSize=0.0001,lambda=0.9";
const DICE = "gradient-dice:stepSize=0.008,ridge=0,normalization=10";

// biome-ignore format: one claim a line reads as the table that it becomes.
export default {
  page: "leaderboard/prediction.md",
  bundles: ["leaderboard/prediction.jsonl"],
  scale: "ratio",
  claims: [
    ...on({ paper: "Forward TD", stream: "one-state" },
      ["The λ-return beats TD(λ)", "true-online-td:lambda=1,stepSize=1", "td-lambda:lambda=1,stepSize=0.15"]),
    ...on({ paper: "Forward TD", stream: "mountain-car-evaluation" },
      ["It beats TD(λ) with a network", "forward-td:stepSize=0.1", "network-td:stepSize=0.003"],
      ["At the best λ the cutoff hardly matters", "forward-td", "forward-td:lambda=0.95,cutoff=0.1", ALIKE]),

    ...on({ paper: "True online", stream: "random-mrp" },
      ["It beats accumulating traces", TRUE_ONLINE, "td-lambda:stepSize=0.3,lambda=0.7"],
      ["It beats replacing traces", TRUE_ONLINE, "td-lambda:stepSize=0.7,lambda=0.7,traces=replacing"]),
    ...on({ paper: "True online", stream: "random-mrp:features=dense" },
      ["It beats accumulating traces", TRUE_ONLINE, "td-lambda:stepSize=0.1"],
      ["It beats TD(0)", TRUE_ONLINE, "td-lambda:stepSize=0.7,lambda=0"],
      // Errors here are near 1 and the methods a few hundredths apart, so a tenth would call them all alike.
      ["Accumulating traces gain nothing over TD(0)", "td-lambda:stepSize=0.1", "td-lambda:stepSize=0.7,lambda=0", { ...ALIKE, margin: 1.02 }]),

    ...on({ paper: "Replan", stream: "random-walk" },
      ["It beats true online TD at a small step size", "td-replan:lambda=0.9,stepSize=0.1", "true-online-td:lambda=0.9,stepSize=0.1"],
      ["It beats true online TD, both tuned", "td-replan:lambda=0.9,stepSize=1", "true-online-td:lambda=0.9,stepSize=1"]),

    ...[4, 64].flatMap((steps) => on({ paper: "TD(Δ)", stream: "ring" },
      [`It beats ${steps}-step TD`, `td-delta:stepSize=0.1,steps=${steps}`, `n-step-td:stepSize=0.1,steps=${steps}`])),

    ...on({ paper: "Fixed horizon", stream: "baird:steps=20000" },
      ["It is stable where TD is not", "fixed-horizon-td:stepSize=0.01", "off-policy-td:lambda=0,stepSize=0.01"]),

    ...on({ paper: "Uncorrected LSTD", stream: "random-mrp" },
      ["Its supplement ranks neither", "uncorrected-lstd:regularizer=0.1", "lstd:regularizer=1", { relation: "unstated" }]),

    ...on({ paper: "Least squares", stream: "off-policy-mdp:target=behavior" },
      ["LSTD and LSPE are alike", LSTD, "lspe:lambda=0.3", ALIKE],
      ["LSTD beats BRM", LSTD, BRM],
      ["LSTD beats FPKF", LSTD, FPKF],
      ["BRM usually beats FPKF", BRM, FPKF],
      ["FPKF is just ahead of TD", FPKF, "off-policy-td:stepSize=1,schedule=harmonic"]),
    ...on({ paper: "Least squares", stream: "off-policy-mdp" },
      ["LSTD beats FPKF off-policy too", LSTD, FPKF],
      ["FPKF gains from a longer trace", "fpkf:lambda=0.9", FPKF],
      ["BRM loses from a longer trace", "brm:lambda=0", "brm:lambda=0.9"]),
    ...on({ paper: "Least squares", stream: "baird:steps=20000" },
      ["BRM is stable where LSPE is not", "brm:lambda=0", "lspe:lambda=0"]),

    ...[
      ["off-policy-walk", "wis-lstd:regularizer=0.001", "off-policy-lstd:regularizer=1,lambda=0"],
      ["off-policy-walk:features=binary", "wis-lstd:lambda=0.95", "off-policy-lstd:regularizer=100"],
    ].flatMap(([stream, weighted, ordinary]) => on({ paper: "WIS-LSTD", stream },
      ["It beats off-policy LSTD", weighted, ordinary],
      ["It does so by an order of magnitude", weighted, ordinary, { margin: 10 }])),

    ...on({ paper: "ATD", stream: "boyan-chain" },
      ["It beats true online TD", ATD, "true-online-td:stepSize=0.1,lambda=1"],
      ["It has the lowest error, below LSTD's", ATD, "lstd:regularizer=0.1,lambda=0.9"],
      ["Its regulariser hardly matters", ATD, "atd:stepSize=0.001,lambda=0.9", ALIKE]),
    ...on({ paper: "ATD", stream: "mountain-car-evaluation:features=tiles,noise=0,episodes=3" },
      ["It starts faster than true online TD", `${ATD},rank=50`, "true-online-td:stepSize=0.03,lambda=1"]),

    ...[0.9, 0.99].flatMap((discount) => on({ paper: "Differential", stream: `linear-process:discount=${discount}` },
      ["It has less variance than LSTD(1)", "differential-lstd", "lstd:lambda=1"])),

    ...on({ paper: "ABQ", stream: "two-state" },
      ["ABQ gains from a trace", "abq:zeta=0.5", "abq:zeta=0"],
      ["GQ's error rises beyond λ = 0.6", "gq:lambda=0.6", "gq:lambda=0.9"],
      ["At the longest trace ABQ beats GQ", "abq:zeta=1", "gq:lambda=1"],
      ["At a step size of 0.001 GQ's best wins", "gq:stepSize=0.001,correctionStepSize=0.001", "abq:stepSize=0.001,correctionStepSize=0.001,zeta=0.5"]),
    ...on({ paper: "ABQ", stream: "baird:values=action" },
      ["Its correction keeps it stable", "abq:zeta=0.5,stepSize=0.05,correctionStepSize=0.1", "abq:zeta=0.5,stepSize=0.05,correctionStepSize=0"]),

    ...on({ paper: "GRAPE", stream: "nchain" },
      ["A gap lowers the error", "grape", "grape:gap=0"],
      ["It learns sooner than Retrace", "grape", "retrace:lambda=0,stepSize=0.01"]),

    ...on({ paper: "Average reward", stream: "boyan-average" },
      ["Diff-SGQ beats GradientDICE", "diff-sgq:stepSize=0.016", DICE],
      ["Diff-GQ1 beats GradientDICE", "diff-gq1:stepSize=0.008,ridge=0.01", DICE],
      ["Diff-GQ2 beats GradientDICE", "diff-gq2:stepSize=0.016,ridge=0", DICE]),
  ],
} satisfies ClaimSet;
