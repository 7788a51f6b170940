/** A job of edits becomes a change, which can be dated, staged and undone. */
export const changes = `
CREATE TABLE changes (
  job_id TEXT PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,
  origin TEXT NOT NULL,
  undoes TEXT,
  -- The times, stages and values as they were given.
  settings TEXT NOT NULL DEFAULT '{}',
  -- While set, no dated change reaches this one's screens.
  holds INTEGER NOT NULL DEFAULT 0,
  -- While set, the rows of the second stage wait.
  is_staging INTEGER NOT NULL DEFAULT 0,
  watch_until INTEGER,
  halt_cause TEXT,
  halt_reason TEXT,
  -- When it was last allowed to go on. Lateness counts from no earlier.
  cleared_at INTEGER NOT NULL,
  -- When it last started any rows. Its history is kept from then.
  active_at INTEGER NOT NULL
) STRICT;
CREATE INDEX changes_by_age ON changes (active_at);
CREATE INDEX changes_by_undone ON changes (undoes) WHERE undoes NOT NULL;
CREATE INDEX changes_holding ON changes (job_id) WHERE holds;
CREATE INDEX changes_staging ON changes (job_id) WHERE is_staging;
INSERT INTO changes (job_id, origin, cleared_at, active_at)
  SELECT id, iif(expires_at IS NULL, 'bulk', 'schedule'), created_at, created_at
  FROM jobs WHERE kind IN ('screens', 'campaigns');

ALTER TABLE job_steps ADD COLUMN urgent INTEGER NOT NULL DEFAULT 0;
DROP INDEX job_steps_waiting;
CREATE INDEX job_steps_waiting ON job_steps (kind, account_id, urgent DESC) WHERE state = 'waiting';

-- The values that the row replaced. A field that is absent was not known.
ALTER TABLE job_steps ADD COLUMN before_values TEXT;
-- The values that must still hold for the row to be sent.
ALTER TABLE job_steps ADD COLUMN only_if TEXT;
-- The names of the fields that it may have set and that have not been undone, or NULL for none.
ALTER TABLE job_steps ADD COLUMN in_force TEXT;
-- Its place among the rows that were sent to the same target.
ALTER TABLE job_steps ADD COLUMN turn INTEGER;
ALTER TABLE job_steps ADD COLUMN spared TEXT;
ALTER TABLE job_steps ADD COLUMN stage INTEGER;
ALTER TABLE job_steps ADD COLUMN was_online INTEGER NOT NULL DEFAULT 0;
ALTER TABLE job_steps ADD COLUMN revert_at INTEGER;
ALTER TABLE job_steps ADD COLUMN put_back INTEGER NOT NULL DEFAULT 0;
CREATE INDEX job_steps_by_row ON job_steps (job_id, target_id);
CREATE INDEX job_steps_scheduled ON job_steps (job_id, due_at) WHERE state = 'scheduled';
CREATE INDEX job_steps_in_force ON job_steps (job_id) WHERE in_force NOT NULL;
CREATE INDEX job_steps_spared ON job_steps (job_id) WHERE spared NOT NULL;
CREATE INDEX job_steps_first_stage ON job_steps (job_id) WHERE stage = 1;
CREATE INDEX job_steps_to_put_back ON job_steps (job_id, revert_at) WHERE revert_at NOT NULL AND put_back = 0;
`
