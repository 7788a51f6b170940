/** A takeover has the id of the change that carries it. */
export const takeovers = `
CREATE TABLE takeovers (
  id TEXT PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  name TEXT NOT NULL,
  playlist_id TEXT NOT NULL,
  last_asked TEXT NOT NULL,
  started_at INTEGER NOT NULL,
  ended_at INTEGER,
  put_back_id TEXT
) STRICT;

CREATE TABLE takeover_messages (
  id TEXT PRIMARY KEY,
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  text TEXT NOT NULL,
  playlist_id TEXT
) STRICT;
`
