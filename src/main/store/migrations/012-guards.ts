export const guards = `
CREATE TABLE guards (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  kind TEXT NOT NULL,
  id TEXT NOT NULL,
  doc TEXT NOT NULL,
  PRIMARY KEY (kind, account_id, id)
) STRICT;

CREATE TABLE guard_log (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  guard_id TEXT NOT NULL,
  at INTEGER NOT NULL,
  subject TEXT NOT NULL,
  action TEXT NOT NULL,
  message TEXT NOT NULL,
  job_id TEXT REFERENCES bulk_jobs ON DELETE SET NULL,
  undo TEXT
) STRICT;
CREATE INDEX guard_log_by_age ON guard_log (at);
CREATE INDEX guard_log_undoable ON guard_log (account_id, guard_id) WHERE undo NOT NULL;

ALTER TABLE bulk_jobs ADD COLUMN expires_at INTEGER;
CREATE INDEX bulk_items_by_target ON bulk_items (account_id, target_id, state);
`
