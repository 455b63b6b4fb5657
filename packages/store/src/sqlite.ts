// The one file that knows the driver. Its package carries Node-API binaries, so no Node needs a compiler to install it.
import { createRequire } from "node:module";
import type { DatabaseSyncInstance } from "@photostructure/sqlite";
import { errorCode, StoreError } from "./errors.ts";

/** The driver cuts a string short at a NUL, in both directions. Send such text as bytes, and fetch it as JSON. */
type Value = string | number | null | Uint8Array;

function loadDriver(): typeof import("@photostructure/sqlite") {
  try {
    return createRequire(import.meta.url)("@photostructure/sqlite");
  } catch (cause) {
    const reason = String(cause instanceof Error ? cause.message : cause).split("\n")[0];
    const fix = 'Install again, or compile it for this system with "npm rebuild @photostructure/sqlite".';
    throw new StoreError(`SQLite cannot be loaded: ${reason}. ${fix}`, { cause });
  }
}

type Prepared = ReturnType<typeof prepare>;

/** The driver makes arrays much faster than objects. */
function prepare(db: DatabaseSyncInstance, sql: string) {
  const statement = db.prepare(sql);
  statement.setReturnArrays(true);
  const names = statement.columns().map(({ name }) => name);
  function toRow<Row>(cells: readonly unknown[]): Row {
    const row: Record<string, unknown> = {};
    for (let index = 0; index < names.length; index++) row[names[index]] = cells[index];
    return row as Row;
  }
  return { statement, toRow };
}

export class Connection {
  readonly #db: DatabaseSyncInstance;
  readonly #statements = new Map<string, Prepared>();

  constructor(path: string, lockWaitSeconds = 0) {
    this.#db = new (loadDriver().DatabaseSync)(path, { timeout: lockWaitSeconds * 1000 });
  }

  exec(script: string): void {
    this.#db.exec(script);
  }

  /** Returns how many rows changed. */
  run(statement: string, ...values: Value[]): number {
    return Number(this.#prepared(statement).statement.run(...values).changes);
  }

  get<Row>(query: string, ...values: Value[]): Row | undefined {
    return this.all<Row>(query, ...values).at(0);
  }

  all<Row>(query: string, ...values: Value[]): Row[] {
    const { statement, toRow } = this.#prepared(query);
    return statement.all(...values).map(toRow<Row>);
  }

  *iterate<Row>(query: string, ...values: Value[]): Iterable<Row> {
    const { statement, toRow } = this.#prepared(query);
    for (const cells of statement.iterate(...values)) yield toRow<Row>(cells);
  }

  /** Runs `action` on one state of the file. */
  reading<Result>(action: () => Result): Result {
    return this.#transaction("BEGIN", action);
  }

  /** Runs `action` under the write lock, and keeps all of its changes or none. */
  writing<Result>(action: () => Result): Result {
    return this.#transaction("BEGIN IMMEDIATE", action);
  }

  /** The locks go at once, and the file's handle when the statements are collected. */
  close(): void {
    if (!this.#db.isOpen) return;
    if (this.#db.isTransaction) this.exec("ROLLBACK");
    this.#statements.clear();
    this.#db.close();
  }

  #transaction<Result>(begin: string, action: () => Result): Result {
    const nested = this.#db.isTransaction;
    this.exec(nested ? "SAVEPOINT nested" : begin);
    try {
      const result = action();
      this.exec(nested ? "RELEASE nested" : "COMMIT");
      return result;
    } catch (error) {
      // After some errors, such as a full disk, SQLite has already rolled back.
      if (this.#db.isTransaction) this.exec(nested ? "ROLLBACK TO nested; RELEASE nested" : "ROLLBACK");
      throw error;
    }
  }

  #prepared(sql: string): Prepared {
    const prepared = this.#statements.get(sql) ?? prepare(this.#db, sql);
    this.#statements.set(sql, prepared);
    return prepared;
  }
}

/** An error in the middle of a query comes with nothing but SQLite's text for its code. */
const CODES: Readonly<Record<string, string>> = {
  "access permission denied": "SQLITE_PERM",
  "attempt to write a readonly database": "SQLITE_READONLY",
  "database disk image is malformed": "SQLITE_CORRUPT",
  "database is locked": "SQLITE_BUSY",
  "database or disk is full": "SQLITE_FULL",
  "disk I/O error": "SQLITE_IOERR",
  "file is not a database": "SQLITE_NOTADB",
  "unable to open database file": "SQLITE_CANTOPEN",
};

/** As `errorCode`, with SQLite's own name for each of its failures that a user can put right. */
export function failureCode(error: unknown): string {
  const code = errorCode(error);
  if (code !== "ERR_SQLITE_ERROR" || !(error instanceof Error)) return code;
  return CODES["errstr" in error ? String(error.errstr) : error.message] ?? code;
}
