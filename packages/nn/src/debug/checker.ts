import { reachable, type ScalarStore, type Store, type UnitStore } from "../formulas/graph.ts";
import type { Term } from "../matrix/term.ts";
import { TracedScalars, TracedUnits } from "../model/scalars.ts";
import type { Plan } from "../rules/plan.ts";
import { FlatArray } from "../storage/flat-array.ts";
import { originOf, tracingOrigins } from "../storage/origins.ts";
import type { Storage } from "../storage/storage.ts";
import { type Fault, firstFault, firstSpot, indexOf, type Spot, spotInWords } from "./fault.ts";
import { blame } from "./formula.ts";
import { blameTerm } from "./terms.ts";

type Held = Store | UnitStore;

const numbersOf = (store: Held): Float32Array | Float64Array =>
  store.kind === "scalar" ? store.numbers : store.region.floats;

/** Finds the first value that is not finite, in all the networks whose engine reports to it. */
export class Checker {
  /** Until then, the engines run at full speed. */
  armed = false;
  fault: Fault | undefined;
  /** Called before each operation that is checked, to look at what plugins did since the last one. */
  beforeOperation: () => void = () => {};
  private readonly storages: Storage[] = [];
  /** Each with its first values, if some of those were not finite. */
  private readonly stores = new Map<Held, ArrayLike<number> | undefined>();
  /** A write is announced before it happens, so it is looked at when the next thing is. */
  private written: { readonly array: FlatArray; readonly site: Error } | undefined;
  /** The matrices whose numbers this step has handed on. */
  private terms: Term[] = [];
  private busy = false;

  /** Networks and their state must be made, and run, within `use`. */
  during<Result>(use: () => Result): Result {
    const made = (thing: object): void => {
      if (thing instanceof FlatArray ? thing.isState : thing instanceof TracedScalars || thing instanceof TracedUnits)
        this.stores.set(thing as Held, undefined);
    };
    const used = (term: object): void => {
      if (this.armed && !this.fault) this.terms.push(term as Term);
    };
    return tracingOrigins({ made, used }, use);
  }

  /** Checks from now on. */
  beginStep(): void {
    this.armed = true;
    this.terms = [];
  }

  adopt(storage: Storage): void {
    this.storages.push(storage);
  }

  /** What is not finite in a plugin's state before the first step is a marker, such as the start of a minimum. */
  noteMarkers(): void {
    for (const store of this.stores.keys()) {
      const isWeights = this.storages.some(({ weights }) => weights === store);
      if (!isWeights && firstFault(numbersOf(store)) >= 0) this.stores.set(store, numbersOf(store).slice());
    }
  }

  /** Keeps what `find` finds, unless there is a fault already. What `find` itself does is not checked. */
  check(find: () => Fault | undefined): void {
    if (!this.armed || this.busy || this.fault) return;
    this.busy = true;
    try {
      const fault = this.lastWrite() ?? find();
      this.fault = fault && !fault.isFinal ? { ...fault, ...this.matrixCause() } : fault;
    } finally {
      this.busy = false;
    }
  }

  willWrite(array: FlatArray): void {
    this.check(() => {
      this.written = { array, site: new Error() };
      return undefined;
    });
  }

  /** Any weight or state that is not finite now. With `loose`, only among what can change unannounced. */
  survey(loose = false): Fault | undefined {
    for (const store of this.stores.keys()) {
      if (store.kind === "vector" && ((loose && !store.exposed) || !this.owns(store))) continue;
      const fault = this.faultIn(store);
      if (fault) return fault;
    }
    return undefined;
  }

  /** The weight of the greatest magnitude. */
  largestWeight(): number {
    const largestIn = ({ weights }: Storage): number =>
      weights.region.floats.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    return Math.max(0, ...this.storages.map(largestIn));
  }

  faultIn(store: Held): Fault | undefined {
    const [numbers, atFirst, made] = [numbersOf(store), this.stores.get(store), originOf(store)];
    if (store.kind !== "vector") {
      const index = firstFault(numbers, atFirst);
      const isOne = store.kind === "scalar" && store.per === "network";
      const place = isOne
        ? "a scalar"
        : store.kind === "scalar"
          ? `the scalar of ${store.per} ${index}`
          : "unit values";
      return index < 0 ? undefined : { value: numbers[index], place: `the plugin's state: ${place}`, made };
    }
    store.read();
    const { layout } = store.home;
    const spot = firstSpot(layout, store.region.floats, atFirst);
    if (!spot) return undefined;
    const value = numbers[indexOf(spot)];
    const network = this.storages.findIndex(({ weights }) => weights.home === store.home);
    const { weights, gradient } = this.storages[network] ?? {};
    const role = store === weights ? "the weights" : store === gradient ? "the gradient" : undefined;
    const name = role ?? (store.isState ? "the plugin's state: a vector" : "a proposed step");
    const place = `${name}${this.storages.length > 1 ? ` of network ${network}` : ""}, ${spotInWords(layout, spot)}`;
    return { value, place, made: role ? undefined : made };
  }

  /** Carries out a rule with `run`, and if it stores a fault, finds the operation of its formula. */
  rule(storage: Storage, plan: Plan, run: () => void): Fault | undefined {
    const before = new Map<Held, ArrayLike<number>>();
    for (const array of plan.used) array.read();
    for (const store of storesOf(plan)) before.set(store, numbersOf(store).slice());
    run();
    const { layout } = storage;
    // In the order in which the formula came to them.
    for (const [store, root] of [...plan.assignments].sort(([, a], [, b]) => a.id - b.id)) {
      const fault = this.faultIn(store);
      if (!fault) continue;
      const atFirst = this.stores.get(store);
      const spot =
        store.kind === "vector" ? firstSpot(layout, store.region.floats, atFirst) : scalarSpot(store, storage, atFirst);
      const culprit = spot && blame(layout, root, spot, (of) => before.get(of) ?? numbersOf(of));
      const operation = culprit ? `${culprit.words}, in a rule` : "a rule";
      return { ...fault, operation, isFinal: true, site: originOf(culprit?.node ?? root) ?? new Error() };
    }
    return undefined;
  }

  /** False for the harness's own copies. */
  private owns({ home }: FlatArray): boolean {
    return this.storages.some((storage) => storage === home);
  }

  private matrixCause(): ReturnType<typeof blameTerm> {
    for (const term of this.terms.toReversed()) {
      const cause = blameTerm(term);
      if (cause) return cause;
    }
    return undefined;
  }

  private lastWrite(): Fault | undefined {
    const { written } = this;
    this.written = undefined;
    const fault = written && this.faultIn(written.array);
    return fault && { ...fault, site: written.site };
  }
}

function scalarSpot(store: ScalarStore, { layout }: Storage, atFirst?: ArrayLike<number>): Spot {
  const index = firstFault(store.numbers, atFirst);
  return { tensor: layout.tensors[store.per === "layer" ? layout.firstTensors[index] : index], input: 0, unit: 0 };
}

const storesOf = ({ assignments }: Plan): Set<Held> =>
  new Set([
    ...assignments.keys(),
    ...reachable(assignments.values()).flatMap((node) => ("store" in node ? [node.store] : [])),
  ]);
