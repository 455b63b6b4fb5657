/** What authors try from habit, after PyTorch, NumPy or TensorFlow.js, and what to write in its place. */
const INSTEAD: Readonly<Record<string, string>> = {
  "plus add_": "a.add(b)",
  "subtract minus sub_": "a.sub(b)",
  "multiply times scale mul_": "a.mul(b)",
  "divide div_": "a.div(b)",
  "clamp clipByValue": "a.clip(floor, ceiling)",
  "maximum relu": "a.atLeast(b)",
  minimum: "a.atMost(b)",
  where: "condition.select(ifTrue, ifFalse)",
  rsqrt: "a.sqrt().reciprocal()",
  "greater less equal": "a.gt(b), a.lt(b) or a.eq(b)",
  "set assign": "vector.set(value) on a model.vector(), or return the new weights from the rule",
};

/** Gives `prototype` those names, as methods that throw the advice. */
export function explainMisnomers(prototype: object): void {
  for (const [names, advice] of Object.entries(INSTEAD)) {
    for (const name of names.split(" ")) {
      const value = (): never => {
        throw new TypeError(`This value has no .${name}(). Write ${advice}.`);
      };
      Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
    }
  }
}
