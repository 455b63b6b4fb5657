import type { Paper } from "perennial/plugin";

export const MER_PAPER: Paper = {
  authors: "Riemer, Cases, Ajemian, Liu, Rish, Tu and Tesauro",
  title: "Learning to Learn without Forgetting by Maximizing Transfer and Minimizing Interference",
  year: 2019,
  url: "https://arxiv.org/abs/1810.11910",
};

export const GEM_PAPER: Paper = {
  authors: "Lopez-Paz and Ranzato",
  title: "Gradient Episodic Memory for Continual Learning",
  year: 2017,
  url: "https://arxiv.org/abs/1706.08840",
};

export const DER_PAPER: Paper = {
  authors: "Buzzega, Boschini, Porrello, Abati and Calderara",
  title: "Dark Experience for General Continual Learning: a Strong, Simple Baseline",
  year: 2020,
  url: "https://arxiv.org/abs/2004.07211",
};
