import { execFileSync } from "node:child_process";
import { accessSync, constants } from "node:fs";
import { delimiter, resolve } from "node:path";

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** `CC`, or else the first of cc, gcc and clang on the PATH. */
export function findCompiler(): string {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const suffix = process.platform === "win32" ? ".exe" : "";
  for (const name of [process.env.CC, "cc", "gcc", "clang"]) {
    const found =
      name && folders.map((folder) => resolve(folder, name.endsWith(suffix) ? name : name + suffix)).find(isExecutable);
    if (found) return found;
  }
  throw new Error("no C compiler (cc, gcc or clang) is on the PATH");
}

/** The macros that the compiler defines for this very processor, with `__AVX2__` as "avx2". None if it fails. */
export function hostMacros(): string[] {
  try {
    const flags = ["-march=native", "-dM", "-E", "-x", "c", "-"];
    const text = execFileSync(findCompiler(), flags, { input: "", encoding: "utf8", stdio: "pipe" });
    return Array.from(text.matchAll(/^#define __(\w+)__ /gm), ([, name]) => name.toLowerCase());
  } catch {
    return [];
  }
}
