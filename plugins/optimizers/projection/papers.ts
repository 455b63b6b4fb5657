import type { Paper } from "perennial/plugin";

export const GPM_PAPER: Paper = {
  authors: "Saha, Garg and Roy",
  title: "Gradient Projection Memory for Continual Learning",
  year: 2021,
  url: "https://arxiv.org/abs/2103.09762",
};

export const SGP_PAPER: Paper = {
  authors: "Saha and Roy",
  title: "Continual Learning with Scaled Gradient Projection",
  year: 2023,
  url: "https://arxiv.org/abs/2302.01386",
};
