import { shortHash } from "@perennial/store";
import { InputError } from "../errors.ts";
import type { PlannedRun } from "../plan/plan.ts";
import { ADDRESS_LIMIT_NAME } from "./address-space.ts";
import type { Trial } from "./drive.ts";
import { inLanes } from "./lanes.ts";
import { gigabytes } from "./memory.ts";
import type { Pool } from "./pool.ts";

const TRIAL_SECONDS = { all: 20, least: 0.02, most: 0.3 };

/** Equal for runs that differ in their seed alone. */
export const settingKey = ({ spec }: PlannedRun): string => shortHash({ ...spec, seed: 0 });

export function bySetting<Run extends PlannedRun>(runs: readonly Run[]): Run[][] {
  const settings = new Map<string, Run[]>();
  for (const run of runs) {
    const key = settingKey(run);
    if (!settings.get(key)?.push(run)) settings.set(key, [run]);
  }
  return [...settings.values()];
}

/** Refuses a model that does not fit, or a buffer beyond memory, now, and not when its turn comes hours later. */
export async function checkSizes(runs: readonly PlannedRun[], pool: Pool, signal?: AbortSignal): Promise<void> {
  await inLanes(bySetting(runs), pool, signal, async ([run]) => void (await tryOut(run, pool, 0)));
}

/** What the first steps of each run say of the whole. A run that fails in them has no entry. */
export async function foresee(runs: readonly PlannedRun[], pool: Pool): Promise<Map<string, Trial>> {
  const settings = bySetting(runs);
  const { all, least, most } = TRIAL_SECONDS;
  const seconds = Math.min(most, Math.max(least, all / settings.length));
  const estimates = new Map<string, Trial>();
  await inLanes(settings, pool, undefined, async (seeds) => {
    const estimate = await tryOut(seeds[0], pool, seconds);
    if (estimate !== undefined) for (const { id } of seeds) estimates.set(id, estimate);
  });
  return estimates;
}

/** Other failures are left to the run itself, where they stop no other. */
async function tryOut(run: PlannedRun, pool: Pool, seconds: number): Promise<Trial | undefined> {
  const { method, stream, model } = run.info;
  const name = `${method.label} on ${stream.label}${model ? ` with the model ${model.label}` : ""}`;
  const refuse = (reason: string): never => {
    const advice = reason.includes(ADDRESS_LIMIT_NAME) ? "" : ", so make its model or buffer smaller";
    throw new InputError(`${name} does not fit in memory${advice}. ${reason}`);
  };
  const ending = await pool.perform(run, {}, { seconds });
  if (ending.state === "failed" && ending.tooLarge) refuse(ending.tooLarge);
  if (ending.state === "failed" && ending.misfit) throw new InputError(`${name} cannot start. ${ending.misfit}`);
  if (ending.state !== "tried") return undefined;
  const { stateBytes } = ending.trial;
  if (stateBytes > pool.memoryLimit) {
    refuse(`Its state takes ${gigabytes(stateBytes)}, and the limit is ${gigabytes(pool.memoryLimit)}.`);
  }
  return ending.trial;
}
