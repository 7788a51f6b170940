export const accountsAndSync = `
CREATE TABLE accounts (
  id TEXT PRIMARY KEY,
  service TEXT NOT NULL,
  label TEXT NOT NULL,
  base_url TEXT NOT NULL,
  sealed_credentials TEXT,
  fingerprint TEXT NOT NULL,
  surfaces TEXT NOT NULL,
  read_only INTEGER NOT NULL,
  staging INTEGER NOT NULL,
  keyed_at INTEGER NOT NULL,
  parent_id TEXT REFERENCES accounts ON DELETE CASCADE,
  workspace_id TEXT,
  UNIQUE (parent_id, workspace_id),
  CHECK ((parent_id IS NULL) = (workspace_id IS NULL))
) STRICT;

CREATE TABLE sync_state (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  job TEXT NOT NULL,
  synced_at INTEGER NOT NULL,
  PRIMARY KEY (account_id, job)
) STRICT;

CREATE TABLE budget_requests (budget TEXT NOT NULL, at INTEGER NOT NULL) STRICT;
CREATE INDEX budget_requests_by_time ON budget_requests (budget, at);
CREATE TABLE budget_pauses (budget TEXT PRIMARY KEY, until INTEGER NOT NULL) STRICT;

CREATE TABLE pending_writes (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  fingerprint TEXT NOT NULL,
  subject TEXT,
  idempotency_key TEXT NOT NULL,
  expires_at INTEGER NOT NULL,
  PRIMARY KEY (account_id, fingerprint)
) STRICT;

CREATE TABLE snapshots (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  kind TEXT NOT NULL,
  id TEXT NOT NULL,
  fetched_at INTEGER NOT NULL,
  doc TEXT NOT NULL,
  PRIMARY KEY (account_id, kind, id)
) STRICT;
`
