import { pageOf, warningsOf } from '../../../../shared/contract/common.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import type { reportMethods, Scan, ScanQuery } from '../../../../shared/contract/reports.ts'
import { inDaypart } from '../../../../shared/daypart.ts'
import { createSnapshots } from '../../../store/snapshots.ts'
import { reportParameters } from '../assumptions.ts'
import type { VerseParts } from '../surface.ts'
import { type Names, namesIn } from './names.ts'
import { storedScanLog } from './stored.ts'
import { type ScanDoc, wireScan } from './wire.ts'

export const SCAN_LOG = 'scan-log'

const SHOWN_SCANS = 1000
const MAX_LOG_PAGES = 30
const KEPT_LOGS = 20

/** The daypart is left to `matches`, which is sure to run it overnight and in the stated zone. */
export function scanRequest({ range, campaignId, venueId, city }: ScanQuery) {
  const query = { ...range, ...reportParameters({ campaignId, venueId, city }) }
  return { path: '/reporting/scans', query }
}

const agrees = (wanted: string | undefined, given: string | null | undefined) =>
  !wanted || !given || wanted === given

/** VERSE documents no filters for scans, so each is checked again here in case it was ignored. */
export function matches(query: ScanQuery, scan: ScanDoc): boolean {
  const day = scan.at.slice(0, 10)
  return (
    day >= query.range.from &&
    day <= query.range.to &&
    agrees(query.campaignId, scan.campaignId) &&
    agrees(query.venueId, scan.venueId) &&
    agrees(query.city, scan.city?.toLowerCase()) &&
    (!query.daypart || inDaypart(scan.at, query.daypart))
  )
}

const named = (names: Names, scan: ScanDoc): Scan => ({
  ...scan,
  campaign: names.campaign(scan.campaignId),
  creative: names.creative(scan.creativeId),
  venue: names.venue(scan.venueId),
})

function refOf({ accountId, range, campaignId, venueId, city, daypart }: ScanQuery) {
  const key = [range.from, range.to, campaignId, venueId, city, daypart?.start, daypart?.end]
  return { accountId, id: JSON.stringify(key) }
}

export function scanLogHandlers(
  parts: VerseParts,
): Pick<Handlers<typeof reportMethods>, 'reports.scans' | 'reports.fetchScans'> {
  const { db, verse, changes } = parts
  const cache = createSnapshots(parts, SCAN_LOG, { shape: storedScanLog, keep: KEPT_LOGS })

  async function readLog(query: ScanQuery) {
    const request = { ...scanRequest(query), lane: 'click' } as const
    const scans: ScanDoc[] = []
    let [pages, skipped, isPartial] = [0, 0, false]
    let gaps: string[] | undefined
    for await (const page of verse.pages(query.accountId, request, wireScan)) {
      scans.push(...page.docs.filter((scan) => matches(query, scan)))
      skipped += page.skipped.length
      gaps = page.gaps
      isPartial = scans.length > SHOWN_SCANS || ++pages > MAX_LOG_PAGES || page.end === 'cut'
      if (isPartial) break
    }
    return { scans: scans.slice(0, SHOWN_SCANS), skipped, isPartial, ...warningsOf(gaps) }
  }

  return {
    'reports.scans'(query) {
      const log = cache.get(refOf(query))
      const names = namesIn(db, query.accountId)
      const { total, rows } = pageOf(log?.scans ?? [], query)
      return {
        total,
        rows: rows.map((scan) => named(names, scan)),
        isPartial: log?.isPartial ?? false,
        skipped: log?.skipped ?? 0,
        fetchedAt: log?.fetchedAt ?? null,
        ...warningsOf(log?.warnings),
      }
    },
    async 'reports.fetchScans'(query) {
      const log = await readLog(query)
      cache.put(refOf(query), log)
      changes.announce('reports')
      return warningsOf(log.warnings)
    },
  }
}
