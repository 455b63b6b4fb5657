import { count, decay, z } from "perennial/plugin";

/** The truth is a linear system with an unknown for each state. */
const MOST_STATES = 1000;

export const steps = (initial: number): z.ZodDefault<z.ZodInt> => count(initial).describe("Transitions in the run.");

export const episodes = (initial: number): z.ZodDefault<z.ZodInt> => count(initial).describe("Episodes in the run.");

export const states = (initial: number): z.ZodDefault<z.ZodInt> =>
  z.int().min(2).max(MOST_STATES).default(initial).describe("The number of states that are not terminal.");

export const discount = (initial: number): z.ZodDefault<z.ZodNumber> => decay(initial).describe("The discount.");
