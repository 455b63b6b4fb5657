import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { explained } from "./connection.ts";
import { errorCode } from "./errors.ts";
import type { Connection } from "./sqlite.ts";

/** A claim that is not renewed expires after this long. */
export const CLAIM_SECONDS = 60;

/** `taken` means that another living command is at work on the run. */
export type Claim = "granted" | "taken" | "finished";

type Holder = { readonly owner: string; readonly host: string; readonly pid: number; readonly expires_at: number };

/** Who is at work on which run, so that two commands on one store never do the same one. */
export class Claims {
  readonly #owner = randomUUID();
  readonly #path: string;
  readonly #db: Connection;

  constructor(path: string, db: Connection) {
    this.#path = path;
    this.#db = db;
  }

  take(id: string): Claim {
    const db = this.#db;
    const take = (): Claim => {
      if (db.get("SELECT 1 FROM runs WHERE id = ? AND status != 'failed'", id)) return "finished";
      const holder = db.get<Holder>("SELECT * FROM claims WHERE run_id = ?", id);
      if (holder && holder.owner !== this.#owner && isAlive(holder)) return "taken";
      const values = [id, this.#owner, hostname(), process.pid, expiry()];
      db.run("INSERT OR REPLACE INTO claims VALUES (?, ?, ?, ?, ?)", ...values);
      return "granted";
    };
    return explained(this.#path, () => db.writing(take));
  }

  renew(): void {
    this.#run("UPDATE claims SET expires_at = ? WHERE owner = ?", expiry(), this.#owner);
  }

  release(id: string): void {
    this.#run("DELETE FROM claims WHERE run_id = ? AND owner = ?", id, this.#owner);
  }

  releaseAll(): void {
    this.#run("DELETE FROM claims WHERE owner = ? OR expires_at < ?", this.#owner, Date.now());
  }

  #run(statement: string, ...values: (string | number)[]): void {
    explained(this.#path, () => this.#db.run(statement, ...values));
  }
}

const expiry = (): number => Date.now() + CLAIM_SECONDS * 1000;

/** On this host a dead process is noticed at once, without waiting for its claims to expire. */
function isAlive({ host, pid, expires_at }: Holder): boolean {
  if (expires_at < Date.now()) return false;
  try {
    return host !== hostname() || process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) !== "ESRCH";
  }
}
