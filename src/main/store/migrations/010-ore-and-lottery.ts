export const oreAndLottery = `
CREATE TABLE ore_rounds (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  id INTEGER NOT NULL,
  seen_at INTEGER NOT NULL,
  deployed TEXT,
  miners INTEGER,
  winning_square INTEGER,
  PRIMARY KEY (account_id, id)
) STRICT, WITHOUT ROWID;

CREATE TABLE lottery_draws (
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  number INTEGER NOT NULL,
  doc TEXT NOT NULL,
  PRIMARY KEY (account_id, number)
) STRICT;

CREATE TABLE lottery_tickets (
  id INTEGER PRIMARY KEY,
  account_id TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
  wallet TEXT NOT NULL,
  draw INTEGER,
  numbers TEXT NOT NULL,
  listed_at INTEGER,
  payment_id TEXT UNIQUE
) STRICT;
CREATE INDEX lottery_tickets_by_numbers ON lottery_tickets (account_id, wallet, numbers);
`
