/** Several tokens for one workspace share one account's data. */
export const workspaces = `
ALTER TABLE accounts ADD COLUMN same_as TEXT REFERENCES accounts ON DELETE SET NULL;
-- The workspace's id, where the service gave it for this token.
ALTER TABLE accounts ADD COLUMN remote_id TEXT;
CREATE INDEX accounts_by_same_as ON accounts (same_as);

-- The books of payouts already asked for it.
UPDATE accounts SET remote_id = (
  SELECT doc ->> 'id' FROM snapshots
  WHERE account_id = accounts.id AND kind = 'workspace' AND fetched_at >= accounts.keyed_at
) WHERE parent_id IS NULL;
`
