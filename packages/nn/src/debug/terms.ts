import type { Term } from "../matrix/term.ts";
import { derivedFrom, originOf } from "../storage/origins.ts";
import { type Fault, firstFault, numberInWords } from "./fault.ts";

/** In these, an entry comes from the same entry of each operand, or from the one that is repeated there. */
const ENTRYWISE = new Set([
  ...["add", "sub", "mul", "div", "atLeast", "atMost", "select", "spread", "read", "detach"],
  ...["abs", "sign", "sqrt", "exp", "log", "sigmoid", "softplus", "tanh", "pow"],
]);

interface Entry {
  readonly term: Term;
  readonly index: number;
}

const valueAt = ({ term, index }: Entry): number => term.values[index];

/** The operation on matrices that a fault in `term` goes back to, if it has one. */
export function blameTerm(term: Term): Pick<Fault, "operation" | "site"> | undefined {
  // A tensor of the engine was sound when it was read, whatever it holds by now.
  const index = term.live ? -1 : firstFault(term.values);
  if (index < 0) return undefined;
  let entry: Entry = { term, index };
  for (let source = sourceOf(entry); source; source = sourceOf(entry)) entry = source;

  const forward = derivedFrom(entry.term) as Term | undefined;
  const { rows, columns, recipe } = forward ?? entry.term;
  const at = forward && !isShapedLike(forward, entry.term) ? undefined : entry.index;
  const isEntrywise = at !== undefined && ENTRYWISE.has(recipe.operation) && !recipe.operands.some(({ live }) => live);
  const operands = isEntrywise
    ? operandsAt({ term: forward ?? entry.term, index: at }).map((operand) => numberInWords(valueAt(operand)))
    : recipe.operands.map((operand) => `${operand.rows} x ${operand.columns}`);
  const call = recipe.operation === "constant" ? "a given entry" : `${recipe.operation}(${operands.join(", ")})`;
  const where = at === undefined ? "" : ` row ${Math.floor(at / columns)}, column ${at % columns} of`;
  return {
    operation: `${forward ? "the gradient of " : ""}${call} = ${valueAt(entry)}, in${where} a ${rows} x ${columns} matrix`,
    site: originOf(forward ?? entry.term),
  };
}

const isShapedLike = (a: Term, b: Term): boolean => a.rows === b.rows && a.columns === b.columns;

/** The entry that was not finite before this one, and that this one comes from. */
function sourceOf(entry: Entry): Entry | undefined {
  const { operation, operands } = entry.term.recipe;
  const forward = derivedFrom(entry.term) as Term | undefined;
  const candidates = ENTRYWISE.has(operation) ? operandsAt(entry) : operands.flatMap(worstOf);
  if (operation === "select") candidates.splice(0, 3, candidates[valueAt(candidates[0]) === 0 ? 2 : 1]);
  // A slope may be taken from the result of the operation, which is no operand.
  if (forward && isShapedLike(forward, entry.term)) candidates.push({ term: forward, index: entry.index });
  const faults = candidates.filter((candidate) => !candidate.term.live && !Number.isFinite(valueAt(candidate)));
  const source = faults.find((fault) => Object.is(valueAt(fault), valueAt(entry))) ?? faults.at(0);
  // An infinity that the plugin wrote, such as a mask, shows best as an operand.
  const isWritten = source?.term.recipe.operation === "constant" && !Number.isNaN(valueAt(source));
  return isWritten ? undefined : source;
}

function operandsAt({ term: { columns, recipe }, index }: Entry): Entry[] {
  const [row, column] = [Math.floor(index / columns), index % columns];
  return recipe.operands.map((term) => ({ term, index: (row % term.rows) * term.columns + (column % term.columns) }));
}

/** Minus infinity comes last, since it is often a mask. */
function worstOf(term: Term): Entry[] {
  if (term.live) return [];
  const { values } = term;
  const places = [values.findIndex(Number.isNaN), values.indexOf(Infinity), values.indexOf(-Infinity)];
  return places.filter((index) => index >= 0).map((index) => ({ term, index }));
}
