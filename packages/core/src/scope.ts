import { arrayCell, type Cell, type Owner, type Renewal } from "@perennial/nn";
import type { Plain, State } from "./state.ts";

export type Snapshot = readonly Plain[];

interface Entry {
  readonly value: unknown;
  readonly cell: Cell;
}

/** The state of one plugin, and of those it wraps, in the order in which it was asked for. */
export class Scope implements Owner {
  private readonly entries: Entry[] = [];
  /** How many entries `create` has asked for so far, or null outside `create`. */
  private cursor: number | null = 0;
  private replaying = false;

  readonly state: State = {
    float32: (length) => this.array(Float32Array, length),
    float64: (length) => this.array(Float64Array, length),
    int32: (length) => this.array(Int32Array, length),
    record: (initial) => this.keep(() => initial, recordCell),
  };

  get open(): boolean {
    return this.cursor !== null;
  }

  keep<Kept>(make: () => Kept, cellOf: (value: Kept) => Cell): Kept {
    if (this.cursor === null) {
      throw new Error("State can only be asked for in create(). For state that grows, keep it in a state.record().");
    }
    if (this.replaying) {
      if (this.cursor === this.entries.length) throw new Error(RESIZED);
      return this.entries[this.cursor++].value as Kept;
    }
    const value = make();
    this.cursor = this.entries.push({ value, cell: cellOf(value) });
    return value;
  }

  /** A scope within this one. `make` fills it, and it is closed afterwards. */
  nest<Made>(make: (scope: Scope) => Made): Made {
    return this.keep(
      () => {
        const scope = new Scope();
        const made = make(scope);
        scope.close();
        return { scope, made };
      },
      ({ scope }) => ({
        save: () => scope.save(),
        restore: (saved) => scope.restore(saved as Snapshot),
        bytes: () => scope.bytes(),
        renew: (renewal) => scope.renew(renewal),
      }),
    ).made;
  }

  close(): void {
    this.cursor = null;
    for (const { cell } of this.entries) cell.created?.();
  }

  renew(renewal: Renewal): void {
    for (const { cell } of this.entries) cell.renew?.(renewal);
  }

  /** Runs a plugin's `create` again, handing it the state that it already has. */
  replay<Made>(create: () => Made): Made {
    // `create` may initialise what it is handed, so the present values are put back afterwards.
    const saved = this.save();
    this.cursor = 0;
    this.replaying = true;
    try {
      const made = create();
      if (this.cursor !== this.entries.length) throw new Error(RESIZED);
      return made;
    } finally {
      this.replaying = false;
      this.cursor = null;
      this.restore(saved);
    }
  }

  save(): Snapshot {
    return this.entries.map(({ cell }) => cell.save() as Plain);
  }

  restore(snapshot: Snapshot): void {
    if (snapshot.length !== this.entries.length) throw new Error("The saved state belongs to other plugins.");
    for (const [index, { cell }] of this.entries.entries()) cell.restore(snapshot[index]);
  }

  bytes(): number {
    return this.entries.reduce((total, { cell }) => total + cell.bytes(), 0);
  }

  private array<Numbers extends Float32Array | Float64Array | Int32Array>(
    Type: new (length: number) => Numbers,
    length: number,
  ): Numbers {
    // Undefined or NaN would give an empty array, and then a run that seems to diverge.
    if (!(length >= 0)) throw new RangeError(`An array of state needs a length of 0 or more, not ${length}.`);
    const array = this.keep(() => new Type(length), arrayCell);
    if (array.length !== Math.floor(length)) throw new Error(RESIZED);
    return array;
  }
}

const RESIZED = "configure() changed a parameter that decides what state the method has.";

function recordCell(record: object): Cell {
  return {
    save: () => structuredClone(record),
    restore(saved) {
      const fields = structuredClone(saved as object);
      for (const key of Object.keys(record)) if (!(key in fields)) Reflect.deleteProperty(record, key);
      Object.assign(record, fields);
    },
    bytes: () => bytesOf(record),
  };
}

function bytesOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value === "string") return value.length;
  if (typeof value !== "object" || value === null) return 8;
  return Object.values(value).reduce((total: number, item) => total + bytesOf(item), 0);
}
