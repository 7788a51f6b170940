// Each cached row is one JSON `doc`. What lists filter or sort by is drawn out of it by SQLite.
export const verseCache = `
CREATE TABLE campaigns (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  id TEXT NOT NULL,
  search TEXT NOT NULL,
  status TEXT AS (doc ->> 'status') STORED,
  doc TEXT NOT NULL,
  PRIMARY KEY (account_id, id)
) STRICT;

CREATE TABLE creatives (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  id TEXT NOT NULL,
  search TEXT NOT NULL,
  status TEXT AS (doc ->> 'status') STORED,
  doc TEXT NOT NULL,
  PRIMARY KEY (account_id, id)
) STRICT;

CREATE TABLE screens (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  id TEXT NOT NULL,
  search TEXT NOT NULL,
  venue_id TEXT AS (doc ->> 'venueId') STORED,
  status TEXT AS (doc ->> 'status') STORED,
  playlist_id TEXT AS (doc ->> 'playlistId') STORED,
  last_seen_at TEXT AS (doc ->> 'lastSeenAt') STORED,
  ad_ratio REAL AS (doc ->> 'adRatio') STORED,
  doc TEXT NOT NULL,
  PRIMARY KEY (account_id, id)
) STRICT;
CREATE INDEX screens_by_venue ON screens (account_id, venue_id, status);
CREATE INDEX screens_by_playlist ON screens (playlist_id, account_id);

CREATE TABLE venues (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  id TEXT NOT NULL,
  name TEXT NOT NULL,
  search TEXT NOT NULL,
  PRIMARY KEY (account_id, id)
) STRICT, WITHOUT ROWID;

CREATE TABLE playlists (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  id TEXT NOT NULL,
  search TEXT NOT NULL,
  doc TEXT NOT NULL,
  PRIMARY KEY (account_id, id)
) STRICT;

CREATE TABLE clients (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  id TEXT NOT NULL,
  search TEXT NOT NULL,
  doc TEXT NOT NULL,
  PRIMARY KEY (account_id, id)
) STRICT;

CREATE TABLE invoices (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  id TEXT NOT NULL,
  search TEXT NOT NULL,
  doc TEXT NOT NULL,
  PRIMARY KEY (account_id, id)
) STRICT;

CREATE TABLE payouts (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  id TEXT NOT NULL,
  search TEXT NOT NULL,
  period TEXT AS (doc ->> 'period') STORED,
  status TEXT AS (doc ->> 'status') STORED,
  doc TEXT NOT NULL,
  PRIMARY KEY (account_id, id)
) STRICT;
`
