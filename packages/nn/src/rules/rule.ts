import type { Rule } from "../api/rules.ts";
import { assign, formula, nodeOf, Traced, trace } from "../formulas/trace.ts";
import type { FlatArray } from "../storage/flat-array.ts";
import type { Storage } from "../storage/storage.ts";
import { Plan } from "./plan.ts";

export interface CompiledRule {
  readonly plain: Plan;
  /** The plan that leaves the weights alone, and writes to `into` what the rule would have subtracted from them. */
  proposing(into: FlatArray): Plan;
}

export function compileRule(storage: Storage, rule: Rule): CompiledRule {
  const graph = trace((graph) => {
    const result: unknown = rule({
      w: formula(graph.initial(storage.weights)),
      g: formula(graph.initial(storage.gradient)),
      noise: () => formula(graph.noise()),
      constant: (value) => formula(nodeOf(value)),
    });
    if (result instanceof Traced) assign(storage.weights, result);
    else if (result !== undefined) throw new TypeError("A rule returns the new weights, such as w.sub(g.mul(0.01)).");
    if (graph.writes.size === 0) {
      throw new Error(
        "This rule changes nothing. Return the new weights, such as w.sub(g.mul(0.01)), or set some state.",
      );
    }
  });
  const proposing = new Map<FlatArray, Plan>();
  return {
    plain: new Plan(storage, graph),
    proposing(into) {
      const plan = proposing.get(into) ?? new Plan(storage, graph, into);
      proposing.set(into, plan);
      return plan;
    },
  };
}
