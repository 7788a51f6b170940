/** A client that its agency no longer lists keeps its account, and so its plans and guards. */
export const unlistedClients = `
ALTER TABLE accounts ADD COLUMN is_unlisted INTEGER NOT NULL DEFAULT 0;
`
