import { FIRST_TUNING_SEED } from "../../packages/harness/src/plan/seeds.ts";
import { groupBy } from "../../packages/report/src/collections.ts";
import { estimate } from "../../packages/report/src/stats/estimate.ts";
import { lostSeeds } from "../../packages/report/src/stats/ranks.ts";
import { ABSENT, formatInterval, formatValue } from "../../packages/report/src/tables/numbers.ts";
import { type ColumnOf, type Table, tabulate } from "../../packages/report/src/tables/table.ts";
import type { RunSource } from "../../packages/store/src/index.ts";
import type { Claim, ClaimSet, Scale } from "./claim.ts";
import { type Contest, contestOf, NoRow, rowsOf } from "./contenders.ts";
import { type Verdict, verdictOf } from "./verdict.ts";

/** A comparison is `moot` if neither side beats the floor. */
type Finding = Omit<Claim, "metric"> &
  Contest & { readonly gap: Verdict["gap"]; readonly seen: Verdict["seen"] | "moot" };

const DIGITS = 3;

const GAPS: Readonly<Record<Scale, { readonly heading: string; readonly note: string }>> = {
  difference: { heading: "Difference", note: "A difference is the mean over seeds of the first score less the second" },
  ratio: { heading: "Ratio", note: "A ratio is the geometric mean over seeds of the first score over the second" },
};

export function claimsTable({ claims, scale, bundles, floor, isOpen }: ClaimSet, source: RunSource): Table {
  const rows = rowsOf(source.summaries().filter(({ spec }) => spec.seed < FIRST_TUNING_SEED));
  const isMoot = ({ paper, text, stream, metric, first, second }: Claim): boolean =>
    floor !== undefined &&
    [first, second].every((side) => {
      const trial = { paper, text, stream, metric, first: side, second: floor };
      return side !== floor && verdictOf(trial, contestOf(trial, rows, source), scale).seen !== "yes";
    });
  const findings = claims.flatMap((claim): Finding[] => {
    try {
      const contest = contestOf(claim, rows, source);
      const { gap, seen } = verdictOf(claim, contest, scale);
      return [{ ...claim, ...contest, gap, seen: seen && isMoot(claim) ? "moot" : seen }];
    } catch (cause) {
      if (isOpen && cause instanceof NoRow) return [];
      throw new Error(`Cannot judge "${claim.text}" (${claim.paper}): ${(cause as Error).message}.`, { cause });
    }
  });
  const waiting =
    findings.length < claims.length ? ` Comparisons not yet run: ${claims.length - findings.length}.` : "";
  return {
    title: "Claims and measurements",
    subtitle: `${tally(findings)}${waiting} From ${bundles.join(", ")}.`,
    ...tabulate(findings, columnsFor(scale)),
    notes: notesOn(findings, scale),
  };
}

const OUTCOMES = ["Seen", "Seen in part", "Contradicted", "Unclear", "Moot"] as const;

/** A claim counts once, however many comparisons test it. */
function tally(findings: readonly Finding[]): string {
  const stated = findings.filter(({ seen }) => seen !== undefined);
  const outcomes = groupBy(stated, ({ paper, text }) => `${paper}: ${text}`).map(
    (comparisons): (typeof OUTCOMES)[number] => {
      const verdicts = comparisons.map(({ seen }) => seen).filter((seen) => seen !== "moot");
      if (verdicts.length === 0) return "Moot";
      if (verdicts.includes("yes")) return verdicts.every((seen) => seen === "yes") ? "Seen" : "Seen in part";
      return verdicts.includes("no") ? "Contradicted" : "Unclear";
    },
  );
  const counts = OUTCOMES.map((name) => [name, outcomes.filter((outcome) => outcome === name).length] as const);
  return [["Claims", outcomes.length], ...counts.filter(([, count]) => count > 0)]
    .map(([name, count]) => `${name}: ${count}.`)
    .join(" ");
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
  const texts = sides.map(({ scores }) => {
    const mean = estimate(scores)?.mean;
    if (mean === undefined) return "diverged";
    const lost = lostSeeds(scores);
    const score = formatValue(mean, metric.unit, DIGITS) + (metric.unit === "fraction" ? "%" : "");
    return lost > 0 ? `${score} (${lost} diverged)` : score;
  });
  return texts.join(" vs ");
}

function notesOn(findings: readonly Finding[], scale: Scale): string[] {
  const sides = findings.flatMap((finding) => finding.sides);
  const notes = [
    `${GAPS[scale].note}, with its 95% Student interval, not corrected for the number of claims. Scores are means.`,
    "A claim is seen if the whole interval agrees with it, and contradicted if none of it does. Rows of one paper with the same words count as one claim.",
  ];
  if (sides.some(({ scores }) => lostSeeds(scores) > 0)) {
    notes.push(
      "Where a run diverged, figures leave it out, and a sign test that counts it as the worst score decides.",
    );
  }
  if (findings.some(({ seen }) => seen === "moot")) {
    notes.push("A comparison is moot, and does not count, if by the same test neither side beats the floor.");
  }
  return notes;
}
