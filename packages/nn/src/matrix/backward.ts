import { noteDerivation, noteUse } from "../storage/origins.ts";
import { zip } from "./entrywise.ts";
import { type Recipient, scalar, type Term } from "./term.ts";

/** Sends the gradient of a 1 x 1 `loss` to every network that it comes from. */
export function backward(loss: Term, add: boolean): void {
  if (!loss.tracked) {
    throw new Error(
      "This loss has no gradient, since it comes from no model.trace() and no model.weights.matrix(). " +
        "predict(), forward(), detach() and values give plain numbers.",
    );
  }
  const value = loss.values[0];
  const reached = new Set([loss]);
  for (const { recipe } of reached) for (const operand of recipe.operands) if (operand.tracked) reached.add(operand);
  const terms = [...reached].sort((a, b) => b.id - a.id);
  const recipients = new Set<Recipient>();
  for (const { recipe } of terms) if (recipe.leaf) recipients.add(recipe.leaf.recipient);
  const gradients = new Map<Term, Term>();
  const send = (to: Term, gradient: Term): void => {
    const earlier = gradients.get(to);
    if (to.recipe.leaf) {
      noteUse(gradient);
      to.recipe.leaf.take(gradient);
    } else gradients.set(to, earlier ? zip("add", earlier, gradient) : gradient);
  };
  try {
    send(loss, scalar(1));
    for (const term of terms) {
      const gradient = gradients.get(term);
      if (!gradient) continue;
      noteDerivation(term);
      const { operands, back } = term.recipe;
      for (let index = 0; index < operands.length; index++) {
        const part = operands[index].tracked ? back?.(gradient, index, term) : undefined;
        if (part) send(operands[index], part);
      }
    }
    noteDerivation(undefined);
    for (const recipient of recipients) recipient.conclude(value, add);
  } finally {
    noteDerivation(undefined);
    for (const recipient of recipients) recipient.reset();
  }
}
