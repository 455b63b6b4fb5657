import { Claims } from "./claims.ts";
import { connect, explained, type OpenOptions } from "./connection.ts";
import { canonicalJson } from "./identity.ts";
import type { MatrixCell, RunRecord, RunSummary, WindowRow } from "./records.ts";
import { fromRows, RUN_COLUMNS, type RunRow, toRow } from "./rows.ts";
import type { SearchRecord } from "./searches.ts";
import type { RunSource } from "./source.ts";
import type { Connection } from "./sqlite.ts";

export const DEFAULT_STORE = "perennial.sqlite";

/** Opens the store at `path`, or creates it. Several processes may hold one store at once. */
export function openStore(path: string, options: OpenOptions = {}): Store {
  return new Store(path, connect(path, options));
}

export class Store implements RunSource {
  readonly path: string;
  readonly claims: Claims;
  readonly #db: Connection;

  constructor(path: string, db: Connection) {
    this.path = path;
    this.claims = new Claims(path, db);
    this.#db = db;
  }

  /** Runs `action` under the write lock. If it throws, none of its changes are kept. Transactions may nest. */
  transaction<Result>(action: () => Result): Result {
    return explained(this.path, () => this.#db.writing(action));
  }

  /** Saves a whole run or nothing. It replaces a failed run, but leaves a finished one alone and returns false. */
  save(run: RunRecord): boolean {
    const db = this.#db;
    const row = toRow(run);
    const values = Object.values(row).map((value) =>
      typeof value === "string" && value.includes("\0") ? Buffer.from(value) : value,
    );
    const slots = values.map((value) => (Buffer.isBuffer(value) ? "CAST(? AS TEXT)" : "?"));
    return this.transaction(() => {
      db.run("DELETE FROM runs WHERE id = ? AND status = 'failed'", run.id);
      const insert = `INSERT INTO runs (${Object.keys(row)}) VALUES (${slots}) ON CONFLICT (id) DO NOTHING`;
      if (db.run(insert, ...values) === 0) return false;
      for (const { index, task, step, values } of run.windows) {
        db.run("INSERT INTO windows VALUES (?, ?, ?, ?, ?)", run.id, index, task, step, canonicalJson(values));
      }
      for (const { afterTask, testedTask, score } of run.matrix) {
        db.run("INSERT INTO matrix VALUES (?, ?, ?, ?)", run.id, afterTask, testedTask, score);
      }
      return true;
    });
  }

  /** Every run in the order of saving, or those of `ids` that exist, in the order of `ids`. */
  summaries(ids?: readonly string[]): RunSummary[] {
    if (ids === undefined) return this.#runs("runs ORDER BY rowid");
    const asked = "json_each(?) AS asked JOIN runs ON runs.id = asked.value ORDER BY asked.key";
    return this.#runs(asked, JSON.stringify(ids));
  }

  windows(id: string): WindowRow[] {
    // One string a run crosses from SQLite to JavaScript several times faster than one object a window.
    const [{ json }] = this.#select<{ json: string | null }>(
      `SELECT group_concat('{"index":' || window_index || ',"task":' || task || ',"step":' || step ||
         ',"values":' || points || '}') AS json FROM windows WHERE run_id = ?`,
      id,
    );
    const windows: WindowRow[] = JSON.parse(`[${json ?? ""}]`);
    return windows.sort((a, b) => a.index - b.index);
  }

  matrix(id: string): MatrixCell[] {
    return this.#select<MatrixCell>(
      "SELECT after_task AS afterTask, tested_task AS testedTask, score FROM matrix WHERE run_id = ? ORDER BY 1, 2",
      id,
    );
  }

  record(id: string): RunRecord | undefined {
    const read = (): RunRecord | undefined => {
      const summary = this.summaries([id]).at(0);
      return summary && { ...summary, windows: this.windows(id), matrix: this.matrix(id) };
    };
    return explained(this.path, () => this.#db.reading(read));
  }

  /** Keeps a search, in place of any earlier account of it. */
  saveSearch(search: SearchRecord): void {
    const statement = "INSERT OR REPLACE INTO searches VALUES (?, ?)";
    this.transaction(() => this.#db.run(statement, search.id, canonicalJson(search)));
  }

  searches(): SearchRecord[] {
    const rows = this.#select<{ record: string }>("SELECT record FROM searches ORDER BY rowid");
    return rows.map(({ record }) => JSON.parse(record));
  }

  /** Deletes runs with their curves and matrices, and returns how many there were. */
  delete(ids: readonly string[]): number {
    const statement = "DELETE FROM runs WHERE id IN (SELECT value FROM json_each(?))";
    return this.transaction(() => this.#db.run(statement, JSON.stringify(ids)));
  }

  close(): void {
    this.#db.close();
  }

  /** A row at a time, so that its text is garbage before the next is read. */
  #runs(from: string, ...values: string[]): RunSummary[] {
    const query = `SELECT ${RUN_COLUMNS} FROM ${from}`;
    return explained(this.path, () => fromRows(this.#db.iterate<RunRow>(query, ...values)));
  }

  #select<Row>(query: string, ...values: string[]): Row[] {
    return explained(this.path, () => this.#db.all<Row>(query, ...values));
  }
}
