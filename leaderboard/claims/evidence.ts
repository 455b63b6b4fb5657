// Figures for prose. Each comes from a published bundle, and throws once that bundle no longer bears its sentence out.
import { estimate } from "../../packages/report/src/stats/estimate.ts";
import type { RunSource } from "../../packages/store/src/index.ts";
import type { Claim } from "./claim.ts";
import { type Contest, contestOf, rowsOf } from "./contenders.ts";
import { verdictOf } from "./verdict.ts";

/** One stream and metric. Rows are named as in claims, and fractions are given as points. */
export interface Evidence {
  /** The mean. */
  score(row: string): string;
  /** The least lead of `first` over the others, each of which it must clearly beat. */
  lead(first: string, ...others: readonly string[]): string;
  /** None of the others may clearly beat `first`. */
  unbeaten(first: string, ...others: readonly string[]): void;
}

export function evidenceIn(source: RunSource): (stream: string, metric?: string) => Evidence {
  const rows = rowsOf(source.summaries());
  return (stream, metric) => {
    const judged = (first: string, second: string): Contest & { readonly isBetter: boolean; readonly gap: number } => {
      const claim: Claim = { paper: "", text: "", stream, metric, first, second };
      const contest = contestOf(claim, rows, source);
      const { gap, seen } = verdictOf(claim, contest, "difference");
      return { ...contest, isBetter: seen === "yes", gap: Math.abs(gap?.mean ?? Number.NaN) };
    };
    return {
      score(row) {
        const { sides, metric: info } = judged(row, row);
        return figure(estimate(sides[0].scores)?.mean ?? Number.NaN, info);
      },
      lead(first, ...others) {
        const gaps = others.map((other) => {
          const { isBetter, gap } = judged(first, other);
          if (!isBetter) throw new Error(`On ${stream}, ${first} does not clearly beat ${other}. Revise the sentence.`);
          return gap;
        });
        return figure(Math.min(...gaps), judged(first, first).metric);
      },
      unbeaten(first, ...others) {
        const rival = others.find((other) => judged(other, first).isBetter);
        if (rival) throw new Error(`On ${stream}, ${rival} clearly beats ${first}. Revise the sentence.`);
      },
    };
  };
}

function figure(value: number, { id, unit }: Contest["metric"]): string {
  if (!Number.isFinite(value)) throw new Error(`Every run of a row diverged, so it has no ${id}.`);
  return unit === "fraction" ? (100 * value).toFixed(1) : String(Number(value.toPrecision(3)));
}
