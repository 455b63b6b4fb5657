import type { Paper } from "perennial/plugin";

export const CONTINUAL_BACKPROP_PAPER: Paper = {
  authors: "Dohare, Hernandez-Garcia, Lan, Rahman, Mahmood and Sutton",
  title: "Loss of Plasticity in Deep Continual Learning",
  year: 2024,
  url: "https://www.nature.com/articles/s41586-024-07711-7",
};

export const L2_INIT_PAPER: Paper = {
  authors: "Kumar, Marklund and Van Roy",
  title: "Maintaining Plasticity in Continual Learning via Regenerative Regularization",
  year: 2023,
  url: "https://arxiv.org/abs/2308.11958",
};
