// Each was committed before any evaluation seed of its rows ran.
import { type ClaimSet, on } from "../claim.ts";

const ALIKE = { relation: "alike", margin: 1.1 } as const;
const [TD, TD0, LSTD] = ["td-lambda", "td-lambda:lambda=0", "off-policy-lstd"];

// biome-ignore format: one claim a line reads as the table that it becomes.
export default {
  page: "leaderboard/prediction.md",
  bundles: ["leaderboard/prediction"],
  scale: "ratio",
  floor: "predict-zero",
  claims: [
    ...on({ paper: "Forward TD", stream: "one-state" },
      ["At λ = 1 the λ-return beats TD(λ)", "true-online-td:lambda=1", "td-lambda:lambda=1"]),
    ...on({ paper: "Forward TD", stream: "mountain-car-evaluation" },
      ["It beats TD(λ) with a network", "forward-td", "network-td"],
      ["It beats TD(λ) with a network", "forward-td", "network-td:lambda=0"],
      ["The cutoff hardly matters", "forward-td:cutoff=0.01", "forward-td:cutoff=0.1", ALIKE]),

    ...on({ paper: "True online", stream: "random-mrp" },
      ["It beats TD(λ) with either trace", "true-online-td", TD],
      ["It beats TD(λ) with either trace", "true-online-td", "td-lambda:traces=replacing"],
      ["It beats TD(0)", "true-online-td", TD0]),
    ...on({ paper: "True online", stream: "random-mrp:features=dense" },
      ["It beats TD(λ) with either trace", "true-online-td", TD],
      ["It beats TD(0)", "true-online-td", TD0],
      // Errors here are near 1 and the methods a few hundredths apart, so a tenth would call them all alike.
      ["With dense features, accumulating traces gain nothing", TD, TD0, { ...ALIKE, margin: 1.02 }]),

    ...on({ paper: "Replan", stream: "random-walk" },
      ["It beats true online TD", "td-replan", "true-online-td"]),

    ...["", ":steps=4", ":steps=64"].flatMap((steps) => on({ paper: "TD(Δ)", stream: "ring" },
      ["It beats n-step TD", `td-delta${steps}`, `n-step-td${steps}`])),

    ...on({ paper: "Fixed horizon", stream: "baird:steps=20000" },
      ["It is stable where TD is not", "fixed-horizon-td", "off-policy-td:lambda=0"]),

    ...on({ paper: "Uncorrected LSTD", stream: "random-mrp" },
      ["Its supplement ranks neither", "uncorrected-lstd", "lstd", { relation: "unstated" }]),

    ...on({ paper: "Least squares", stream: "off-policy-mdp:target=behavior" },
      ["LSTD and LSPE are alike", LSTD, "lspe", ALIKE],
      ["LSTD beats BRM", LSTD, "brm"],
      ["LSTD beats FPKF", LSTD, "fpkf"],
      ["BRM usually beats FPKF", "brm", "fpkf"],
      ["FPKF is just ahead of TD", "fpkf", "off-policy-td:schedule=harmonic"]),
    ...on({ paper: "Least squares", stream: "off-policy-mdp" },
      ["LSTD beats FPKF", LSTD, "fpkf"],
      ["FPKF gains from a longer trace", "fpkf:lambda=0.9", "fpkf:lambda=0.3"],
      ["BRM loses from a longer trace", "brm:lambda=0", "brm:lambda=0.9"]),
    ...on({ paper: "Least squares", stream: "baird:steps=20000" },
      ["BRM is stable where LSPE is not", "brm:lambda=0", "lspe:lambda=0"]),

    ...["off-policy-walk", "off-policy-walk:features=binary"].flatMap((stream) => on({ paper: "WIS-LSTD", stream },
      ["It beats off-policy LSTD by an order of magnitude", "wis-lstd", LSTD, { margin: 10 }])),

    ...on({ paper: "ATD", stream: "boyan-chain" },
      ["It beats true online TD", "atd", "true-online-td"],
      ["It has the lowest error, below LSTD's", "atd", "lstd"]),
    ...on({ paper: "ATD", stream: "mountain-car-evaluation:features=tiles,noise=0,episodes=3" },
      ["It beats true online TD", "atd:rank=50", "true-online-td"]),

    ...[0.9, 0.99].flatMap((discount) => on({ paper: "Differential", stream: `linear-process:discount=${discount}` },
      ["It has less variance than LSTD(1)", "differential-lstd", "lstd:lambda=1"],
      ["Beside LSTD at its best λ", "differential-lstd", "lstd", { relation: "unstated" }])),

    ...on({ paper: "ABQ", stream: "two-state" },
      ["ABQ gains from a trace", "abq", "abq:zeta=0"],
      ["GQ's error rises beyond λ = 0.6", "gq:lambda=0.6", "gq:lambda=0.9"],
      ["At the longest trace ABQ beats GQ", "abq:zeta=1", "gq:lambda=1"],
      ["Beside GQ, each at its best trace", "abq", "gq", { relation: "unstated" }]),
    ...on({ paper: "ABQ", stream: "baird:values=action" },
      ["Its correction keeps it stable", "abq", "abq:correctionStepSize=0"]),

    ...on({ paper: "GRAPE", stream: "nchain" },
      ["A gap lowers the error", "grape", "grape:gap=0"],
      ["It learns sooner than Retrace", "grape", "retrace"]),

    ...["diff-sgq", "diff-gq1", "diff-gq2"].flatMap((method) => on({ paper: "Average reward", stream: "boyan-average" },
      ["The value-based methods beat GradientDICE", method, "gradient-dice"],
      ["The value-based methods beat GradientDICE", method, "gradient-dice:normalization=10"])),
  ],
} satisfies ClaimSet;
