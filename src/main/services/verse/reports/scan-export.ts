import type { Handlers } from '../../../../shared/contract/define.ts'
import type { reportMethods, ScanExport, ScanQuery } from '../../../../shared/contract/reports.ts'
import { boundsOf, REPORT_ZONE } from '../../../../shared/date-range.ts'
import { hasCode, PlacardError } from '../../../../shared/errors.ts'
import { SECOND } from '../../../../shared/time.ts'
import { cancelled } from '../../../clock.ts'
import { type CsvColumns, csvFile } from '../../../files/csv.ts'
import type { VerseParts } from '../surface.ts'
import { type Names, namesIn } from './names.ts'
import { matches, scanRequest } from './scans.ts'
import { type ScanDoc, wireScan } from './wire.ts'

const MAX_RUNNING = 3
const MAX_PAGES = 15_000
const PROGRESS_EVERY_MS = SECOND

/** A long export cannot be resumed, so it sits out about two minutes of outage before giving up. */
const OUTAGE_RETRIES = 6

const columnsWith = (names: Names): CsvColumns<ScanDoc> => ({
  Id: (scan) => scan.id,
  [`At (${REPORT_ZONE})`]: (scan) => scan.at,
  'Campaign id': (scan) => scan.campaignId,
  Campaign: (scan) => names.campaign(scan.campaignId),
  'Creative id': (scan) => scan.creativeId,
  Creative: (scan) => names.creative(scan.creativeId),
  'Venue id': (scan) => scan.venueId,
  Venue: (scan) => names.venue(scan.venueId),
  'Screen id': (scan) => scan.screenId,
  City: (scan) => scan.city,
  Daypart: (scan) => scan.daypart,
})

type ExportMethod = 'reports.exportScans' | 'reports.scanExports' | 'reports.cancelScanExport'

/** Scans go from VERSE's pages straight into the file: none is stored, and one page is held. */
export function scanExportHandlers(
  parts: VerseParts,
): Pick<Handlers<typeof reportMethods>, ExportMethod> {
  const { db, clock, verse, changes, downloads, closing } = parts
  const jobs = new Map<string, { progress: ScanExport; stop: AbortController }>()

  /** How much of the range lies between two scans, whichever way the log runs. */
  function covered({ range }: ScanQuery, first: ScanDoc, last: ScanDoc): number {
    const { since, until } = boundsOf(range)
    const span = Math.max(1, Math.min(until, clock.now()) - since)
    return Math.min(1, Math.abs(Date.parse(first.at) - Date.parse(last.at)) / span)
  }

  async function* read(query: ScanQuery, progress: ScanExport, signal: AbortSignal) {
    const request = {
      ...scanRequest(query),
      signal,
      lane: 'history' as const,
      outageRetries: OUTAGE_RETRIES,
    }
    let first: ScanDoc | undefined
    let [pages, announcedAt] = [0, -Infinity]
    for await (const { docs, skipped, end, gaps = [] } of verse.pages(
      query.accountId,
      request,
      wireScan,
    )) {
      if (signal.aborted) throw cancelled()
      if (++pages > MAX_PAGES) {
        const message = 'An export reads at most 1,500,000 scans. Export a shorter range at a time.'
        throw new PlacardError('too_large', message)
      }
      // A file cannot say that it is cut short, so there is none.
      if (end === 'cut') throw new PlacardError('bad_reply', gaps.join(' '))
      if (gaps.length > 0) progress.warnings = gaps
      const scans = docs.filter((scan) => matches(query, scan))
      const last = docs.at(-1)
      first ??= docs[0]
      progress.written += scans.length
      progress.skipped += skipped.length
      if (first && last) progress.covered = covered(query, first, last)
      if (clock.now() - announcedAt >= PROGRESS_EVERY_MS) {
        announcedAt = clock.now()
        changes.announce('scanExports')
      }
      yield scans
    }
  }

  async function* run(query: ScanQuery, name: string) {
    for (const [id, { progress }] of jobs) if (progress.state !== 'running') jobs.delete(id)
    const stop = new AbortController()
    const progress: ScanExport = {
      id: crypto.randomUUID(),
      accountId: query.accountId,
      name,
      state: 'running',
      written: 0,
      skipped: 0,
      covered: 0,
      problem: null,
    }
    jobs.set(progress.id, { progress, stop })
    changes.announce('scanExports')
    try {
      yield* read(query, progress, AbortSignal.any([stop.signal, closing]))
      progress.state = 'done'
      progress.covered = 1
    } catch (error) {
      if (!hasCode(error, 'cancelled')) {
        progress.state = 'failed'
        progress.problem =
          error instanceof PlacardError ? error.message : 'The file could not be written.'
      }
      throw error
    } finally {
      // Also reached when the reader walks away, as a browser does on cancelling its download.
      if (progress.state === 'running') progress.state = 'cancelled'
      stop.abort()
      changes.announce('scanExports')
    }
  }

  const all = () => [...jobs.values()].map(({ progress }) => ({ ...progress }))

  return {
    async 'reports.exportScans'(query) {
      if (all().filter(({ state }) => state === 'running').length >= MAX_RUNNING) {
        const message = `${MAX_RUNNING} scan exports are running. Wait for one, or cancel it.`
        throw new PlacardError('conflict', message)
      }
      // A refusal is given now, in words, and not as a broken download.
      const { path, query: asked } = scanRequest(query)
      await verse.sendFor(query.accountId, { path, query: { ...asked, limit: '1' } })
      const name = `scans-${query.range.from}-to-${query.range.to}`
      const columns = columnsWith(namesIn(db, query.accountId))
      return downloads.offer(csvFile(name, columns, () => run(query, `${name}.csv`)))
    },
    'reports.scanExports': () => ({ exports: all() }),
    'reports.cancelScanExport'({ id }) {
      const job = jobs.get(id)
      if (job?.progress.state === 'running') {
        job.progress.state = 'cancelled'
        job.stop.abort()
      } else jobs.delete(id)
      changes.announce('scanExports')
    },
  }
}
