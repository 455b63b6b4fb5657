import type { Paper } from "perennial/plugin";

export const UPGD_PAPER: Paper = {
  authors: "Elsayed and Mahmood",
  title: "Addressing Loss of Plasticity and Catastrophic Forgetting in Continual Learning",
  year: 2024,
  url: "https://arxiv.org/abs/2404.00781",
};

export const ADAMW_PAPER: Paper = {
  authors: "Loshchilov and Hutter",
  title: "Decoupled Weight Decay Regularization",
  year: 2019,
  url: "https://arxiv.org/abs/1711.05101",
};
