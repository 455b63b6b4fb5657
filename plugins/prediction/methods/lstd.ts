import { defineMethod } from "perennial/plugin";
import { UNCORRECTED_PAPER } from "../papers.ts";
import { onPolicy } from "./fit.ts";
import { leastSquaresFit, leastSquaresParams, recursiveLstd } from "./least-squares.ts";
import { LEAST_SQUARES_SEARCH } from "./search.ts";

export default defineMethod({
  id: "lstd",
  version: 1,
  title: "LSTD(λ)",
  description: "Boyan's least-squares TD: after each step, the fixed point of TD(λ) on all the data so far.",
  paper: UNCORRECTED_PAPER,
  track: "prediction",
  params: leastSquaresParams,
  search: LEAST_SQUARES_SEARCH,
  refuses: (stream) => onPolicy(stream) ?? leastSquaresFit(stream),
  create: recursiveLstd,
});
