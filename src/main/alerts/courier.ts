import type { AlertKind } from '../../shared/alert-kinds.ts'
import type { Notice } from '../../shared/contract/events.ts'
import type { Database } from '../store/database.ts'
import { type AlertKey, UNSETTLED } from './inbox.ts'
import {
  isHeld,
  isTailOf,
  noticesFor,
  summaryOf,
  type Untold,
  type Wave,
  WAVE_SIZE,
} from './notices.ts'
import { levelOf, type Settings } from './settings.ts'
import type { UnstoredAlerts } from './unstored.ts'

type Row = Omit<Untold, 'settled'> &
  AlertKey & { id: number; settled: number; delivery: 'due' | 'held' }

const toUntold = (row: Row): Untold => ({ ...row, settled: row.settled === 1 })

/** Decides what the alerts that are waiting come to, and marks them as told or held. */
export function createCourier(db: Database, settings: Settings, unstored: UnstoredAlerts) {
  const waves = new Map<AlertKind, Wave>()

  function withoutTails(rows: Row[], now: number): Row[] {
    return [...Map.groupBy(rows, ({ kind }) => kind)].flatMap(([kind, same]) => {
      if (isTailOf(waves.get(kind), same.length, now)) return []
      if (same.length >= WAVE_SIZE) waves.set(kind, { at: now, size: same.length })
      return same
    })
  }

  const undelivered = () =>
    db.all<Row>(
      `SELECT id, kind, account_id accountId, subject, title, body, path, mention, delivery,
         NOT (${UNSETTLED}) settled
       FROM alerts INDEXED BY alerts_undelivered WHERE delivery IS NOT NULL ORDER BY id`,
    )

  function markGoing(now: number): Row[] {
    const waiting = undelivered()
    if (waiting.length === 0) return []
    const preferences = settings.read()
    const holds = {
      notify: isHeld(preferences, 'notify', now),
      urgent: isHeld(preferences, 'urgent', now),
    }

    const going: Row[] = []
    for (const row of waiting) {
      const level = levelOf(preferences, row.kind)
      const wanted = level === 'notify' || level === 'urgent'
      const held = wanted && holds[level]
      if (wanted && !held) going.push(row)
      const delivery = held ? 'held' : null
      if (delivery !== row.delivery)
        db.run('UPDATE alerts SET delivery = ? WHERE id = ?', delivery, row.id)
    }
    return going
  }

  function toNotices(going: Row[], now: number): Notice[] {
    const untold = going.filter((row) => !unstored.wasTold(row))
    const { due = [], held = [] } = Object.groupBy(untold, ({ delivery }) => delivery)
    return [
      ...(held.length > 0 ? [summaryOf(held.map(toUntold))] : []),
      ...noticesFor(withoutTails(due, now).map(toUntold)),
    ]
  }

  return { undelivered, collect: (now: number) => toNotices(markGoing(now), now) }
}
