import type { Outcome } from "./records.ts";

/** What a run says of a method that works outside the engine. */
export type Remarks = Pick<Extract<Outcome, { status: "completed" }>, "unmeasured" | "module">;

/** Holds only the keys that say something. */
export function remarksOf(outcome: Outcome): Remarks {
  if (outcome.status === "failed") return {};
  const { unmeasured, module } = outcome;
  return { ...(unmeasured?.length ? { unmeasured } : {}), ...(module === undefined ? {} : { module }) };
}
