import type { Inputs } from "../api/model.ts";
import type { Pass } from "../layers/pass.ts";
import type { Stack } from "../layers/stack.ts";
import type { Plan } from "../rules/plan.ts";
import { Scheduler } from "../scheduler/scheduler.ts";
import type { FlatArray } from "../storage/flat-array.ts";
import type { Storage } from "../storage/storage.ts";
import type { Checker } from "./checker.ts";
import { numberInWords } from "./fault.ts";
import { among, backwardFault, forwardFault } from "./passes.ts";

/** The scheduler, with a look at each result. Looking ends every deferral, which changes no value. */
export function checkingEngine(checker: Checker): new (stack: Stack, storage: Storage) => Scheduler {
  return class extends Scheduler {
    readonly #stack: Stack;
    readonly #storage: Storage;
    /** The scheduler's own accesses are part of the operation that it carries out. */
    #inside = false;

    constructor(stack: Stack, storage: Storage) {
      super(stack, storage);
      this.#stack = stack;
      this.#storage = storage;
      checker.adopt(storage);
    }

    override beforeRead(array: FlatArray, layer?: number): void {
      if (!this.#inside) checker.check(() => undefined);
      super.beforeRead(array, layer);
    }

    override beforeWrite(array: FlatArray): void {
      super.beforeWrite(array);
      if (!this.#inside) checker.willWrite(array);
    }

    override forward(batch: Inputs, training: boolean): Pass {
      const pass = this.#operate(() => super.forward(batch, training));
      this.#checkForward(pass);
      return pass;
    }

    override forwardIn(pass: Pass, batch: Inputs, training: boolean): void {
      this.#operate(() => super.forwardIn(pass, batch, training));
      this.#checkForward(pass);
    }

    override backward(pass: Pass, outputGradient: ArrayLike<number>): void {
      this.#operate(() => super.backward(pass, outputGradient));
      checker.check(() => {
        const { gradient, layout } = this.#storage;
        const given = Array.from({ length: pass.outputs().length }, (_, index) => Math.fround(outputGradient[index]));
        const start = among(given, pass.count, "the gradient that the backward pass starts from", "output");
        if (start) return { ...start, site: new Error() };
        const found = backwardFault(pass, this.#stack, layout) ?? checker.faultIn(gradient);
        return found && { ...found, operation: "a backward pass", site: new Error() };
      });
    }

    override apply(plan: Plan): void {
      let ran = false;
      const run = (): void => {
        ran = true;
        super.apply(plan);
      };
      this.#operate(() => {
        checker.check(() => checker.rule(this.#storage, plan, run));
        if (!ran) run();
      });
    }

    override premultiplyGradient(layer: number, matrix: number): void {
      this.#operate(() => super.premultiplyGradient(layer, matrix));
      checker.willWrite(this.#storage.gradient);
    }

    #checkForward(pass: Pass): void {
      checker.check(() => {
        const found = forwardFault(pass, this.#stack, this.#storage.layout);
        if (!found) return undefined;
        const operation = `a forward pass, with weights of up to ${numberInWords(checker.largestWeight())}`;
        return { ...found, operation, isFinal: !found.isInput, site: new Error() };
      });
    }

    #operate<Result>(operation: () => Result): Result {
      if (checker.armed) checker.beforeOperation();
      const outer = this.#inside;
      this.#inside = true;
      try {
        return operation();
      } finally {
        this.#inside = outer;
      }
    }
  };
}
