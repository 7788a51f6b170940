// A signature from before this format has no `doc`: only its time and amount were kept.
export const signingAndEscrowHistory = `
ALTER TABLE offline_signatures ADD COLUMN counted INTEGER NOT NULL DEFAULT 1;
ALTER TABLE offline_signatures ADD COLUMN doc TEXT;

CREATE TABLE trusted_programs (address TEXT PRIMARY KEY, trusted_at INTEGER NOT NULL) STRICT;

CREATE TABLE escrow_transactions (
  network TEXT NOT NULL,
  escrow TEXT NOT NULL,
  signature TEXT NOT NULL,
  slot INTEGER NOT NULL,
  change TEXT NOT NULL,
  withdrawn TEXT NOT NULL,
  PRIMARY KEY (network, escrow, signature)
) STRICT, WITHOUT ROWID;

CREATE TABLE escrow_restores (restored_at INTEGER NOT NULL) STRICT;
`
