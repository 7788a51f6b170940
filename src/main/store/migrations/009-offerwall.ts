export const offerwall = `
CREATE TABLE postbacks (
  id INTEGER PRIMARY KEY,
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  fingerprint TEXT NOT NULL,
  signature TEXT NOT NULL,
  at INTEGER NOT NULL,
  kind TEXT NOT NULL CHECK (kind IN ('credit', 'chargeback')),
  state TEXT NOT NULL,
  sub_id TEXT NOT NULL,
  trans_id TEXT NOT NULL,
  reward TEXT NOT NULL,
  payout TEXT,
  offer_id TEXT,
  offer_name TEXT,
  event_name TEXT,
  country TEXT,
  reason TEXT,
  search TEXT NOT NULL,
  UNIQUE (account_id, fingerprint)
) STRICT;
CREATE UNIQUE INDEX postbacks_applied_once ON postbacks (account_id, trans_id, kind)
  WHERE state = 'applied';
CREATE INDEX postbacks_by_signature ON postbacks (account_id, signature);
CREATE INDEX postbacks_by_account ON postbacks (account_id);
CREATE INDEX postbacks_by_state ON postbacks (state, account_id, at);
CREATE INDEX postbacks_by_user ON postbacks (account_id, sub_id);

CREATE TABLE user_balances (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  sub_id TEXT NOT NULL,
  credited TEXT NOT NULL,
  charged_back TEXT NOT NULL,
  reward TEXT NOT NULL,
  last_at INTEGER NOT NULL,
  PRIMARY KEY (account_id, sub_id)
) STRICT;

CREATE TABLE offerwall_days (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  day TEXT NOT NULL,
  conversions INTEGER NOT NULL,
  chargebacks INTEGER NOT NULL,
  revenue TEXT NOT NULL,
  PRIMARY KEY (account_id, day)
) STRICT;

-- What was last stated to the ledger for a site's day. Like the ledger, it outlives the account.
CREATE TABLE offerwall_books (
  key TEXT PRIMARY KEY,
  chargebacks INTEGER NOT NULL,
  revenue TEXT NOT NULL,
  charged_back TEXT NOT NULL
) STRICT;

CREATE TABLE offers (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  id TEXT NOT NULL,
  name TEXT NOT NULL,
  payout_micros INTEGER NOT NULL,
  reward TEXT,
  countries TEXT NOT NULL,
  devices TEXT NOT NULL,
  image_url TEXT,
  search TEXT NOT NULL,
  pass INTEGER NOT NULL,
  PRIMARY KEY (account_id, id)
) STRICT;
`
