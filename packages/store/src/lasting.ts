import Database from "better-sqlite3";

// Where better-sqlite3 12 was compiled for Node 24.19 or later, collecting one of its objects aborts the process
// (nodejs/node#65446). So none is ever let go. They are small, and closing a database frees what SQLite holds for them.
const kept: object[] = [];

export function lasting<Native extends object>(object: Native): Native {
  kept.push(object);
  return object;
}

/** Prepares each statement once. Avoid its `pragma()`, which prepares one out of sight. */
export function lastingDatabase(source: string | Buffer, options: Database.Options = {}): Database.Database {
  const db = lasting(new Database(source, options));
  const prepare = db.prepare.bind(db);
  const statements = new Map<string, Database.Statement>();
  db.prepare = ((sql: string) => {
    if (!statements.has(sql)) statements.set(sql, prepare(sql));
    return statements.get(sql);
  }) as typeof db.prepare;
  return db;
}
