import type { Paper } from "perennial/plugin";

export const METATRACE_PAPER: Paper = {
  authors: "Young, Wang and Taylor",
  title: "Metatrace Actor-Critic: Online Step-size Tuning by Meta-gradient Descent for Reinforcement Learning Control",
  year: 2019,
};

export const MISMATCH_PAPER: Paper = {
  authors: "Zhang, Laroche, van Seijen, Whiteson and Tachet des Combes",
  title: "A Deeper Look at Discounting Mismatch in Actor-Critic Algorithms",
  year: 2022,
};

export const OHT_PAPER: Paper = {
  authors: "Tang and Choromanski",
  title: "Online Hyper-parameter Tuning in Off-policy Learning via Evolutionary Strategies",
  year: 2020,
};

export const BIAS_PAPER: Paper = {
  authors: "Liu, Feng, Ren, Mai, Zhu, Zhang, Wang and Yang",
  title: "A Theoretical Understanding of Gradient Bias in Meta-Reinforcement Learning",
  year: 2022,
};
