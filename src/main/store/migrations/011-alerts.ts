export const alerts = `
CREATE TABLE alerts (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL,
  account_id TEXT REFERENCES accounts ON DELETE CASCADE,
  subject TEXT NOT NULL,
  title TEXT NOT NULL,
  body TEXT NOT NULL,
  path TEXT NOT NULL,
  mention TEXT NOT NULL,
  search TEXT NOT NULL,
  raised_at INTEGER NOT NULL,
  snoozed_until INTEGER,
  acknowledged_at INTEGER,
  resolved_at INTEGER,
  delivery TEXT CHECK (delivery IN ('due', 'held'))
) STRICT;
CREATE INDEX alerts_by_subject ON alerts (kind, subject, account_id) WHERE resolved_at IS NULL;
CREATE INDEX alerts_in_inbox ON alerts (snoozed_until)
  WHERE resolved_at IS NULL AND acknowledged_at IS NULL;
CREATE INDEX alerts_undelivered ON alerts (delivery) WHERE delivery IS NOT NULL;

-- What is known to be so. It outlives the history, so that nothing is told twice.
CREATE TABLE alert_conditions (
  kind TEXT NOT NULL,
  account_id TEXT REFERENCES accounts ON DELETE CASCADE,
  subject TEXT NOT NULL,
  since INTEGER NOT NULL
) STRICT;
CREATE UNIQUE INDEX alert_conditions_by_kind
  ON alert_conditions (kind, subject, coalesce(account_id, ''));

CREATE TABLE alert_baselines (
  kind TEXT NOT NULL,
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  PRIMARY KEY (kind, account_id)
) STRICT, WITHOUT ROWID;

CREATE TABLE alert_settings (only INTEGER PRIMARY KEY CHECK (only = 1), doc TEXT NOT NULL) STRICT;

CREATE TABLE alert_posts (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  text TEXT NOT NULL,
  created_at INTEGER NOT NULL,
  failures INTEGER NOT NULL DEFAULT 0,
  due_at INTEGER NOT NULL
) STRICT;

CREATE TABLE screen_watches (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  screen_id TEXT NOT NULL,
  due_at INTEGER,
  doc TEXT NOT NULL,
  PRIMARY KEY (account_id, screen_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX screen_watches_due ON screen_watches (account_id, due_at) WHERE due_at IS NOT NULL;
`
