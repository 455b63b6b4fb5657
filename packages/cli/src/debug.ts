import { inLanes, nameOf, type Workspace } from "@perennial/harness";
import type { RunSummary } from "@perennial/store";
import { interruptible } from "./interrupt.ts";
import { type PoolFlags, poolFrom } from "./options.ts";
import { notify } from "./terminal.ts";

/** With `--debug`, carries out each diverged run again and says why it diverged. Without, it offers that. */
export async function explainDivergence(
  results: readonly RunSummary[],
  workspace: Workspace,
  flags: PoolFlags & { readonly debug?: boolean },
): Promise<void> {
  const diverged = results.flatMap((run) =>
    run.outcome.status === "diverged" ? [{ run, divergedAt: run.outcome.step }] : [],
  );
  if (diverged.length === 0)
    return flags.debug ? notify("No run diverged, so --debug has nothing to show.") : undefined;
  if (!flags.debug) return notify("To see where a run began to diverge, repeat the command with --debug.");
  const pool = poolFrom(flags, workspace);
  const explain = async ({ run, divergedAt }: (typeof diverged)[number]): Promise<void> => {
    const ending = await pool.perform(run, {}, { divergedAt });
    const heading = `\n${nameOf(run)} diverged at step ${divergedAt}.`;
    if (ending.state === "tried") notify(`${heading}\n${ending.trial.diagnosis}`);
    if (ending.state === "failed") notify(`${heading} It failed when it was repeated: ${ending.error}`);
  };
  await interruptible((signal) => inLanes(diverged, pool, signal, explain)).finally(() => pool.close());
}
