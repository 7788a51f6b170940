import type { ScreenChange } from '../../../../shared/contract/screens.ts'
import { hasCode } from '../../../../shared/errors.ts'
import type { ScreenDoc } from '../../../edits/docs.ts'
import type { Reading, ReadOptions, Sought } from '../../../edits/entity.ts'
import type { Mirror } from '../../../sync/mirror.ts'
import { SCREEN_FIELDS } from '../assumptions.ts'
import { findRows, pagesOf } from '../find-rows.ts'
import type { VerseParts } from '../surface.ts'
import type { AdRatios } from './ad-ratio.ts'
import { wireScreen } from './wire.ts'

export type ScreenList = ReturnType<typeof createScreenList>

/** VERSE has no route for one screen, so each is read from the list. */
export function createScreenList(
  { db, verse }: VerseParts,
  mirror: Mirror<ScreenDoc>,
  adRatios: AdRatios,
) {
  async function* pages(accountId: string, request: ReadOptions & { venueId?: string }) {
    const { lane, signal, venueId } = request
    const list = { path: '/screens', query: { [SCREEN_FIELDS.venueId]: venueId }, lane, signal }
    for await (const page of verse.pages(accountId, list, wireScreen)) {
      const docs: ScreenDoc[] = adRatios.read(accountId, page.docs)
      // Where the list does give a setting, a row without a usable one no longer has the stored one.
      const hasRatios = page.docs.some(({ adFigure }) => adFigure !== undefined)
      const hasPlaylists = docs.some(({ playlistId }) => playlistId !== undefined)
      for (const { id, adRatio, playlistId } of docs) {
        if (hasRatios && adRatio === undefined) mirror.forget({ accountId, id }, ['adRatio'])
        if (hasPlaylists && playlistId === undefined)
          mirror.forget({ accountId, id }, ['playlistId'])
      }
      yield { ...page, docs }
    }
  }

  /** Reads the whole list or the screens' venues, whichever is shorter, and the other for any left. */
  async function search(accountId: string, sought: Sought<ScreenChange>[], options: ReadOptions) {
    const request = { ...options, lane: options.lane ?? 'click' }
    const found: Reading<ScreenDoc> = { rows: new Map(), isWhole: false, isFullest: true }
    const missing = () => sought.filter(({ id }) => !found.rows.has(id))
    const venueOf = ({ id, asked }: Sought<ScreenChange>) =>
      asked?.venueId ?? mirror.find({ accountId, id })?.venueId
    const venues = Map.groupBy(sought, venueOf)

    async function look(among: Sought<ScreenChange>[], venueId?: string) {
      const left = among.filter(({ id }) => !found.rows.has(id))
      if (left.length === 0) return true
      const reading = await findRows<ScreenDoc>(pages(accountId, { ...request, venueId }), left)
      for (const [id, row] of reading.rows) found.rows.set(id, row)
      return reading.isWhole
    }

    async function lookByVenue() {
      try {
        for (const [venueId, screens] of venues) if (venueId) await look(screens, venueId)
      } catch (error) {
        // The filter's name is a guess, and so is a new venue's id.
        if (!hasCode(error, 'service_rejected', 'not_found')) throw error
      }
    }

    const isByVenueFirst = venues.size < pagesOf(db, 'screens', accountId)
    if (isByVenueFirst) await lookByVenue()
    found.isWhole = await look(missing())
    if (!found.isWhole && !isByVenueFirst) await lookByVenue()
    return found
  }

  return { pages, search }
}
