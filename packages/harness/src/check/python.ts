// What differs for a method that is written in Python.
import { skipped, type Verdict } from "./verdict.ts";

const NO_PROMISE = "PyTorch does not promise the same bits";

/** Why a check cannot judge such a method, by the check's id. */
const SKIPPED: Readonly<Record<string, string>> = {
  backends: NO_PROMISE,
  "portable-math": NO_PROMISE,
  backward: "PyTorch takes its gradients",
  heads: "its gradients stay in Python",
  "not-plain": "it may well be PyTorch's own SGD",
  presets: "a Python plugin has none",
};

const FIXES: Readonly<Record<string, string>> = {
  runs:
    "Correct this error, or lower a default step size that diverges. The check's streams are small, so build a module " +
    "of your own from the argument shape.",
  privileges: 'Declare privileges=["stored-samples"].',
  "read-only": "Change state and draw random numbers only in learn(), and use a module in eval() mode to predict.",
  state:
    "Keep all that changes in self, and nothing in a global or on the class. If it has a state_dict(), that must hold " +
    "its optimiser and its buffer too.",
  memory: "Keep a running mean or a buffer of fixed size, not a history. Allocate a large buffer in __init__.",
};

export const skippedForPython = (check: string): Verdict | undefined =>
  check in SKIPPED ? skipped(SKIPPED[check]) : undefined;

export const inPythonTerms = (check: string, verdict: Verdict): Verdict =>
  verdict.status === "failed" ? { ...verdict, fix: FIXES[check] ?? verdict.fix } : verdict;
