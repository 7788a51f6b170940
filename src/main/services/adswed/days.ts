import { z } from 'zod'
import type { DateRange } from '../../../shared/date-range.ts'
import { toMoney, toUnits } from '../../../shared/money.ts'
import { putRow } from '../../store/put-row.ts'
import { createSnapshots } from '../../store/snapshots.ts'
import { stored } from '../../store/stored.ts'
import type { Parts } from './parts.ts'
import type { Counted } from './wire.ts'

export interface ReportedDay {
  day: string
  conversions: number
  chargebacks: number
  /** In USD, after chargebacks. */
  revenue: string
}

const storedMark = stored('offerwall report’s age', z.object({ postbackId: z.int() }))

export type Days = ReturnType<typeof createDays>

/** The Report API's daily figures, as last polled. */
export function createDays(parts: Pick<Parts, 'db' | 'clock' | 'checkTimes'>) {
  const { db } = parts
  const marks = createSnapshots(parts, 'offerwall-last-postback', { shape: storedMark })
  const markOf = (accountId: string) => ({ accountId, id: 'days' })
  const within = (accountId: string | undefined, { from, to }: DateRange) =>
    db.all<ReportedDay>(
      `SELECT day, conversions, chargebacks, revenue FROM offerwall_days
       WHERE (?1 IS NULL OR account_id = ?1) AND day BETWEEN ?2 AND ?3 ORDER BY day`,
      accountId ?? null,
      from,
      to,
    )

  return {
    within,
    /** The newest postback that had come when the figures were asked for. */
    lastPostback: (accountId: string) => marks.get(markOf(accountId))?.postbackId ?? 0,
    /** Returns whether it has changed. */
    saveLastPostback: (accountId: string, postbackId: number) =>
      marks.put(markOf(accountId), { postbackId }),
    /** Returns whether the day's figures have changed. */
    save: (accountId: string, day: string, { conversions, chargebacks, revenue }: Counted) =>
      putRow(db, 'offerwall_days', {
        account_id: accountId,
        day,
        conversions,
        chargebacks,
        revenue: revenue.amount,
      }),
    revenue(accountId: string | undefined, range: DateRange) {
      const sum = (rows: ReportedDay[]) =>
        toMoney(
          rows.reduce((total, row) => total + toUnits(row.revenue), 0n),
          'USD',
        )
      const rows = within(accountId, range)
      const days = [...Map.groupBy(rows, ({ day }) => day)]
      return {
        revenue: sum(rows),
        days: days.map(([day, sites]) => ({ day, revenue: sum(sites) })),
      }
    },
  }
}
