import { z } from 'zod'
import { PlacardError } from '../../../shared/errors.ts'
import { formatCount } from '../../../shared/figures.ts'
import { DAY, MINUTE, toInstant } from '../../../shared/time.ts'
import { blanksIn, describeBlanks } from '../../net/blank-fields.ts'
import { isUsualPageSize, SMALLEST_PAGE } from '../../net/paging.ts'
import { firstProblem } from '../../net/reply.ts'
import { createSnapshots } from '../../store/snapshots.ts'
import { stored } from '../../store/stored.ts'
import type { Job, JobReport } from '../../sync/job.ts'
import { joinShortfalls, NO_SHORTFALL, shortfall, shortfallOf } from '../../sync/shortfall.ts'
import { CLOCK_MARGIN_MS } from './assumptions.ts'
import { clientFor, OFFERS_PER_PAGE, SERVICE } from './client.ts'
import type { OfferStore } from './offer-store.ts'
import type { Parts } from './parts.ts'
import { offerId, offerRow } from './wire.ts'

/** One reading of the catalogue: whole, or of what has changed `since`. */
const passSchema = z.object({
  startedAt: z.number(),
  since: z.string().optional(),
  offset: z.number(),
  /** The last page's first offer, to notice a service that sends one page again and again. */
  firstId: z.string().optional(),
  /** The largest page so far, and the most offers that any reply said there are. */
  pageSize: z.number().optional(),
  total: z.number().optional(),
  /** An offer with no readable id could be any of the ones that seem to be withdrawn. */
  hasNameless: z.boolean().optional(),
  shortfall: shortfall.optional(),
})
type Pass = z.infer<typeof passSchema>

const progressSchema = z.object({
  pass: passSchema.optional(),
  /** When the last finished pass began, and the last whole one. */
  readAt: z.number().optional(),
  wholeAt: z.number().optional(),
  waitsUntil: z.number().optional(),
  /** How the last whole pass fell short, which a pass over changes does not mend. */
  shortfall: shortfall.optional(),
})
type Progress = z.infer<typeof progressSchema>
const storedProgress = stored('position in the offers', progressSchema)

/** Only a whole pass shows that an offer has been withdrawn. */
const WHOLE_EVERY_MS = DAY

function nextPass({ readAt, wholeAt }: Progress, now: number): Pass {
  const pass = { startedAt: Math.round(now), offset: 0 }
  if (!readAt || !wholeAt || readAt > now || now - wholeAt >= WHOLE_EVERY_MS) return pass
  return { ...pass, since: toInstant(readAt - CLOCK_MARGIN_MS) }
}

/** Whether the pass, which has just read a page of this many rows, should ask for another. */
function goesOn({ offset, total, pageSize = 0, since }: Pass, rows: number): boolean {
  if (rows === 0) return false
  if (total !== undefined) return offset < total
  if (rows < pageSize) return false
  // Requests are few, so a short page is checked only if it looks full, or deletions rest on it.
  return rows >= OFFERS_PER_PAGE || isUsualPageSize(rows) || (!since && rows >= SMALLEST_PAGE)
}

