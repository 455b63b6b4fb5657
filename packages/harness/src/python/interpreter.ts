import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join, resolve, sep } from "node:path";
import { InputError } from "../errors.ts";
import { PACKAGE_ROOT } from "../installation.ts";

export const PYTHON_PACKAGE = join(PACKAGE_ROOT, "packages", "python", "perennial");
export const MAIN_SCRIPT = join(PYTHON_PACKAGE, "_main.py");

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

const onPath = (name: string): string[] =>
  (process.env.PATH ?? "").split(delimiter).flatMap((folder) => (folder ? resolve(folder, name) : []));

/** Links are left as they are, since a virtual environment is known by the place of its link. */
export function findInterpreter(): string | undefined {
  const { PERENNIAL_PYTHON: named, VIRTUAL_ENV, CONDA_PREFIX } = process.env;
  if (named) return (named.includes(sep) ? [resolve(named)] : onPath(named)).find(isProgram);
  const active = [VIRTUAL_ENV, CONDA_PREFIX].flatMap((folder) => (folder ? resolve(folder, "bin", "python") : []));
  return [...active, ...onPath("python3"), ...onPath("python")].find(isProgram);
}

export function interpreter(): string {
  if (process.platform === "win32") throw new InputError("Python plugins need Linux or macOS. On Windows, use WSL.");
  const found = findInterpreter();
  if (found) return found;
  const named = process.env.PERENNIAL_PYTHON;
  throw new InputError(
    named
      ? `PERENNIAL_PYTHON is ${named}, and there is no such program. Set it to a Python that has torch.`
      : "There is no Python on the PATH. Activate an environment with PyTorch, or set PERENNIAL_PYTHON to its interpreter.",
  );
}

/** One thread, as every run has, unless the user has asked for more. The order of a set must not vary either. */
export function pythonEnvironment(): NodeJS.ProcessEnv {
  const threads = process.env.OMP_NUM_THREADS ?? "1";
  const defaults = { OMP_NUM_THREADS: threads, OPENBLAS_NUM_THREADS: threads, MKL_NUM_THREADS: threads };
  return { ...defaults, PYTHONHASHSEED: "0", ...process.env, PYTHONUNBUFFERED: "1", PYTHONIOENCODING: "utf-8:replace" };
}
