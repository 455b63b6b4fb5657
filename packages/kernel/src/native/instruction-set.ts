import { readFileSync } from "node:fs";
import type { Target } from "../program.ts";
import { hostMacros } from "./compiler.ts";

export interface InstructionSet extends Target {
  readonly name: string;
  /** Processor features that it needs, which are also the compiler's flags for it. */
  readonly features: readonly string[];
}

const X64: readonly InstructionSet[] = [
  { name: "avx512", width: 16, registers: 32, features: ["avx512f", "avx512dq", "avx512vl"] },
  { name: "avx2", width: 8, registers: 16, features: ["avx2"] },
  { name: "sse2", width: 4, registers: 16, features: [] },
];

const NEON: InstructionSet = { name: "neon", width: 4, registers: 32, features: [] };

/** Linux lists them. Elsewhere the compiler is asked, which costs a process. */
function processorFeatures(): readonly string[] {
  try {
    return /^flags.*$/m.exec(readFileSync("/proc/cpuinfo", "utf8"))?.[0].split(/\s+/) ?? hostMacros();
  } catch {
    return hostMacros();
  }
}

let supported: readonly InstructionSet[] | undefined;

/**
 * What this processor runs, the widest first. Naming the set, in place of `-march=native`, lets unlike machines of a
 * cluster share one cache.
 */
export function instructionSets(): readonly InstructionSet[] {
  if (!supported) {
    const present = process.arch === "x64" ? processorFeatures() : [];
    const known = process.arch === "x64" ? X64 : process.arch === "arm64" ? [NEON] : [];
    supported = known.filter(({ features }) => features.every((feature) => present.includes(feature)));
  }
  return supported;
}

/** The widest set, or the one that `PERENNIAL_ISA` names. */
export function chooseInstructionSet(): InstructionSet {
  const sets = instructionSets();
  if (sets.length === 0) throw new Error(`there is no native code for ${process.arch} processors`);
  const wanted = process.env.PERENNIAL_ISA?.toLowerCase();
  const chosen = wanted ? sets.find(({ name }) => name === wanted) : sets[0];
  if (!chosen) {
    throw new Error(`PERENNIAL_ISA is "${wanted}", but this processor has ${sets.map(({ name }) => name).join(", ")}`);
  }
  return chosen;
}
