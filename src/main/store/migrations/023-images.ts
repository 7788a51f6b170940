export const images = `
CREATE TABLE images (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  id TEXT NOT NULL,
  name TEXT,
  thumbnail TEXT,
  PRIMARY KEY (account_id, id)
) STRICT;
`
