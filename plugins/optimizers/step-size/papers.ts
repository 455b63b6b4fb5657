import type { Paper } from "perennial/plugin";

export const FUNNEL_PAPER: Paper = {
  authors: "Amid, Anil, Fifty and Warmuth",
  title: "Step-size Adaptation Using Exponentiated Gradient Updates",
  year: 2022,
};

export const TD_PAPER: Paper = {
  authors: "Pan, Wen, Xiao and Torr",
  title: "An MRP Formulation for Supervised Learning: Generalized Temporal Difference Learning Models",
  year: 2024,
};
