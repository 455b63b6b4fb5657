import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { cacheFolder } from "@perennial/datasets";
import { errorCode, type OutputKind, type OutputOptions, writeOutput } from "@perennial/store";
import { InputError, messageOf } from "../errors.ts";
import { BUILD_FOLDER } from "../installation.ts";
import { findInterpreter } from "../python/interpreter.ts";
import { shellCommand, shellWord } from "./shell.ts";

/** Enough for a step to end and a checkpoint to reach a network file system. */
const WARNING_SECONDS = 30;
/** Ends the round of requeueing for a run that hangs. */
const MOST_RESTARTS = 100;

/** What a run reads of our variables. The others are for downloads and queues, and may hold passwords. */
const CARRIED = ["PERENNIAL_ISA", "PERENNIAL_TFJS_BACKEND"];

export interface JobArray {
  /** What follows `perennial run` in every task. */
  readonly runArguments: readonly string[];
  readonly shards: number;
  readonly coresPerTask: number;
  readonly workingFolder: string;
  /** An absolute path, for the script, the logs, the bundles and the checkpoints. */
  readonly folder: string;
  /** Further options for sbatch, such as `--partition=cpu`. */
  readonly directives: readonly string[];
}

/** These go on sbatch's command line too: it overrides the SBATCH_* variables, which override a script's lines. */
function bindingOptions({ shards, coresPerTask, directives }: JobArray): string[] {
  const own = [`--array=1-${shards}`, `--cpus-per-task=${coresPerTask}`];
  const restarts = ["--output=task-%a.log", "--open-mode=append", "--requeue", `--signal=B:USR1@${WARNING_SECONDS}`];
  return [...own, ...restarts, ...directives];
}

/** A task may get none of the submitter's environment, as under --export=NONE. */
function exportLines(): string[] {
  const carried = CARRIED.map((name) => [name, process.env[name]]);
  const { PERENNIAL_PYTHON, VIRTUAL_ENV, CONDA_PREFIX } = process.env;
  if (PERENNIAL_PYTHON || VIRTUAL_ENV || CONDA_PREFIX)
    carried.push(["PERENNIAL_PYTHON", findInterpreter() ?? PERENNIAL_PYTHON]);
  return [["PERENNIAL_CACHE", resolve(cacheFolder())], ...carried].flatMap(([name, value]) =>
    value ? [`export ${name}=${shellWord(value)}`] : [],
  );
}

/** Under a plain `sbatch job.sh` the variable wins, and all that a task can do is to spend nothing. */
function accountGuard(directives: readonly string[]): string {
  const account = directives.findLast((option) => option.startsWith("--account="))?.slice("--account=".length);
  if (!account) return "";
  const message = `SBATCH_ACCOUNT overrode --account=${account}, so nothing was run. Unset it, or submit with: bash job.sh`;
  return `account=${shellWord(account)}
shopt -s nocasematch
if [[ $SBATCH_ACCOUNT && $SLURM_JOB_ACCOUNT == "$SBATCH_ACCOUNT" && $SBATCH_ACCOUNT != "$account" ]]; then
  echo ${shellWord(message)} >&2
  exit 2
fi
`;
}

export function jobScript(array: JobArray): string {
  const { runArguments, shards, coresPerTask, workingFolder, folder, directives } = array;
  const options = bindingOptions(array);
  const command = shellCommand([process.execPath, join(BUILD_FOLDER, "cli.js"), "run", ...runArguments]);
  const bundle = `${shellWord(folder)}/"shard-$SLURM_ARRAY_TASK_ID-of-${shards}.jsonl"`;
  return `#!/bin/bash
${["--job-name=perennial", ...options].map(directive).join("\n")}

# SBATCH_* variables override the lines above. Started with bash, this file submits itself so that they do not.
[[ $SLURM_ARRAY_TASK_ID ]] || exec ${shellCommand(["sbatch", ...options])} "$0"
${accountGuard(directives)}
${exportLines().join("\n")}
cd ${shellWord(workingFolder)} || exit
${command} \\
  --jobs ${coresPerTask} --shard "$SLURM_ARRAY_TASK_ID/${shards}" --out ${bundle} &
run=$!

# When pre-empted, and shortly before its time is up, the task saves checkpoints. It resumes when it runs again.
stop() { kill -TERM "$run" 2>/dev/null; wait "$run"; }
again() { ((SLURM_RESTART_COUNT < ${MOST_RESTARTS})) && scontrol requeue "\${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"; }
trap 'stop; exit $?' TERM
trap 'stop || again; exit $?' USR1
wait "$run"
`;
}

/** sbatch reads these lines itself, with quotes of its own, so what they cannot hold safely is refused. */
function directive(option: string): string {
  const [, name, value] = /^(--[a-z][a-z-]*)(?:=([^"\\\p{Cc}]+))?$/u.exec(option) ?? [];
  if (!name) {
    throw new InputError(
      `Slurm cannot be given ${JSON.stringify(option)}. Write --name=value, without quotes or line ends.`,
    );
  }
  return `#SBATCH ${name}${value === undefined ? "" : `=${/[\s#']/.test(value) ? `"${value}"` : value}`}`;
}

const JOB_SCRIPT: OutputKind = {
  name: "a job script that Perennial wrote",
  isOurs: (start, whole) =>
    start.startsWith("#!/bin/bash\n#SBATCH --job-name=perennial\n") && whole().endsWith('\nwait "$run"\n'),
};

/** Returns the id of the job. */
export function submitJob(array: JobArray, options?: OutputOptions): string {
  const script = join(array.folder, "job.sh");
  writeOutput(script, JOB_SCRIPT, () => [jobScript(array)], options);
  const { status, stdout, stderr, error } = spawnSync("sbatch", ["--parsable", ...bindingOptions(array), script], {
    cwd: array.folder,
    encoding: "utf8",
  });
  if (status === 0) return stdout.trim().split(";")[0];
  if (errorCode(error) === "ENOENT") {
    throw new InputError(
      `There is no sbatch on the PATH. Submit from a login node of the cluster; the script is ${script}.`,
    );
  }
  throw new InputError(`Slurm refused ${script}: ${stderr?.trim() || messageOf(error)}`);
}
