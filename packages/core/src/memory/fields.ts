import type { Table } from "@perennial/nn";
import type { State } from "../state.ts";

export type GivenFields = Readonly<Record<string, Table | number | undefined>>;

/** Copies one row of each given field into a slot. */
export type FieldWriter = (row: number, slot: number) => void;

/** Fields become properties of a batch, beside these. */
const TAKEN = ["size", "inputs", "labels", "heads", "slots"];

/** The further numbers that a memory keeps with each sample. */
export class Fields {
  readonly tables: Record<string, Table> = {};
  readonly names: readonly string[];

  constructor(widths: Readonly<Record<string, number>>, capacity: number, state: State) {
    this.names = Object.keys(widths);
    for (const [name, columns] of Object.entries(widths)) {
      if (TAKEN.includes(name)) throw new TypeError(`A batch has "${name}" already: give the field another name.`);
      if (!Number.isInteger(columns) || columns < 1) {
        throw new RangeError(`The field "${name}" needs a whole number of columns from 1, not ${columns}.`);
      }
      this.tables[name] = { rows: capacity, columns, values: state.float32(capacity * columns) };
    }
  }

  /** Checks that `given` has `rows` rows of each of `names`. Values may be dear, so the first write reads them. */
  writer(given: GivenFields | undefined, rows: number, names = this.names): FieldWriter | undefined {
    for (const name in given) {
      if (!this.names.includes(name)) {
        throw new TypeError(
          `The memory has no field "${name}". Declare it: memory(capacity, { fields: { ${name}: columns } }).`,
        );
      }
    }
    if (names.length === 0) return undefined;
    const sources = names.map((name) => this.checked(name, given?.[name], rows));
    let read: (Float32Array | number)[] | undefined;
    return (row, slot) => {
      read ??= sources.map((source, index) => (typeof source === "number" ? source : valuesOf(names[index], source)));
      for (const [index, source] of read.entries()) {
        const { columns, values } = this.tables[names[index]];
        if (typeof source === "number") values.fill(source, slot * columns, (slot + 1) * columns);
        else copyRow(source, row, values, slot, columns);
      }
    };
  }

  /** A copy of each field's rows at `slots`. */
  rowsOf(slots: Int32Array): Record<string, Table> {
    const copies: Record<string, Table> = {};
    for (const name of this.names) {
      const { columns, values: stored } = this.tables[name];
      const values = new Float32Array(slots.length * columns);
      for (let row = 0; row < slots.length; row++) copyRow(stored, slots[row], values, row, columns);
      copies[name] = { rows: slots.length, columns, values };
    }
    return copies;
  }

  private checked(name: string, source: Table | number | undefined, rows: number): Table | number {
    if (typeof source === "number") return source;
    const { columns } = this.tables[name];
    if (source?.rows === undefined) {
      throw new TypeError(
        `The memory needs the field "${name}" with these samples, as { rows: ${rows}, columns: ${columns}, values } or as one number.`,
      );
    }
    if (source.rows !== rows || source.columns !== columns) {
      throw new RangeError(
        `The field "${name}" must be ${rows} by ${columns}, with a row for each sample, not ${source.rows} by ${source.columns}.`,
      );
    }
    return source;
  }
}

function valuesOf(name: string, { rows, columns, values }: Table): Float32Array {
  if (values?.length >= rows * columns) return values;
  throw new RangeError(`The field "${name}" needs ${rows * columns} values, and has ${values?.length ?? "none"}.`);
}

function copyRow(from: Float32Array, row: number, to: Float32Array, place: number, columns: number): void {
  for (let column = 0; column < columns; column++) to[place * columns + column] = from[row * columns + column];
}
