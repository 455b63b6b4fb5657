import { resolve } from "node:path";
import {
  candidatesOf,
  checkSizes,
  executeRuns,
  isContest,
  loadSuite,
  type Observer,
  openWorkspace,
  override,
  type PlannedRun,
  Pool,
  parseSpec,
  pendingRuns,
  planRuns,
  published,
  type SuiteFile,
  seedsFrom,
  settle,
  storeLedger,
} from "@perennial/harness";
import { DEFAULT_STORE, type RunRecord, type RunSummary } from "@perennial/store";
import { z } from "zod";
import { type Checks, checkOptions, seedsCheck } from "./options.ts";
import { readStore } from "./read.ts";

const CHECKPOINT_SECONDS = 60;

export interface RunOptions {
  /** SPECs, such as `er:memory=200`, that replace the suite's methods. */
  readonly methods?: readonly string[];
  /** A count, a range such as `"10..19"`, or a list. They replace the suite's. */
  readonly seeds?: SuiteFile["seeds"];
  /** Plugin files, or folders of them, beside those that are found anyway. */
  readonly plugins?: readonly string[];
  /** The store. Default: `perennial.sqlite`. */
  readonly db?: string;
  /** Runs at once. Default: one for each core. */
  readonly jobs?: number;
  /** Default: auto. */
  readonly backend?: "auto" | "native" | "wasm";
  /** Stops the runs, which save checkpoints to go on from. */
  readonly signal?: AbortSignal;
  /** Hears of each run that this call has had to wait for, as it ends. */
  readonly onRun?: (run: RunRecord) => void;
  /** Hears of a plugin that did not load, a resumed run and the like. Default: `console.warn`. */
  readonly onNotice?: (message: string) => void;
}

const callback = z.custom<() => void>((value) => typeof value === "function", "must be a function.");

const CHECKS: Checks<RunOptions> = {
  methods: z.array(z.string()),
  seeds: seedsCheck,
  plugins: z.array(z.string()),
  db: z.string(),
  jobs: z.int().min(1),
  backend: z.enum(["auto", "native", "wasm"]),
  signal: z.instanceof(AbortSignal, { error: "must be an AbortSignal." }),
  onRun: callback,
  onNotice: callback,
};

/**
 * Does those runs of a suite that the store lacks, and returns all of them, failed ones too. `suite` is a built-in
 * name, the path of a suite file, or what such a file would hold. A contest first makes the searches that it lacks.
 */
export async function runSuite(suite: string | SuiteFile, options: RunOptions = {}): Promise<RunRecord[]> {
  checkOptions(options, CHECKS);
  const {
    methods,
    seeds,
    plugins,
    db = DEFAULT_STORE,
    jobs,
    backend,
    signal,
    onRun,
    onNotice = console.warn,
  } = options;
  signal?.throwIfAborted();
  const chosen = override(await loadSuite(suite), {
    methods: methods?.map(parseSpec),
    seeds: seeds === undefined ? undefined : seedsFrom(seeds),
    plugins,
  });
  const workspace = await openWorkspace({ plugins: chosen.plugins, onNotice });
  const plain = isContest(chosen) ? undefined : await planRuns(chosen, workspace);
  const observer: Observer = {
    progress() {},
    finished: ({ id }) => onRun?.(readStore(db, [id])[0]),
    notice: onNotice,
  };
  const ledger = storeLedger(db);
  let pool: Pool | undefined;
  const complete = async (runs: readonly PlannedRun[], watcher: Observer): Promise<RunSummary[]> => {
    const pending = pendingRuns(runs, ledger);
    if (pending.length > 0) {
      const checkpoints = { folder: `${resolve(db)}-checkpoints`, everySeconds: CHECKPOINT_SECONDS };
      pool ??= new Pool(workspace, { jobs, backend, checkpoints, onNotice });
      await checkSizes(pending, pool, signal);
      await executeRuns(pending, ledger, pool, watcher, signal);
    }
    return ledger.summaries(runs.map(({ id }) => id));
  };
  const tuned = async (): Promise<PlannedRun[] | undefined> => {
    const known = [...published(typeof suite === "string" ? suite : undefined).searches(), ...ledger.searches()];
    return settle(await candidatesOf(chosen, known, workspace), workspace, {
      complete: (runs) => complete(runs, { ...observer, finished() {} }),
      saveSearch: ledger.saveSearch,
      abandoned: onNotice,
    });
  };
  let runs: readonly PlannedRun[];
  try {
    runs = plain ?? (await tuned()) ?? [];
    await complete(runs, observer);
  } finally {
    await pool?.close();
    ledger.close();
  }
  signal?.throwIfAborted();
  const ids = runs.map(({ id }) => id);
  return readStore(db, ids);
}
