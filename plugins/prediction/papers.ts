import type { Paper } from "perennial/plugin";

export const FORWARD_TD_PAPER: Paper = {
  authors: "van Seijen",
  title: "Effective Multi-step Temporal-Difference Learning for Non-Linear Function Approximation",
  year: 2016,
  url: "https://arxiv.org/abs/1608.05151",
};

export const TRUE_ONLINE_PAPER: Paper = {
  authors: "van Seijen, Mahmood, Pilarski, Machado and Sutton",
  title: "True Online Temporal-Difference Learning",
  year: 2016,
};

export const REPLAN_PAPER: Paper = {
  authors: "Altahhan",
  title: "True Online TD-Replan(λ): Achieving Planning through Replaying",
  year: 2020,
};

export const DELTA_PAPER: Paper = {
  authors: "Humayoo",
  title: "Segmenting Action-Value Functions Over Time-Scales in SARSA via TD(Δ)",
  year: 2024,
};

export const FIXED_HORIZON_PAPER: Paper = {
  authors: "De Asis, Chan, Pitis, Sutton and Graves",
  title: "Fixed-Horizon Temporal Difference Methods for Stable Reinforcement Learning",
  year: 2019,
  url: "https://arxiv.org/abs/1909.03906",
};

export const UNCORRECTED_PAPER: Paper = {
  authors: "Osogami",
  title: "Uncorrected Least-Squares Temporal Difference with Lambda-Return",
  year: 2020,
};

export const LEAST_SQUARES_PAPER: Paper = {
  authors: "Scherrer and Geist",
  title: "Recursive Least-Squares Learning with Eligibility Traces",
  year: 2011,
};

export const WIS_PAPER: Paper = {
  authors: "Mahmood, van Hasselt and Sutton",
  title: "Weighted Importance Sampling for Off-Policy Learning with Linear Function Approximation",
  year: 2014,
};

export const ATD_PAPER: Paper = {
  authors: "Pan, White and White",
  title: "Accelerated Gradient Temporal Difference Learning",
  year: 2017,
  url: "https://arxiv.org/abs/1611.09328",
};

export const DIFFERENTIAL_PAPER: Paper = {
  authors: "Devraj and Meyn",
  title: "Differential TD Learning for Value Function Approximation",
  year: 2016,
};

export const ABQ_PAPER: Paper = {
  authors: "Mahmood, Yu and Sutton",
  title: "Multi-step Off-policy Learning Without Importance Sampling Ratios",
  year: 2017,
};

export const GRAPE_PAPER: Paper = {
  authors: "Kozuno, Han and Doya",
  title: "Gap-Increasing Policy Evaluation for Efficient and Noise-Tolerant Reinforcement Learning",
  year: 2019,
};

export const AVERAGE_REWARD_PAPER: Paper = {
  authors: "Zhang, Wan, Sutton and Whiteson",
  title: "Average-Reward Off-Policy Policy Evaluation with Function Approximation",
  year: 2021,
};
