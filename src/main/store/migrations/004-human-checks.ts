// A check names its server and not an account: its keys were paid for and cannot be issued again,
// so they outlive the account.
export const humanChecks = `
CREATE TABLE human_checks (
  id TEXT PRIMARY KEY,
  origin TEXT NOT NULL,
  search TEXT NOT NULL,
  sealed_read_key TEXT,
  sealed_webhook_secret TEXT,
  doc TEXT NOT NULL
) STRICT;

CREATE TABLE human_answers (
  check_id TEXT NOT NULL REFERENCES human_checks ON DELETE CASCADE,
  position INTEGER NOT NULL,
  text TEXT,
  seconds REAL,
  at TEXT,
  PRIMARY KEY (check_id, position)
) STRICT;

CREATE TABLE escrow_unspent (
  signature TEXT PRIMARY KEY,
  network TEXT NOT NULL,
  escrow TEXT NOT NULL,
  units TEXT NOT NULL
) STRICT;

CREATE TABLE attentium_settings (
  account_id TEXT PRIMARY KEY REFERENCES accounts ON DELETE CASCADE,
  builder_code TEXT,
  allow_treasury INTEGER NOT NULL,
  escrow_program TEXT
) STRICT;

CREATE TABLE nonce_accounts (
  network TEXT NOT NULL,
  address TEXT NOT NULL,
  authority TEXT NOT NULL,
  PRIMARY KEY (network, address)
) STRICT;
`