export function createCatalogue(parts: Parts, store: OfferStore) {
  const { db, clock, changes } = parts
  const progresses = createSnapshots(parts, 'offer-sync', { shape: storedProgress })

  /** Without the time at which it was stored, which would make every note differ from the last. */
  function progressOf(accountId: string): Progress {
    const kept: Progress = progresses.get({ accountId, id: '' }) ?? {}
    const { pass, readAt, wholeAt, waitsUntil } = kept
    return { pass, readAt, wholeAt, waitsUntil, shortfall: kept.shortfall }
  }

  function note(accountId: string, change: Progress) {
    const progress = { ...progressOf(accountId), ...change }
    if (progresses.put({ accountId, id: '' }, progress)) changes.announce('offers')
  }

  /** An unreadable offer keeps its stored version. */
  function saveRows(accountId: string, rows: unknown[], { startedAt, since }: Pass) {
    let [hasNews, hasNameless] = [false, false]
    const skipped = rows.flatMap((row) => {
      const offer = offerRow.safeParse(row)
      if (offer.success) {
        if (store.save(accountId, offer.data, since ? undefined : startedAt)) hasNews = true
        return []
      }
      const id = offerId.safeParse(row).data
      if (!id) hasNameless = true
      else if (!since) store.keep({ accountId, id }, startedAt)
      return [`offer ${id ?? 'with no id'} (${firstProblem(offer.error)})`]
    })
    const gaps = describeBlanks(`${SERVICE}’s list of offers`, blanksIn(rows, offerRow))
    return { hasNews, hasNameless, shortfall: shortfallOf({ skipped, gaps }) }
  }

  /** A pass that ends short of the stated total deletes nothing, and is made again next time. */
  function finish(accountId: string, pass: Pass) {
    const { startedAt, since, offset, total = 0, shortfall: found = NO_SHORTFALL } = pass
    if (offset < total) {
      const gap = `${SERVICE} sent ${formatCount(offset)} offers, and says that there are ${formatCount(total)}.`
      const cut = { ...found, gaps: [gap, ...found.gaps] }
      return note(accountId, { pass: undefined, wholeAt: undefined, shortfall: cut })
    }
    if (since) {
      const earlier = progressOf(accountId).shortfall ?? NO_SHORTFALL
      const both = joinShortfalls(earlier, found)
      return note(accountId, { pass: undefined, readAt: startedAt, shortfall: both })
    }
    if (!pass.hasNameless) store.dropUnseen(accountId, startedAt)
    note(accountId, { pass: undefined, readAt: startedAt, wholeAt: startedAt, shortfall: found })
  }

  /** Stores a page, and returns the pass if it has further to go. */
  function takePage(
    accountId: string,
    before: Pass,
    page: { rows: unknown[]; total: number | null },
  ) {
    const { rows, total } = page
    const saved = saveRows(accountId, rows, before)
    const pass: Pass = {
      ...before,
      offset: before.offset + rows.length,
      firstId: offerId.safeParse(rows[0]).data,
      pageSize: Math.max(before.pageSize ?? 0, rows.length),
      total: total ?? before.total,
      hasNameless: before.hasNameless === true || saved.hasNameless,
      shortfall: joinShortfalls(before.shortfall ?? NO_SHORTFALL, saved.shortfall),
    }
    if (goesOn(pass, rows.length)) {
      note(accountId, { pass })
      return pass
    }
    // With no news in its one page, the next pass may as well ask from the same time.
    const isQuiet = pass.since && !saved.hasNews && before.offset === 0
    if (!isQuiet || saved.shortfall.skippedCount > 0) finish(accountId, pass)
    return undefined
  }

  /** Never waits for the hourly limit: it reads the pages that fit, and says when to go on. */
  async function sync(accountId: string, signal: AbortSignal): Promise<JobReport> {
    const client = clientFor(parts, accountId)
    const begun = progressOf(accountId).pass ?? nextPass(progressOf(accountId), clock.now())
    for (let next: Pass | undefined = begun; next;) {
      const pass: Pass = next
      const waitMs = client.offersFreeIn()
      note(accountId, { waitsUntil: waitMs > 0 ? clock.now() + waitMs : undefined })
      if (waitMs > 0) return { ...standing(accountId), fetchedNothing: true, againInMs: waitMs }

      const page = await client.offers(pass.offset, pass.since, signal)
      const firstId = offerId.safeParse(page.rows[0]).data
      if (firstId && firstId === pass.firstId) {
        if (pass.total !== undefined || isUsualPageSize(page.rows.length)) {
          note(accountId, { pass: undefined })
          const message = `${SERVICE} sent the same page of offers twice, so the catalogue may be incomplete.`
          throw new PlacardError('bad_reply', message)
        }
        // A service that does not page sends its whole catalogue again.
        page.rows = []
      }
      next = db.transaction(() => takePage(accountId, pass, page))
    }
    return standing(accountId)
  }

  function standing(accountId: string) {
    const { pass, wholeAt, shortfall: known = NO_SHORTFALL } = progressOf(accountId)
    if (wholeAt || !pass) return known
    const gap = `${formatCount(pass.offset)} offers have been read so far. The rest wait for ${SERVICE}’s hourly limit.`
    return { ...known, gaps: [gap] }
  }

  return {
    job: (accountId: string): Job => ({
      name: 'offers',
      topic: 'offers',
      everyMs: 30 * MINUTE,
      leastBackoffMs: 10 * MINUTE,
      run: (signal) => sync(accountId, signal),
    }),
    describe(accountId: string) {
      const { wholeAt, waitsUntil = 0 } = progressOf(accountId)
      return {
        countries: store.valuesOf(accountId, 'countries'),
        devices: store.valuesOf(accountId, 'devices'),
        isPartial: !wholeAt,
        waitsUntil: waitsUntil > clock.now() ? toInstant(waitsUntil) : null,
      }
    },
  }
}
