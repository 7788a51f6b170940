export const fleet = `
ALTER TABLE venues ADD COLUMN time_zone TEXT;
ALTER TABLE venues ADD COLUMN hours TEXT;
ALTER TABLE venues ADD COLUMN tags TEXT NOT NULL DEFAULT '[]';

CREATE TABLE saved_filters (search TEXT PRIMARY KEY, doc TEXT NOT NULL) STRICT;

CREATE TABLE screen_transitions (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  screen_id TEXT NOT NULL,
  at INTEGER NOT NULL,
  status TEXT NOT NULL,
  PRIMARY KEY (account_id, screen_id, at)
) STRICT, WITHOUT ROWID;
INSERT INTO screen_transitions SELECT account_id, id, 0, status FROM screens WHERE status NOT NULL;

CREATE TABLE watched_spans (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  started_at INTEGER NOT NULL,
  ended_at INTEGER NOT NULL,
  PRIMARY KEY (account_id, started_at)
) STRICT, WITHOUT ROWID;

CREATE TABLE bulk_jobs (
  id TEXT PRIMARY KEY,
  kind TEXT NOT NULL,
  title TEXT NOT NULL,
  created_at INTEGER NOT NULL
) STRICT;

CREATE TABLE bulk_items (
  seq INTEGER PRIMARY KEY AUTOINCREMENT,
  job_id TEXT NOT NULL REFERENCES bulk_jobs ON DELETE CASCADE,
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  target_id TEXT NOT NULL,
  name TEXT NOT NULL,
  description TEXT NOT NULL,
  change TEXT NOT NULL,
  idempotency_key TEXT NOT NULL,
  state TEXT NOT NULL,
  strikes INTEGER NOT NULL DEFAULT 0,
  message TEXT
) STRICT;
CREATE INDEX bulk_items_by_job ON bulk_items (job_id, state);
CREATE INDEX bulk_items_by_account ON bulk_items (account_id, state);
`
