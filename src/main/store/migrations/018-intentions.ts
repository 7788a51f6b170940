/** The fields that release 0.2.0 stored as it sent them, whether or not the service showed them. */
const GUESSED = {
  screens: ['adRatio', 'playlistId'],
  campaigns: ['category', 'targets', 'creativeIds', 'creativeWeights'],
  playlists: ['items'],
  clients: ['billingModel'],
}

const inherit = (table: string, field: string) => `
INSERT INTO intentions (account_id, topic, id, field, change, inherited)
  SELECT account_id, '${table}', id, '${field}', json_object('${field}', doc -> '${field}'), 1
  FROM ${table} WHERE json_type(doc, '$.${field}') NOT NULL;`

/** What was asked of a service is kept apart from what it has shown. */
export const intentions = `
CREATE TABLE intentions (
  seq INTEGER PRIMARY KEY AUTOINCREMENT,
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  topic TEXT NOT NULL,
  id TEXT NOT NULL,
  field TEXT NOT NULL,
  change TEXT NOT NULL,
  idempotency_key TEXT,
  due_at INTEGER NOT NULL DEFAULT 0,
  -- The row keeps an inherited value until a read shows whether the service gives that field.
  inherited INTEGER NOT NULL DEFAULT 0,
  UNIQUE (account_id, topic, id, field)
) STRICT;
${Object.entries(GUESSED)
  .flatMap(([table, fields]) => fields.map((field) => inherit(table, field)))
  .join('')}

ALTER TABLE job_steps ADD COLUMN outcome TEXT;
CREATE INDEX job_steps_by_outcome ON job_steps (job_id, outcome, state) WHERE outcome NOT NULL;
`
