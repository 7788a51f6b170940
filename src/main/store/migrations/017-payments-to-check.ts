/**
 * Releases up to 0.2.0 closed some payments on one node's word, and booked some by their quotes.
 * These are opened again, and change only if the chain then shows something else: those closed as
 * not in a block, Solana's with a claim or with rent, and any two that claim one transaction.
 */
export const paymentsToCheck = `
UPDATE payments SET open = 1, doc = json_set(doc, '$.settled', json('false'))
WHERE signed_at IS NOT NULL AND doc ->> 'settled' AND (
  doc ->> 'minedHash' IS NULL
  OR (doc ->> 'landedHash' IS NOT NULL AND doc ->> 'network' LIKE 'solana%' AND (
    doc ->> '$.transfer.direction' = 'in' OR doc ->> '$.simulation.outcome.extraCost' IS NOT NULL
  ))
  OR doc ->> 'landedHash' IN (
    SELECT doc ->> 'landedHash' hash FROM payments GROUP BY hash HAVING count(*) > 1
  )
);
`
