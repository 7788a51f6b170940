/** Bulk jobs become one kind of stored job among others. */
export const jobs = `
ALTER TABLE bulk_jobs RENAME TO jobs;
CREATE INDEX jobs_by_kind ON jobs (kind, created_at);

CREATE TABLE job_steps (
  seq INTEGER PRIMARY KEY AUTOINCREMENT,
  job_id TEXT NOT NULL REFERENCES jobs ON DELETE CASCADE,
  -- The job's, repeated so that one index finds the next steps of a queue.
  kind TEXT NOT NULL,
  account_id TEXT REFERENCES accounts ON DELETE CASCADE,
  target_id TEXT NOT NULL,
  name TEXT NOT NULL,
  description TEXT NOT NULL,
  input TEXT NOT NULL,
  idempotency_key TEXT NOT NULL,
  state TEXT NOT NULL,
  strikes INTEGER NOT NULL DEFAULT 0,
  message TEXT,
  due_at INTEGER NOT NULL DEFAULT 0
) STRICT;
INSERT INTO job_steps
  SELECT seq, job_id, kind, account_id, target_id, name, description, change, idempotency_key,
    state, strikes, message, 0
  FROM bulk_items JOIN jobs ON jobs.id = job_id;
DROP TABLE bulk_items;
CREATE INDEX job_steps_by_job ON job_steps (job_id, state);
CREATE INDEX job_steps_by_target ON job_steps (account_id, target_id, state);
CREATE INDEX job_steps_waiting ON job_steps (kind, account_id) WHERE state = 'waiting';
`
