import { z } from "zod";
import { canonicalJson } from "../identity.ts";
import type { SearchRecord } from "../searches.ts";
import { lineSchema } from "./line.ts";

/** The limits of a contest's rules. */
export const MOST_SETTINGS = 1000;
export const MOST_TUNING_SEEDS = 1000;

const { id, spec } = lineSchema.shape;
const name = z.string();
const cap = z.number().min(0).optional();
const caps = z.object({ stateBytes: cap, storedSamples: cap, gradientsPerSample: cap });

const axis = z.union([
  z.object({ name, values: z.array(z.union([z.number(), z.string(), z.boolean()])).min(1) }),
  z.object({ name, from: z.number(), to: z.number(), scale: z.enum(["linear", "log"]) }),
]);

const trial = z.object({
  params: z.record(name, z.json()),
  scores: z.array(z.number().nullable()).max(MOST_TUNING_SEEDS),
  over: caps.keyof().optional(),
});

/** One search, as one line of a bundle. */
export const searchLineSchema = z.object({
  search: z
    .object({
      id,
      name,
      winner: spec.shape.method,
      best: z.int().min(0),
      atEdge: z.array(name),
      trials: z.array(trial).max(MOST_SETTINGS),
      spec: spec.omit({ seed: true }).extend({
        axes: z.array(axis).max(MOST_SETTINGS),
        settings: z.int().min(1).max(MOST_SETTINGS),
        seeds: z.array(spec.shape.seed).min(1).max(MOST_TUNING_SEEDS),
        caps,
      }),
    })
    .refine(({ best, trials }) => best < trials.length, "its winner is none of its trials"),
});

export function encodeSearch({ id, name, winner, best, atEdge, trials, spec }: SearchRecord): string {
  const fields = Object.entries({ id, name, winner, best, atEdge, trials, spec });
  return `{"search":{${fields.map(([key, value]) => `"${key}":${canonicalJson(value)}`)}}}`;
}
