/**
 * Nothing here refers to `accounts`, because entries outlive them. Amounts are decimal text, as 18
 * places overflow SQLite's integers: every sum is made in bigint and kept in `ledger_totals`.
 */
export const ledger = `
CREATE TABLE ledger_entries (
  id INTEGER PRIMARY KEY CHECK (id > 0),
  key TEXT NOT NULL,
  day TEXT NOT NULL,
  account_id TEXT NOT NULL,
  staging INTEGER NOT NULL,
  category TEXT NOT NULL,
  currency TEXT NOT NULL,
  amount TEXT NOT NULL,
  revises INTEGER,
  description TEXT NOT NULL,
  path TEXT,
  network TEXT,
  tx_hash TEXT,
  recorded_at INTEGER NOT NULL,
  search TEXT NOT NULL
) STRICT;
CREATE INDEX ledger_entries_by_day
  ON ledger_entries (staging, day, id, account_id, category, currency);

CREATE TRIGGER ledger_entries_no_update BEFORE UPDATE ON ledger_entries
BEGIN SELECT RAISE(ABORT, 'The ledger is append-only.'); END;
CREATE TRIGGER ledger_entries_no_delete BEFORE DELETE ON ledger_entries
BEGIN SELECT RAISE(ABORT, 'The ledger is append-only.'); END;
-- REPLACE deletes a row without firing the delete trigger.
CREATE TRIGGER ledger_entries_no_replace BEFORE INSERT ON ledger_entries
WHEN EXISTS (SELECT 1 FROM ledger_entries WHERE id = NEW.id)
BEGIN SELECT RAISE(ABORT, 'The ledger is append-only.'); END;

-- What each key's entries add up to, and the last of them.
CREATE TABLE ledger_keys (
  key TEXT PRIMARY KEY,
  total TEXT NOT NULL,
  entry_id INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE ledger_totals (
  staging INTEGER NOT NULL,
  month TEXT NOT NULL,
  account_id TEXT NOT NULL,
  category TEXT NOT NULL,
  currency TEXT NOT NULL,
  entries INTEGER NOT NULL,
  amount TEXT NOT NULL,
  PRIMARY KEY (staging, month, account_id, category, currency)
) STRICT, WITHOUT ROWID;

-- Accounts that have stated the same key share a client_id: they are views of the same books.
CREATE TABLE ledger_accounts (
  account_id TEXT PRIMARY KEY,
  client_id TEXT NOT NULL,
  service TEXT NOT NULL,
  label TEXT NOT NULL,
  staging INTEGER NOT NULL
) STRICT;

-- How each campaign's spend was last shared among months.
CREATE TABLE campaign_books (key TEXT PRIMARY KEY, doc TEXT NOT NULL) STRICT;

CREATE TABLE ledger_prices (
  currency TEXT PRIMARY KEY,
  usd TEXT NOT NULL,
  source TEXT NOT NULL,
  at INTEGER NOT NULL
) STRICT;

CREATE TABLE ledger_rates (
  base TEXT NOT NULL,
  currency TEXT NOT NULL,
  rate TEXT NOT NULL,
  entered_at INTEGER NOT NULL,
  PRIMARY KEY (base, currency)
) STRICT;
`
