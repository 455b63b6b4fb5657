import { type Fault, firstFault, type State } from "@perennial/core";

interface Piece {
  readonly name: string;
  readonly value: object;
  readonly made: Error;
  /** A copy from before the first step, if it held markers such as the start of a minimum. */
  atFirst?: unknown;
}

/** A fault in an array or record, with that piece's number in the order in which they were asked for. */
export type StateFault = Fault & { readonly piece?: number };

/** The arrays and records that methods get from `state`, which the engine never sees. */
export class PlainState {
  private readonly pieces: Piece[] = [];
  private readonly handed = new Map<object, object>();

  /** The piece numbered `trap.piece` is handed out behind a proxy, which reports each write that is not finite. */
  constructor(private readonly trap?: { readonly piece: number; sprung(site: Error): void }) {}

  /** The same `state`, with a note of all that the method `id` takes from it. */
  watching(id: string, state: State): State {
    return {
      ...state,
      float32: (length) => this.note(`the state of ${id}: float32(${length})`, state.float32(length)),
      float64: (length) => this.note(`the state of ${id}: float64(${length})`, state.float64(length)),
      record: (initial) => this.note(`the state of ${id}: record`, state.record(initial)),
    };
  }

  noteMarkers(): void {
    for (const piece of this.pieces) if (faultIn(piece.value)) piece.atFirst = structuredClone(piece.value);
  }

  survey(): StateFault | undefined {
    for (const [piece, { name, value, made, atFirst }] of this.pieces.entries()) {
      const found = faultIn(value, atFirst);
      if (found) return { value: found.value, place: name + found.path, made, piece };
    }
    return undefined;
  }

  private note<Value extends object>(name: string, value: Value): Value {
    if (!this.handed.has(value)) {
      const { trap } = this;
      this.handed.set(value, trap?.piece === this.pieces.length ? trapped(value, trap.sprung) : value);
      this.pieces.push({ name, value, made: new Error() });
    }
    return this.handed.get(value) as Value;
  }
}

function faultIn(value: unknown, atFirst?: unknown): { value: number; path: string } | undefined {
  if (typeof value === "number")
    return Number.isFinite(value) || Object.is(value, atFirst) ? undefined : { value, path: "" };
  if (value instanceof Float32Array || value instanceof Float64Array) {
    const index = firstFault(value, atFirst as ArrayLike<number> | undefined);
    return index < 0 ? undefined : { value: value[index], path: `[${index}]` };
  }
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return undefined;
  for (const [key, item] of Object.entries(value)) {
    const found = faultIn(item, (atFirst as Record<string, unknown> | undefined)?.[key]);
    if (found) return { ...found, path: (Array.isArray(value) ? `[${key}]` : `.${key}`) + found.path };
  }
  return undefined;
}

function trapped<Value extends object>(target: Value, sprung: (site: Error) => void): Value {
  return new Proxy(target, {
    set(_, key, value) {
      const was = Reflect.get(target, key);
      const done = Reflect.set(target, key, value);
      if (faultIn(Reflect.get(target, key), was)) sprung(new Error());
      return done;
    },
    get(_, key) {
      const member = Reflect.get(target, key);
      if (typeof member !== "function" || key === "constructor") return member;
      return (...values: unknown[]) => {
        const result = member.apply(target, values);
        if (key === "subarray") return trapped(result, sprung);
        if ((key === "set" || key === "fill") && faultIn(target)) sprung(new Error());
        return result;
      };
    },
  });
}
