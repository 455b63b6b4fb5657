/** "PRNL", in the header of every store. */
export const APPLICATION_ID = 0x50524e4c;

/**
 * Entry N takes a store from schema version N to N + 1. A released entry never changes: add another.
 * The SQL avoids recent features, so that an old `sqlite3` on a cluster can still open the file.
 */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE runs (
    id                   TEXT NOT NULL PRIMARY KEY,
    track                TEXT NOT NULL,
    stream               TEXT NOT NULL,
    method               TEXT NOT NULL,
    stream_label         TEXT NOT NULL,
    method_label         TEXT NOT NULL,
    seed                 INTEGER NOT NULL,
    status               TEXT NOT NULL CHECK (status IN ('completed', 'diverged', 'failed')),
    digest               TEXT,
    diverged_step        INTEGER,
    error                TEXT,
    metrics              TEXT,
    seconds              REAL,
    state_bytes          INTEGER,
    gradient_evaluations INTEGER,
    spec                 TEXT NOT NULL,
    info                 TEXT NOT NULL,
    perennial            TEXT NOT NULL,
    node                 TEXT NOT NULL,
    platform             TEXT NOT NULL,
    cpu                  TEXT NOT NULL,
    backend              TEXT NOT NULL,
    finished_at          TEXT NOT NULL
  );

  CREATE TABLE windows (
    run_id       TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    window_index INTEGER NOT NULL,
    task         INTEGER NOT NULL,
    step         INTEGER NOT NULL,
    points       TEXT NOT NULL,
    PRIMARY KEY (run_id, window_index)
  ) WITHOUT ROWID;

  CREATE TABLE matrix (
    run_id      TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    after_task  INTEGER NOT NULL,
    tested_task INTEGER NOT NULL,
    score       REAL NOT NULL,
    PRIMARY KEY (run_id, after_task, tested_task)
  ) WITHOUT ROWID;

  CREATE TABLE claims (
    run_id     TEXT NOT NULL PRIMARY KEY,
    owner      TEXT NOT NULL,
    host       TEXT NOT NULL,
    pid        INTEGER NOT NULL,
    expires_at INTEGER NOT NULL
  ) WITHOUT ROWID;

  CREATE VIEW summaries AS
    SELECT runs.id AS run_id, stream_label, method_label, seed, metric.key AS metric, metric.value AS value
    FROM runs, json_each(runs.metrics) AS metric;

  CREATE VIEW curves AS
    SELECT run_id, window_index, task, step, point.key AS curve, point.value AS value
    FROM windows, json_each(windows.points) AS point;
  `,
  "CREATE TABLE searches (id TEXT NOT NULL PRIMARY KEY, record TEXT NOT NULL)",
  "ALTER TABLE runs ADD COLUMN unmeasured TEXT; ALTER TABLE runs ADD COLUMN module TEXT",
];
