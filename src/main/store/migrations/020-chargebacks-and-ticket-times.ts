export const chargebacksAndTicketTimes = `
CREATE INDEX postbacks_chargebacks ON postbacks (account_id, trans_id) WHERE kind = 'chargeback';

ALTER TABLE lottery_tickets ADD COLUMN bought_at INTEGER;
`
