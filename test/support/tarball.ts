import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect } from "vitest";

export function execute(cwd: string, [command, ...args]: string[], env: NodeJS.ProcessEnv = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    encoding: "utf8",
    env: { ...process.env, ...env },
  });
  expect(status, `${command} ${args.join(" ")}\n${error ?? stdout + stderr}`).toBe(0);
  return { stdout, stderr };
}

/** The environment of a machine that has Node, npm and a shell, and no compiler, make or Python. */
export function bareMachine(folder: string): NodeJS.ProcessEnv {
  const bin = join(folder, "bare-bin");
  if (!existsSync(bin)) {
    mkdirSync(bin);
    for (const name of ["node", "npm", "sh"]) {
      const paths = (process.env.PATH ?? "").split(delimiter).map((place) => join(place, name));
      symlinkSync(paths.find(existsSync) ?? name, join(bin, name));
    }
  }
  return { PATH: bin, CC: undefined, CXX: undefined, PYTHON: undefined };
}

/** Installs a package, with all install scripts unless `more` says otherwise, on a bare machine. */
export function install(folder: string, source: string, ...more: string[]): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), "{}");
  execute(folder, ["npm", "install", "--no-audit", "--ignore-scripts=false", source, ...more], bareMachine(folder));
}
