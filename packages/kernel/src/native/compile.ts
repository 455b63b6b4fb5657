import { spawnSync } from "node:child_process";
import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { renamePatiently } from "@perennial/disk";
import { findCompiler, hostMacros } from "./compiler.ts";
import type { InstructionSet } from "./instruction-set.ts";

// Fused multiply-add would round differently from WebAssembly.
const FLAGS = ["-O2", "-ffp-contract=off", "-fno-strict-aliasing", "-fno-math-errno", "-w", "-shared", "-fPIC"];

const sha256 = (content: string | Buffer): string => createHash("sha256").update(content).digest("hex");

/** A library that a crash cut short would take the process down when loaded, so each ends in its own hash. */
function isWhole(path: string): boolean {
  try {
    const content = readFileSync(path);
    return process.platform === "darwin" || content.subarray(-64).toString() === sha256(content.subarray(0, -64));
  } catch {
    return false;
  }
}

/** GCC for Windows spills wide vectors to a stack that it has not aligned for them (GCC bug 54412). */
function stackFlags(): string[] {
  const affected = process.platform === "win32" && process.arch === "x64" && !hostMacros().includes("clang");
  return affected ? ["-Wa,-muse-unaligned-vector-move"] : [];
}

function build(source: string, flags: readonly string[], path: string): void {
  // Several workers may build one kernel at once: each writes its own file, and the rename is atomic.
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    const compiler = findCompiler();
    // In a group of its own, the compiler outlives a Ctrl-C, after which the run still has to write its checkpoint.
    const options = { input: source, encoding: "utf8", detached: process.platform !== "win32" } as const;
    const { status, stderr, error } = spawnSync(compiler, [...flags, "-x", "c", "-", "-o", draft], options);
    if (status !== 0) throw new Error(`${compiler} failed: ${(stderr || String(error)).trim().slice(0, 300)}`);
    // macOS signs libraries, which both guards them and forbids a trailer.
    if (process.platform !== "darwin") writeFileSync(draft, sha256(readFileSync(draft)), { flag: "a" });
    renamePatiently(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Compiles C source, or takes it from the cache in `folder`, and binds its `kernel` to a memory that never moves. */
export function loadNative(source: string, set: InstructionSet, folder: string, memory: Int32Array): () => void {
  const flags = [...FLAGS, ...set.features.map((feature) => `-m${feature}`)];
  const key = sha256([process.platform, process.arch, ...flags, source].join("\n")).slice(0, 32);
  const path = join(folder, `${key}.${process.platform === "win32" ? "dll" : "so"}`);
  if (!isWhole(path)) {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    build(source, [...flags, ...stackFlags()], path);
  }
  // Loaded on demand, so that the wasm backend works where this addon does not.
  const koffi: typeof import("koffi") = createRequire(import.meta.url)("koffi");
  // A plain number is the cheapest argument to pass, and holds any address that a process can have.
  return koffi
    .load(path)
    .func("kernel", "void", ["uintptr_t"])
    .bind(null, Number(koffi.address(memory)));
}
