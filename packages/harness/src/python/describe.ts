import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { MethodDefinition, Privilege } from "@perennial/core";
import { cacheFolder } from "@perennial/datasets";
import { writeWhole } from "@perennial/store";
import { InputError } from "../errors.ts";
import { PythonError } from "./error.ts";
import { interpreter, MAIN_SCRIPT, PYTHON_PACKAGE, pythonEnvironment } from "./interpreter.ts";

/** Importing torch from a network file system can take minutes. */
const MOST_SECONDS = 300;

export interface Parameter {
  readonly name: string;
  readonly kind: "boolean" | "integer" | "number" | "text" | "list" | "any";
  readonly default: unknown;
  readonly description?: string;
  readonly nullable?: boolean;
  readonly choices?: readonly (string | number | boolean)[];
}

/** As plugins.py gives it. */
export interface Description {
  readonly options: Pick<MethodDefinition, "id" | "version" | "title" | "description" | "paper" | "search"> & {
    readonly privileges: readonly Privilege[];
  };
  readonly role: "optimizer" | "learner";
  readonly parameters: readonly Parameter[];
  readonly hooks: readonly ("predict" | "start_task" | "end_task")[];
  readonly knowsHeads: boolean;
}

/** The plugins of a file with the hash `source`. Python is asked once, since importing torch takes seconds. */
export function describeFile(file: string, source: string): Description[] {
  const python = interpreter();
  const key = createHash("sha256")
    .update(`${source} ${python} `)
    .update(readFileSync(join(PYTHON_PACKAGE, "plugins.py")));
  const path = join(cacheFolder(), "plugins", `python-${key.digest("hex").slice(0, 32)}.json`);
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    const descriptions = ask(python, file);
    try {
      writeWhole(path, [JSON.stringify(descriptions)]);
    } catch {
      // A cache that cannot be written costs only time.
    }
    return descriptions;
  }
}

function ask(python: string, file: string): Description[] {
  const { output, error, signal, status } = spawnSync(python, [MAIN_SCRIPT, "describe", file], {
    env: pythonEnvironment(),
    stdio: ["ignore", "ignore", "pipe", "pipe"],
    encoding: "utf8",
    maxBuffer: 1 << 28,
    timeout: MOST_SECONDS * 1000,
    killSignal: "SIGKILL",
  });
  if (!output?.[3]) {
    const how = error?.message ?? signal ?? `exit code ${status}`;
    const said = output?.[2]?.trim().slice(-2000);
    throw new InputError(
      `${python} did not get through it (${how}). PERENNIAL_PYTHON must name a Python that has torch.${said ? `\n${said}` : ""}`,
    );
  }
  const answer: Description[] | string = JSON.parse(output[3]);
  if (typeof answer === "string") throw new PythonError(answer);
  return answer;
}
