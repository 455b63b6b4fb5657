import { defineMethod } from "perennial/plugin";
import { LEAST_SQUARES_PAPER } from "../papers.ts";
import { leastSquaresFit, leastSquaresParams, recursiveLstd } from "./least-squares.ts";
import { LEAST_SQUARES_SEARCH } from "./search.ts";

export default defineMethod({
  id: "off-policy-lstd",
  version: 1,
  title: "Off-policy LSTD(λ)",
  description: "Yu's form of LSTD(λ), with ordinary importance sampling. On-policy it is LSTD(λ).",
  paper: LEAST_SQUARES_PAPER,
  track: "prediction",
  params: leastSquaresParams,
  search: LEAST_SQUARES_SEARCH,
  refuses: leastSquaresFit,
  create: recursiveLstd,
});
