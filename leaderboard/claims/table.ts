import { FIRST_TUNING_SEED } from "../../packages/harness/src/plan/seeds.ts";
import { estimate } from "../../packages/report/src/stats/estimate.ts";
import { lostSeeds } from "../../packages/report/src/stats/ranks.ts";
import { ABSENT, formatInterval, formatValue } from "../../packages/report/src/tables/numbers.ts";
import { type ColumnOf, type Table, tabulate } from "../../packages/report/src/tables/table.ts";
import type { RunSource } from "../../packages/store/src/index.ts";
import type { Claim, ClaimSet, Scale } from "./claim.ts";
import { type Contest, contestOf, NoRow, rowsOf } from "./contenders.ts";
import { type Verdict, verdictOf } from "./verdict.ts";

type Finding = Omit<Claim, "metric"> & Contest & Verdict;

const DIGITS = 3;

const GAPS: Readonly<Record<Scale, { readonly heading: string; readonly note: string }>> = {
  difference: { heading: "Difference", note: "A difference is the mean over seeds of the first score less the second" },
  ratio: { heading: "Ratio", note: "A ratio is the geometric mean over seeds of the first score over the second" },
};

export function claimsTable({ claims, scale, bundles, isOpen }: ClaimSet, source: RunSource): Table {
  const rows = rowsOf(source.summaries().filter(({ spec }) => spec.seed < FIRST_TUNING_SEED));
  const findings = claims.flatMap((claim): Finding[] => {
    try {
      const contest = contestOf(claim, rows, source);
      return [{ ...verdictOf(claim, contest, scale), ...claim, ...contest }];
    } catch (cause) {
      if (isOpen && cause instanceof NoRow) return [];
      throw new Error(`Cannot judge "${claim.text}" (${claim.paper}): ${(cause as Error).message}.`, { cause });
    }
  });
  const tally = (seen: Verdict["seen"]): number => findings.filter((finding) => finding.seen === seen).length;
  const waiting = findings.length < claims.length ? ` Not yet run: ${claims.length - findings.length}.` : "";
  return {
    title: "Claims and measurements",
    subtitle: `Seen: ${tally("yes")}. Contradicted: ${tally("no")}. Unclear: ${tally("unclear")}.${waiting} From ${bundles.join(", ")}.`,
    ...tabulate(findings, columnsFor(scale)),
    notes: notesOn(findings, scale),
  };
}

function columnsFor(scale: Scale): ColumnOf<Finding>[] {
  return [
    { heading: "Paper", cell: ({ paper }) => ({ text: paper }) },
    { heading: "Claim", cell: (finding) => ({ text: finding.text + marginText(finding, scale) }) },
    { heading: "Seen", cell: ({ seen }) => ({ text: seen ?? ABSENT, style: seen === "no" ? "best" : undefined }) },
    { heading: GAPS[scale].heading, numeric: true, cell: (finding) => ({ text: gapText(finding, scale) }) },
    { heading: "Scores", numeric: true, cell: (finding) => ({ text: scoresText(finding) }) },
    { heading: "Seeds", numeric: true, cell: ({ sides }) => ({ text: String(sides[0].scores.length) }) },
    { heading: "Stream", cell: ({ stream }) => ({ text: stream, style: "code" }) },
    { heading: "Metric", cell: ({ metric }) => ({ text: `${metric.title} ${metric.better === "lower" ? "↓" : "↑"}` }) },
    { heading: "First", cell: ({ sides }) => ({ text: sides[0].label, style: "code" }) },
    { heading: "Second", cell: ({ sides }) => ({ text: sides[1].label, style: "code" }) },
  ];
}

function marginText({ relation, margin, metric }: Finding, scale: Scale): string {
  if (margin === undefined) return "";
  const size = scale === "ratio" ? `×${margin}` : `${Number(formatValue(margin, metric.unit))}`;
  return ` (${relation === "alike" || relation === "no worse" ? "within" : "by over"} ${size})`;
}

function gapText({ gap, metric }: Finding, scale: Scale): string {
  if (!gap?.interval) return ABSENT;
  const format = (value: number): string =>
    scale === "ratio" ? formatValue(Math.exp(value), "number", DIGITS) : formatValue(value, metric.unit, DIGITS);
  return `${format(gap.mean)} ${formatInterval(gap.interval, format)}`;
}

function scoresText({ sides, metric }: Finding): string {
  const texts = sides.map(({ scores, among }) => {
    const mean = estimate(scores)?.mean;
    if (mean === undefined) return "diverged";
    const lost = lostSeeds(scores);
    const remarks = [...(lost > 0 ? [`${lost} diverged`] : []), ...(among ? [`best of ${among}`] : [])];
    const score = formatValue(mean, metric.unit, DIGITS) + (metric.unit === "fraction" ? "%" : "");
    return remarks.length > 0 ? `${score} (${remarks.join(", ")})` : score;
  });
  return texts.join(" vs ");
}

function notesOn(findings: readonly Finding[], scale: Scale): string[] {
  const sides = findings.flatMap((finding) => finding.sides);
  const notes = [
    `${GAPS[scale].note}, with its 95% Student interval, not corrected for the number of claims. Scores are means.`,
    "A claim is seen if the whole interval agrees with it, and contradicted if none of it does.",
  ];
  if (sides.some(({ scores }) => lostSeeds(scores) > 0)) {
    notes.push(
      "Where a run diverged, figures leave it out, and a sign test that counts it as the worst score decides.",
    );
  }
  if (sides.some(({ among }) => among)) {
    notes.push("The best of several settings is chosen on the first third of the seeds, and judged on the others.");
  }
  return notes;
}
