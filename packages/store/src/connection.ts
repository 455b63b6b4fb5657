import { existsSync, mkdirSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { StoreError } from "./errors.ts";
import { APPLICATION_ID, MIGRATIONS } from "./schema.ts";
import { Connection, failureCode } from "./sqlite.ts";

export type OpenOptions = {
  /** Refuse a missing file instead of creating it. */
  readonly mustExist?: boolean;
  /** Refuse at once, before any work is done, a store that cannot be written. On unless `mustExist` is set. */
  readonly writable?: boolean;
};

const LOCK_WAIT_SECONDS = 120;
const CACHE_KIB = 16_000;
const SMALLEST_DATABASE_BYTES = 512;
const READ_ONLY = /^(SQLITE_(READONLY|CANTOPEN|PERM)|EACCES|EPERM|EROFS)/;

/**
 * Opens a store and brings its schema up to date. It keeps SQLite's rollback journal: a store is then one file, which
 * can be copied or read from a read-only folder, and writes are too rare (one a run) to gain from a write-ahead log.
 */
export function connect(path: string, { mustExist = false, writable = !mustExist }: OpenOptions): Connection {
  return explained(path, () => {
    checkFile(path, mustExist);
    let db = new Connection(resolve(path), LOCK_WAIT_SECONDS);
    try {
      if (db.reading(() => schemaVersion(db, path)) < MIGRATIONS.length) db = upToDate(db, path, writable);
      db.exec(`PRAGMA foreign_keys = ON; PRAGMA cache_size = -${CACHE_KIB}`);
      if (writable) probeWrite(db);
      return db;
    } catch (error) {
      db.close();
      throw error;
    }
  });
}

function checkFile(path: string, mustExist: boolean): void {
  if (path === "") throw new StoreError("The name of the store is empty. Name a file with --db.");
  if (!existsSync(path)) {
    if (mustExist)
      throw new StoreError(`There is no store at ${path}. Make one with "perennial run", or name it with --db.`);
    mkdirSync(dirname(path), { recursive: true });
    return;
  }
  const file = statSync(path);
  if (file.isDirectory()) throw new StoreError(`${path} is a folder. Name a file with --db.`);
  // SQLite takes a file of one byte for an empty database and would write over it.
  if (file.size > 0 && file.size < SMALLEST_DATABASE_BYTES) throw notOurs(path);
}

function schemaVersion(db: Connection, path: string): number {
  const [{ user_version: version }] = db.all<{ user_version: number }>("PRAGMA user_version");
  const [{ application_id: owner }] = db.all<{ application_id: number }>("PRAGMA application_id");
  const blank = owner === 0 && version === 0 && db.get("SELECT 1 FROM sqlite_master") === undefined;
  if (!blank && owner !== APPLICATION_ID) throw notOurs(path);
  if (version > MIGRATIONS.length) {
    throw new StoreError(
      `${path} comes from a newer Perennial (schema ${version}; this release reads up to ${MIGRATIONS.length}). ` +
        "It was left untouched. Upgrade Perennial, or name another file with --db.",
    );
  }
  return version;
}

/** An older store that is only to be read may lie where it cannot be written. A copy in memory then stands in. */
function upToDate(db: Connection, path: string, writable: boolean): Connection {
  try {
    migrate(db, path);
    return db;
  } catch (error) {
    if (writable || !READ_ONLY.test(failureCode(error))) throw error;
  }
  const copy = copyInMemory(path, schemaVersion(db, path));
  db.close();
  migrate(copy, path);
  copy.exec("PRAGMA query_only = ON");
  return copy;
}

function copyInMemory(path: string, version: number): Connection {
  const copy = new Connection(":memory:", LOCK_WAIT_SECONDS);
  for (const migration of MIGRATIONS.slice(0, version)) copy.exec(migration);
  copy.exec(`${stamp(version)}; PRAGMA foreign_keys = OFF`);
  const tables = copy.all<{ name: string }>("SELECT name FROM sqlite_master WHERE type = 'table'");
  copy.run("ATTACH ? AS original", resolve(path));
  copy.reading(() => {
    for (const { name } of tables) copy.exec(`INSERT INTO main.${name} SELECT * FROM original.${name}`);
  });
  copy.exec("DETACH original");
  return copy;
}

const stamp = (version: number): string =>
  `PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${version}`;

function migrate(db: Connection, path: string): void {
  db.writing(() => {
    // Read again under the write lock: another process may have migrated in the meantime.
    for (const migration of MIGRATIONS.slice(schemaVersion(db, path))) db.exec(migration);
    db.exec(stamp(MIGRATIONS.length));
  });
}

/** Only a real write needs the journal, and so finds a read-only folder. */
function probeWrite(db: Connection): void {
  db.exec(`BEGIN IMMEDIATE; PRAGMA user_version = ${MIGRATIONS.length}; ROLLBACK`);
}

function notOurs(path: string): StoreError {
  return new StoreError(`${path} is not a Perennial store. It was left untouched. Name another file with --db.`);
}

/** Runs `action`, and turns the failures that a user can put right into a `StoreError`. */
export function explained<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const code = failureCode(error);
    if (code === "SQLITE_NOTADB") throw notOurs(path);
    const advice = ADVICE.find(([codes]) => codes.test(code));
    throw advice ? new StoreError(`Cannot use the store ${path}: ${advice[1]}`, { cause: error }) : error;
  }
}

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^(SQLITE_FULL|ENOSPC|EDQUOT)/, "the disk is full. Finished runs are safe: free some space and repeat the command."],
  [/^SQLITE_IOERR/, "the disk refused a read or write. Finished runs are safe: check its free space and your quota."],
  [
    READ_ONLY,
    "the file or its folder is read-only or closed to you. Change its permissions, or name another file with --db.",
  ],
  [/^(ENOTDIR|EEXIST|ENOENT)/, "its folder cannot be made. Name another file with --db."],
  [
    /^SQLITE_BUSY/,
    `another program has held its lock for ${LOCK_WAIT_SECONDS} seconds. Close that program and try again.`,
  ],
  [/^SQLITE_CORRUPT/, "the file is damaged. Restore a copy, or import your bundles into a new store."],
];
