import { z } from 'zod'
import { plural } from '../../shared/plural.ts'
import type { Clock } from '../clock.ts'
import { createSnapshots } from '../store/snapshots.ts'
import { stored } from '../store/stored.ts'
import type { JobReport } from './job.ts'
import type { SyncRecords } from './last-syncs.ts'

export const shortfall = z.object({
  skipped: z.array(z.string()),
  skippedCount: z.number(),
  gaps: z.array(z.string()),
})

/** How a job's last read fell short of all that the service holds. */
export type Shortfall = z.infer<typeof shortfall>

const storedShortfall = stored('sync report', shortfall)
const MOST_LISTED = 20
export const NO_SHORTFALL: Shortfall = { skipped: [], skippedCount: 0, gaps: [] }

export function shortfallOf(report: Pick<JobReport, 'skipped' | 'skippedCount' | 'gaps'>) {
  const { skipped, skippedCount = skipped.length, gaps = [] } = report
  return {
    skipped: skipped.slice(0, MOST_LISTED),
    skippedCount,
    gaps: [...new Set(gaps)].slice(0, MOST_LISTED),
  }
}

/** A row that both list counts once. */
export function joinShortfalls(a: Shortfall, b: Shortfall): Shortfall {
  const fresh = b.skipped.filter((row) => !a.skipped.includes(row))
  return shortfallOf({
    skipped: [...a.skipped, ...fresh],
    skippedCount: a.skippedCount + b.skippedCount - (b.skipped.length - fresh.length),
    gaps: [...a.gaps, ...b.gaps],
  })
}

export function describeShortfall({ skipped, skippedCount, gaps }: Shortfall): string[] {
  if (skippedCount === 0) return gaps
  return [...gaps, `${plural(skippedCount, 'row')} could not be read. The first is ${skipped[0]}.`]
}

/** One job's shortfall. It is stored, because the rows that it speaks of outlast a restart. */
export function trackShortfall(
  parts: SyncRecords & { clock: Clock },
  accountId: string,
  job: string,
) {
  const saved = createSnapshots(parts, 'shortfall', { shape: storedShortfall })
  const ref = { accountId, id: job }
  let current = shortfallOf(saved.get(ref) ?? NO_SHORTFALL)
  return {
    get: (): Shortfall => current,
    /** Returns whether it differs from the last. */
    set(next: Shortfall): boolean {
      if (JSON.stringify(next) === JSON.stringify(current)) return false
      if (describeShortfall(next).length === 0) saved.remove(ref)
      else saved.put(ref, next)
      current = next
      return true
    },
  }
}
