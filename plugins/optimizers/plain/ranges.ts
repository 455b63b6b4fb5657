// What contests search. Methods that step alike share a range, so that none is searched more kindly than another.
import type { SearchRange } from "perennial/plugin";

export const logRange = (from: number, to: number): SearchRange => ({ from, to, scale: "log" });

const tidy = (value: number): number => Number(value.toPrecision(3));

/** From a twentieth of `middle` to twenty times it. The middles suit a small MLP on MNIST, one sample at a time. */
export const stepsAround = (middle: number): SearchRange => logRange(tidy(middle / 20), tidy(middle * 20));

export const SGD_STEPS = stepsAround(0.004);
export const ADAM_STEPS = stepsAround(0.0002);

export const stepsOf = (optimizer: "sgd" | "adam"): SearchRange => (optimizer === "adam" ? ADAM_STEPS : SGD_STEPS);

export const SGD_DECAYS = logRange(0.0001, 0.01);
/** A step shrinks the weights by stepSize × weightDecay, so smaller steps call for more decay. */
export const ADAM_DECAYS = logRange(0.002, 0.2);
export const NOISES = logRange(0.001, 0.1);

export const BETA1S: SearchRange = [0, 0.9];
export const TRACES: SearchRange = [0.99, 0.999, 0.9999];
