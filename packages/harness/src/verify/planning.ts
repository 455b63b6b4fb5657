import type { RunSpec } from "@perennial/store";
import { searchMetrics } from "../contest/entries.ts";
import { InputError } from "../errors.ts";
import { checkFit } from "../plan/plan.ts";
import { planProtocol } from "../plan/protocol.ts";
import { Resolver } from "../plan/resolve.ts";
import type { Workspace } from "../workspace.ts";
import { firstDifference } from "./difference.ts";

/**
 * Why no command would have planned a run or a search so, if none would. The loop runs whatever it is given, so equal
 * bits do not show this. The plugins and the data must be at hand.
 */
export async function planningProblem(spec: Omit<RunSpec, "seed">, workspace: Workspace): Promise<string | undefined> {
  const { registry } = workspace;
  const { track, stream, model, metrics, data, method } = spec;
  const { tuning, ...scoring } = spec.scoring;
  if (scoring.window === 0 || scoring.testSamples === 0) return "no command scores on 0 steps or samples";
  const settings = {
    model: model ?? undefined,
    metrics,
    heldOut: scoring.heldOut,
    window: scoring.window ?? undefined,
    testSamples: scoring.testSamples ?? undefined,
    evalEvery: scoring.evalEvery,
  };
  try {
    const { protocol, facts } = await planProtocol(stream, settings, workspace);
    const resolved = new Resolver(registry).resolve("method", method);
    checkFit(resolved, protocol, facts, registry);
    // A user's metric is measured wherever it is loaded, and may not have been loaded then.
    const measured = protocol.metrics.filter(({ id, source }) => !source || metrics.some((own) => own.id === id));
    const planned = { ...protocol, method: resolved, metrics: measured };
    const difference = firstDifference(
      { track, stream, model, method, scoring, data, metrics },
      tuning ? { ...planned, metrics: searchMetrics(planned, registry) } : planned,
      "spec",
    );
    return difference && `no command plans it so: ${difference}`;
  } catch (error) {
    if (error instanceof InputError) return `no command plans it so: ${error.message.replace(/\.$/, "")}`;
    throw error;
  }
}
