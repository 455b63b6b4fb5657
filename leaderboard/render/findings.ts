// The page that says what the contests show. Sentences name their rows, so a new entry leaves them true.
import { evidenceIn } from "../claims/evidence.ts";
import { bundles } from "./bundles.ts";

const contest = (name: string): ReturnType<typeof evidenceIn> => evidenceIn(bundles(`leaderboard/${name}`));

const CENTRED_DECAY = "centered:base=sgdw";
const PLASTIC = ["upgd", "continual-backprop", "redo", "weight-clipping", "shrink-perturb", "l2-init"];
const PENALTIES = ["s-ewc", "s-si"];

export function findings(): string {
  const core = contest("core");
  const inputs = core("input-permuted-mnist:tasks=60,samplesPerTask=2500");
  const labels = core("label-permuted-mnist:tasks=40,samplesPerTask=1000");
  const [permuted, rotated] = [core("permuted-mnist:tasks=10"), core("rotated-mnist:tasks=10")];
  const classes = core("split-mnist:samplesPerTask=1000");
  const retention = [permuted, rotated, classes];
  const drift = contest("drift");
  const [electricity, outdoor] = ["electricity", "outdoor-objects"].map((id) =>
    drift(`in-order:dataset=${id},warmUp=0.2`),
  );
  const stepSize = contest("step-size");
  const [online, shifting] = [stepSize("input-permuted-mnist:tasks=10"), stepSize("shifting-mnist")];
  const starts = evidenceIn(bundles("leaderboard/sensitivity.jsonl.gz"))("input-permuted-mnist:tasks=10");
  const prediction = contest("prediction");
  const control = contest("control");
  const delayed = control("delayed-rewards:base=tile-coding(base=mountain-car(steps=200000))");

  // What the sentences say without a figure.
  for (const stream of retention) stream.unbeaten("sgd", ...PLASTIC);
  for (const stream of [inputs, labels, ...retention]) stream.lead("gpm", "sgd");
  inputs.unbeaten("sgdw", "shrink-perturb", "l2-init", "redo");
  permuted.unbeaten("gpm", "sgp");
  permuted.unbeaten("slda", "er");
  permuted.unbeaten("er", "slda");
  online.unbeaten("metaoptimize:base=sgd,metaStepSize=0", "metaoptimize:base=sgd");
  online.unbeaten("sgd", "hypergradient", "idbd", "funnel", "optimistic-meta", "pes:pairs=1");
  prediction("ring").unbeaten("n-step-td", "td-delta");
  prediction("random-walk").unbeaten("true-online-td", "td-replan");
  prediction("drifting-mrp:drift=[rewards,dynamics],tasks=3,samplesPerTask=1000").lead("td-lambda", "lstd");
  prediction("nchain").lead("grape", "retrace", "grape:gap=0");
  prediction("mountain-car-evaluation").lead("forward-td", "network-td");
  control("flipped-rewards").lead("dis-ppo", "ppo", "random-policy");
  control("flipped-rewards").lead("aux-ppo", "ppo", "random-policy");
  control("tile-coding").lead("ac-lambda", "metatrace:form=scalar");
  control("random-mdp").lead("a2c", "mgrl");
  control("cliff-walking").lead("sarsa-lambda", "sarsa-delta");
  delayed.lead("n-step-q:steps=5", "oht-es:steps=[1,2,3,4,5]");

  return `# What the leaderboard shows

Within a [contest](../docs/contests.md) every row was tuned alike. Leads are in points of accuracy, and each is clear: the 95% interval
of the paired difference excludes 0. \`npm run tables\` takes every figure from the published bundles, and fails if a sentence no longer holds.

## What holds up

- **DER++ retains the most of the replay methods.** In [core](core.md) it leads plain replay and MER by at least ${permuted.lead("der", "er", "mer")} on permuted MNIST,
  ${rotated.lead("der", "er", "mer")} on rotated and ${classes.lead("der", "er", "mer")} on split. Joint training is ${permuted.lead("joint", "der")}, ${rotated.lead("joint", "der")} and ${classes.lead("joint", "der")} above it.
- **Gradient projection beats SGD on all five streams.** SGP's scaling adds ${rotated.lead("sgp", "gpm")} to GPM on rotated MNIST, ${classes.lead("sgp", "gpm")} on split and nothing clear on permuted.
- **UPGD's protection pays where labels change.** It leads SGD by ${labels.lead("upgd", "sgd")} there, and itself without protection by ${labels.lead("upgd", "upgd:protect=false")}.
- **MetaOptimize forgives too small a step.** [From 0.00003](sensitivity.md) it scores ${starts.score("metaoptimize:base=sgd,stepSize=0.00003,metaStepSize=0.01,discount=0.999")}, where SGD scores ${starts.score("sgd:stepSize=0.00003")}, and tuned SGD ${online.score("sgd")}.
- **Funnel helps under shift.** With its paper's batches, adaptation [gains ${shifting.lead("funnel:base=adagrad", "funnel:base=adagrad,gainStepSize=0,scaleStepSize=0")}](step-size.md).
- **In [prediction](prediction.md) and [control](control.md),** GRAPE beats Retrace and itself without a gap, forward TD beats TD(λ) with a
  network, and DisPPO and AuxPPO beat PPO on flipped rewards.

## Where a simple baseline wins

- **Subtracting the inputs' mean beats the methods made for plasticity.** Centred SGD leads UPGD, continual backpropagation, ReDo, weight
  clipping, Shrink and Perturb and L2 Init by at least ${inputs.lead("centered", ...PLASTIC)} on input-permuted MNIST, and ${labels.lead("centered", ...PLASTIC)} on label-permuted. With weight decay, the first lead is ${inputs.lead(CENTRED_DECAY, ...PLASTIC)}.
- **Weight decay alone gains ${inputs.lead("sgdw", "sgd")} on input-permuted MNIST,** and neither ReDo, Shrink and Perturb nor L2 Init clearly beats it there.
  None of those six methods clearly retains more than SGD on any stream.
- **Streaming LDA needs no network and stores no sample.** It is level with plain replay on permuted MNIST, and ${classes.lead("er", "slda")} behind on split.
- **RMSProp retains more than streaming EWC and SI,** by at least ${permuted.lead("rmsprop", ...PENALTIES)} on permuted MNIST and ${rotated.lead("rmsprop", ...PENALTIES)} on rotated.
- **Old labels mislead.** Where labels change, SGD leads plain replay and MER by at least ${labels.lead("sgd", "er", "mer")}.
- **Repeating the last label beats tuned SGD** on [real drift](drift.md): by ${electricity.lead("no-change", "sgd")} on Electricity and ${outdoor.lead("no-change", "sgd")} on Outdoor Objects.
- **A tuned step size is hard to beat.** One sample at a time, MetaOptimize leads SGD by ${online.lead("metaoptimize:base=sgd", "sgd")}, but not clearly itself
  with adaptation off. Hypergradient descent, IDBD, Funnel, optimistic meta-gradients and PES do not clearly lead SGD at all.
- **In prediction,** TD(Δ) does not beat n-step TD at its best n, nor Replan true online TD. Under drift, TD(λ) beats LSTD.
- **In control,** AC(λ) beats Metatrace on plain mountain car, A2C beats meta-gradient RL, Sarsa(λ) beats SARSA(Δ), and a fixed n of 5 beats OHT-ES.

## What it does not show

\`core\` has only MNIST, and networks of two small hidden layers that learn one sample at a time. Its caps allow 500 stored samples.
Intervals are not corrected for the number of comparisons, and a search of 16 or 24 settings [can miss the best](../docs/contests.md#the-rules).
`;
}
