export const plans = `
CREATE TABLE plans (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  id TEXT NOT NULL,
  doc TEXT NOT NULL,
  PRIMARY KEY (account_id, id)
) STRICT;
`
