// Payments name their account and wallet without a foreign key: the record outlives both.
export const paymentsAndBanners = `
CREATE TABLE payments (
  id TEXT PRIMARY KEY,
  search TEXT NOT NULL,
  state TEXT AS (doc ->> 'state') STORED,
  account_id TEXT AS (doc ->> 'accountId') STORED,
  signed_at INTEGER AS (doc ->> '$.attempts[0].signedAt') STORED,
  open INTEGER NOT NULL,
  doc TEXT NOT NULL
) STRICT;
CREATE INDEX payments_by_state ON payments (state);
CREATE INDEX payments_by_signing ON payments (signed_at);
CREATE INDEX payments_open ON payments (open) WHERE open;

CREATE TABLE spending_limits (
  currency TEXT PRIMARY KEY,
  per_payment TEXT NOT NULL,
  per_day TEXT NOT NULL
) STRICT;

CREATE TABLE offline_signatures (
  digest TEXT PRIMARY KEY,
  signed_at INTEGER NOT NULL,
  amount TEXT NOT NULL,
  currency TEXT NOT NULL
) STRICT;

CREATE TABLE fee_ceilings (network TEXT PRIMARY KEY, amount TEXT NOT NULL) STRICT;

CREATE TABLE payees (
  party TEXT NOT NULL,
  address TEXT NOT NULL,
  trusted_at INTEGER NOT NULL,
  PRIMARY KEY (party, address)
) STRICT;

CREATE TABLE rpc_urls (network TEXT PRIMARY KEY, origins TEXT NOT NULL, sealed_urls TEXT) STRICT;

CREATE TABLE banner_prices (
  origin TEXT PRIMARY KEY,
  fetched_at INTEGER NOT NULL,
  doc TEXT NOT NULL
) STRICT;

CREATE TABLE banners (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  id TEXT NOT NULL,
  search TEXT NOT NULL,
  status TEXT AS (doc ->> 'status') STORED,
  first_seen_at INTEGER NOT NULL,
  doc TEXT NOT NULL,
  PRIMARY KEY (account_id, id)
) STRICT;

CREATE TABLE banner_images (
  payment_id TEXT PRIMARY KEY REFERENCES payments ON DELETE CASCADE,
  media_type TEXT NOT NULL,
  bytes BLOB NOT NULL
) STRICT;
`
