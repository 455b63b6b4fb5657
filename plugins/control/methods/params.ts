import { fraction, type PluginReference, positive, wraps, z } from "perennial/plugin";

export const AGENT = { version: 1, track: "control" } as const;

export const epsilon = (initial: number): z.ZodDefault<z.ZodNumber> =>
  fraction(initial).describe("The probability of a random action in training.");

export const sharedStepSize = (initial: number): z.ZodDefault<z.ZodNumber> =>
  positive(initial).describe("The step size, which is divided by the most features that are active at once.");

export const hidden = (initial: number[]): z.ZodDefault<z.ZodArray<z.ZodInt>> =>
  z.array(z.int().min(1)).default(initial).describe("The units in each hidden layer.");

export const sgd = (stepSize: number): z.ZodType<PluginReference> =>
  wraps("optimizer", "sgd", { stepSize }).describe("What takes each network's steps.");

export const adam = (stepSize: number): z.ZodType<PluginReference> =>
  wraps("optimizer", "adamw", { stepSize, weightDecay: 0 }).describe("What takes each network's steps.");
