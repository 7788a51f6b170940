import { plural } from '../../shared/plural.ts'
import { createAnnouncer } from '../announcer.ts'
import { haltAfterRestore } from '../changes/records.ts'
import { afterRestore } from '../payments/lifecycle/restored.ts'
import { createPaymentStore } from '../payments/stored/store.ts'
import type { Database } from '../store/database.ts'

const BULK_STOPPED =
  'Stopped when a backup was restored, because it may have been sent or overtaken since. Retry it if it is still wanted.'

/**
 * A backup does not know what happened after it, so nothing that it left unfinished may carry on
 * by itself. Returns what was stopped, in sentences.
 */
export function stopStaleWork(db: Database, now: number): string[] {
  // No money moves here, so there is nothing to tell the ledger.
  const payments = createPaymentStore({ db, changes: createAnnouncer() }, () => {})
  const open = payments.outstanding()
  for (const { id } of open) payments.update(id, (record) => afterRestore(record, now))
  const quotes = open.filter(({ state }) => state === 'quoted')
  const requests = quotes.filter(({ request }) => request !== null).length

  const changes = db.run(
    `UPDATE job_steps SET state = 'failed', message = ?
     WHERE state = 'waiting' AND kind IN ('screens', 'playlists', 'campaigns')`,
    BULK_STOPPED,
  )
  const dated = haltAfterRestore(db)
  db.run(`UPDATE job_steps SET state = 'cancelled' WHERE state = 'waiting'`)
  // Without its hold, a cap that is off does not resume a campaign that a person may have paused.
  const guards = db.run(
    `UPDATE guards SET doc = json_replace(doc, '$.enabled', json('false'), '$.hold', NULL,
       '$.open', json('[]'))
     WHERE doc ->> 'enabled' OR doc ->> 'hold' IS NOT NULL`,
  )
  db.run('UPDATE guard_log SET undo = NULL WHERE undo IS NOT NULL')
  // They stay in the inbox, but were probably announced after the backup was made.
  db.run('UPDATE alerts SET delivery = NULL WHERE delivery IS NOT NULL')

  const counts: [number, string, string][] = [
    [quotes.length - requests, 'quote', 'cancelled'],
    [requests, 'offline signing request', 'left for you to check under Payments'],
    [changes, 'bulk change', 'stopped, to retry if still wanted'],
    [dated, 'dated change', 'halted, to go on with under Changes if still wanted'],
    [guards, 'guard', 'switched off. Check for campaigns that a cap left paused'],
  ]
  return counts
    .filter(([count]) => count > 0)
    .map(([count, noun, fate]) => `${plural(count, noun)} ${fate}.`)
}
