import { builtinRegistry, InputError, redescribe } from "@perennial/harness";
import { describeRun, listRuns } from "@perennial/report";
import { openStore, type RunSummary, type Store } from "@perennial/store";
import { type Command, Option } from "commander";
import { storeOption } from "../options.ts";
import { runJson } from "../run-json.ts";
import { addFilters, type Filters, filterFor } from "../selection.ts";
import { counted, print } from "../terminal.ts";

interface Flags extends Filters {
  readonly status?: string;
  readonly json?: boolean;
  readonly yes?: boolean;
}

export function addRunsCommand(program: Command): void {
  const runs = program
    .command("runs")
    .description("list, show and delete stored runs")
    .addOption(storeOption())
    .configureHelp({ showGlobalOptions: true });

  const withStore = async (
    use: (store: Store, shown: (runs?: RunSummary[]) => RunSummary[]) => void,
  ): Promise<void> => {
    const registry = await builtinRegistry();
    const store = openStore(runs.opts().db, { mustExist: true });
    try {
      use(store, (some = store.summaries()) => redescribe(some, registry));
    } finally {
      store.close();
    }
  };
  const filtered = (command: Command): Command =>
    addFilters(command).addOption(
      new Option("--status <status>", "only runs that ended so").choices(["completed", "diverged", "failed"]),
    );

  filtered(runs.command("list", { isDefault: true }))
    .description("list runs, oldest first")
    .option("--json", "print an array, as run --json does")
    .action((flags: Flags) =>
      withStore((_, shown) => {
        const found = matching(shown(), flags);
        if (flags.json) print(JSON.stringify(found.map(runJson), null, 2));
        else process.stdout.write(found.length > 0 ? listRuns(found) : "No runs.\n");
      }),
    );

  runs
    .command("show")
    .description("show one run's settings, result and provenance")
    .argument("<id>", "a run's id, or its first digits")
    .option("--json", "print the whole record, with its curves and R matrix")
    .action((id: string, { json }: Flags) =>
      withStore((store, shown) => {
        const stored = byPrefix(store.summaries(), id);
        const [summary] = json ? [stored] : shown([stored]);
        const run = { ...summary, windows: store.windows(summary.id), matrix: store.matrix(summary.id) };
        process.stdout.write(json ? `${JSON.stringify(run, null, 2)}\n` : describeRun(run));
      }),
    );

  filtered(runs.command("delete"))
    .description("delete runs by id, or all that match the filters")
    .argument("[id...]", "runs' ids, or their first digits")
    .option("--yes", "needed to delete by filter")
    .action((ids: string[], flags: Flags) => withStore((store, shown) => deleteRuns(store, shown(), ids, flags)));
}

function matching(runs: readonly RunSummary[], flags: Flags): RunSummary[] {
  return runs
    .filter(filterFor(runs, flags))
    .filter(({ outcome }) => outcome.status === (flags.status ?? outcome.status));
}

function byPrefix(runs: readonly RunSummary[], prefix: string): RunSummary {
  const found = runs.filter(({ id }) => prefix !== "" && id.startsWith(prefix.toLowerCase()));
  if (found.length === 1) return found[0];
  throw new InputError(
    found.length === 0
      ? `No run's id starts with "${prefix}". "perennial runs" lists them.`
      : `The ids of ${found.length} runs start with "${prefix}". Give more digits.`,
  );
}

function deleteRuns(store: Store, all: readonly RunSummary[], ids: readonly string[], flags: Flags): void {
  if (ids.length === 0 && !(flags.stream || flags.method || flags.seeds || flags.status)) {
    throw new InputError("Name the runs to delete by id, or with --stream, --method, --seeds or --status.");
  }
  const doomed = matching(ids.length > 0 ? ids.map((id) => byPrefix(all, id)) : all, flags);
  if (ids.length === 0 && doomed.length > 0 && !flags.yes) {
    process.stdout.write(listRuns(doomed));
    throw new InputError(`Nothing was deleted. Add --yes to delete the ${counted(doomed.length, "run")} above.`);
  }
  print(`Deleted ${counted(store.delete(doomed.map(({ id }) => id)), "run")}.`);
}
