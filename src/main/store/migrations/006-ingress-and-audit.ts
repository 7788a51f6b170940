export const ingressAndAudit = `
CREATE TABLE ingress_settings (id INTEGER PRIMARY KEY CHECK (id = 1), doc TEXT NOT NULL) STRICT;

CREATE TABLE deliveries (
  id INTEGER PRIMARY KEY,
  identity TEXT NOT NULL UNIQUE,
  at INTEGER NOT NULL,
  source TEXT NOT NULL,
  account_id TEXT REFERENCES accounts ON DELETE CASCADE,
  outcome TEXT NOT NULL,
  event TEXT,
  reference TEXT,
  reason TEXT,
  topics TEXT NOT NULL,
  times INTEGER NOT NULL DEFAULT 1
) STRICT;
CREATE INDEX deliveries_by_outcome ON deliveries (outcome);

CREATE TABLE held_deliveries (
  id INTEGER PRIMARY KEY REFERENCES deliveries ON DELETE CASCADE,
  signature TEXT NOT NULL,
  query TEXT NOT NULL,
  body BLOB NOT NULL
) STRICT;

CREATE TABLE verse_webhooks (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  id TEXT NOT NULL,
  sealed_secret TEXT NOT NULL,
  doc TEXT NOT NULL,
  PRIMARY KEY (account_id, id)
) STRICT;

CREATE TABLE audit_entries (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  id TEXT NOT NULL,
  at INTEGER NOT NULL,
  actor TEXT NOT NULL,
  entity_type TEXT,
  entity_id TEXT,
  action TEXT NOT NULL,
  search TEXT NOT NULL,
  doc TEXT NOT NULL,
  PRIMARY KEY (account_id, id)
) STRICT;
CREATE INDEX audit_by_time ON audit_entries (at);
CREATE INDEX audit_by_account ON audit_entries (account_id, at);
CREATE INDEX audit_by_entity ON audit_entries (entity_id, at);

CREATE TABLE audit_choices (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  kind TEXT NOT NULL,
  value TEXT NOT NULL,
  PRIMARY KEY (account_id, kind, value)
) STRICT;

CREATE TABLE audit_exports (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  id TEXT NOT NULL,
  doc TEXT NOT NULL,
  PRIMARY KEY (account_id, id)
) STRICT;
`
