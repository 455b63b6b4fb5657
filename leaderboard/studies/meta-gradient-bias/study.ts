// The random-MDP study of Liu and others, "A Theoretical Understanding of Gradient Bias in Meta-Reinforcement Learning".
import { createRandom, type Random } from "@perennial/core";
import { mean, pairedDifference } from "../../../packages/report/src/stats/estimate.ts";
import { toMarkdown } from "../../../packages/report/src/tables/markdown.ts";
import { writeMarkdownBlock } from "../../../packages/report/src/tables/markdown-block.ts";
import { type Table, tabulate } from "../../../packages/report/src/tables/table.ts";
import { mdpParams, randomRewards, randomTransitions } from "../../../plugins/control/streams/random-mdp.ts";
import { dot } from "../../../plugins/prediction/linear.ts";
import { range } from "../../../plugins/prediction/streams/process.ts";
import { exactly } from "./exact.ts";
import { type Adaptation, metaGradient, type Sources } from "./meta-gradient.ts";
import type { Derivatives, Problem } from "./problem.ts";
import { type Estimator, estimated, rollOut } from "./sampled.ts";

const [PROBLEMS, REPEATS, STEP_SIZE, VALUE_NOISE] = [10, 20, 10, 1];

type Letter = "S" | "E";
/** Whether the inner gradient, the Hessian and the outer gradient are sampled or exact, and how a Hessian is sampled. */
type Recipe = readonly [letters: `${Letter}${Letter}${Letter}`, estimator?: Estimator];

type Setting = Pick<Adaptation, "learns" | "steps"> & { readonly trajectories: number };
type Claim = readonly [text: string, setting: Setting, first: Recipe, second: Recipe];

const maml = (trajectories: number): Setting => ({ learns: "logits", steps: 1, trajectories });

const CLAIMS: readonly Claim[] = [
  ["LVC beats the plain Hessian", maml(10), ["ESE", "lvc"], ["ESE", "plain"]],
  ["LVC beats the plain Hessian", maml(100), ["ESE", "lvc"], ["ESE", "plain"]],
  ["LVC beats the plain Hessian", maml(1000), ["ESE", "lvc"], ["ESE", "plain"]],
  ["The plain Hessian's bias outlasts the compositional bias", maml(1000), ["SEE"], ["ESE", "plain"]],
  ["An exact inner gradient helps", maml(10), ["ESE", "lvc"], ["SSE", "lvc"]],
  ["An exact Hessian helps", maml(10), ["SEE"], ["SSE", "lvc"]],
  ["So do both, with a sampled outer gradient", maml(10), ["EES"], ["SSS", "lvc"]],
  ["LVC beats the plain Hessian", { learns: "rewards", steps: 5, trajectories: 100 }, ["SSE", "lvc"], ["SSE", "plain"]],
];

/** The MDP that `random-mdp` has for this seed. */
export function problemOf(seed: number, params = mdpParams.parse({})): Problem {
  const random = createRandom([seed, "stream", "random-mdp"]);
  const transitions = randomTransitions(params, random.fork("transitions"));
  return {
    ...params,
    horizon: params.timeLimit,
    transitions,
    rewards: randomRewards(params, random.fork("rewards", 0)),
  };
}

function sourcesOf(
  problem: Problem,
  [letters, estimator = "plain"]: Recipe,
  trajectories: number,
  random: Random,
): Sources {
  const source = (factor: number): Sources["inner"] => {
    const own = random.fork(factor);
    return (logits): Derivatives => {
      const exact = exactly(problem, logits);
      if (letters[factor] === "E") return exact;
      const errors = range(problem.states).map(() => VALUE_NOISE * own.normal());
      const baseline = exact.stateValues.map((values) => values.map((value, state) => value + errors[state]));
      return estimated(problem, logits, rollOut(problem, logits, trajectories, own), baseline, estimator);
    };
  };
  return { inner: source(0), hessian: source(1), outer: source(2) };
}

/** For each MDP, the mean cosine between an estimate and the exact meta-gradient. All recipes share their draws. */
function cosines({ trajectories, ...setting }: Setting, recipe: Recipe): number[] {
  return range(PROBLEMS).map((seed) => {
    const problem = problemOf(seed);
    const by = (each: Recipe, repeat: number): Float64Array => {
      const sources = sourcesOf(problem, each, trajectories, createRandom([seed, "repeat", repeat]));
      return metaGradient(problem.rewards.length, { ...setting, stepSize: STEP_SIZE }, sources);
    };
    const truth = by(["EEE"], 0);
    const estimates = range(REPEATS).map((repeat) => by(recipe, repeat));
    return mean(estimates.map((each) => dot(each, truth) / Math.sqrt(dot(each, each) * dot(truth, truth))));
  });
}

function studyTable(): Table {
  const findings = CLAIMS.map(([text, setting, ...recipes]) => {
    const [first, second] = recipes.map((recipe) => cosines(setting, recipe));
    const [low, high] = pairedDifference(first, second)?.interval ?? [Number.NaN, Number.NaN];
    return { text, setting, recipes, means: [mean(first), mean(second)], low, high };
  });
  const digits = (value: number): string => value.toFixed(3);
  return {
    title: "Estimates beside the exact meta-gradient",
    subtitle: "From jiti leaderboard/studies/meta-gradient-bias/main.ts.",
    ...tabulate(findings, [
      { heading: "Claim", cell: ({ text }) => ({ text }) },
      { heading: "Seen", cell: ({ low, high }) => ({ text: low > 0 ? "yes" : high < 0 ? "no" : "unclear" }) },
      {
        heading: "Difference",
        numeric: true,
        cell: ({ means, low, high }) => ({ text: `${digits(means[0] - means[1])} [${digits(low)}, ${digits(high)}]` }),
      },
      { heading: "Cosines", numeric: true, cell: ({ means }) => ({ text: means.map(digits).join(" vs ") }) },
      {
        heading: "Estimates",
        cell: ({ recipes }) => ({ text: recipes.map((recipe) => recipe.join(" ")).join(" vs ") }),
      },
      { heading: "Method", cell: ({ setting }) => ({ text: setting.learns === "logits" ? "MAML" : "LIRPG" }) },
      { heading: "Inner steps", numeric: true, cell: ({ setting }) => ({ text: String(setting.steps) }) },
      { heading: "Trajectories", numeric: true, cell: ({ setting }) => ({ text: String(setting.trajectories) }) },
    ]),
    notes: [
      `Means over ${PROBLEMS} MDPs of ${REPEATS} estimates each, with the 95% Student interval of the paired difference.`,
    ],
  };
}

export function writeStudy(page: string): void {
  writeMarkdownBlock(page, toMarkdown([studyTable()]), "bias");
}
