import type { Evaluation, Paper, State } from "perennial/plugin";
import { mean } from "./summaries.ts";

export const STABILITY_GAP: Paper = {
  authors: "De Lange, van de Ven and Tuytelaars",
  title: "Continual Evaluation for Lifelong Learning: Identifying the Stability Gap",
  year: 2023,
  url: "https://arxiv.org/abs/2205.13452",
};

export const accuraciesOf = ({ tasks }: Evaluation): number[] => tasks.map(({ accuracy }) => accuracy);

/** Takes each evaluation in turn, and gives the mean over the finished tasks of their lowest accuracy since. */
export function meanOfLowest(state: State): (evaluation: Evaluation) => number | undefined {
  const kept = state.record<{ lowest: number[] }>({ lowest: [] });
  return (evaluation) => {
    const old = accuraciesOf(evaluation).slice(0, -1);
    kept.lowest = old.map((accuracy, task) => Math.min(accuracy, kept.lowest[task] ?? accuracy));
    return mean(kept.lowest);
  };
}
