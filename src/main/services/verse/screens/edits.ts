import type { ScreenChange } from '../../../../shared/contract/screens.ts'
import { hasCode, PlacardError } from '../../../../shared/errors.ts'
import { type ScreenDoc, storedScreenEdit } from '../../../edits/docs.ts'
import { createEditor } from '../../../edits/editor.ts'
import { type Fields, overlaid, quoted, type Shown } from '../../../edits/fields.ts'
import { createObserver } from '../../../edits/observer.ts'
import type { Database } from '../../../store/database.ts'
import type { Mirror } from '../../../sync/mirror.ts'
import { playlistName, venueName } from '../../../venues/names.ts'
import type { VerseParts } from '../surface.ts'
import { patch } from '../writes.ts'
import { type AdRatios, UNKNOWN_UNIT } from './ad-ratio.ts'
import type { ScreenList } from './list.ts'
import { screenBody, wirePartialScreen } from './wire.ts'

const topic = 'screens'

const named = (name: string | null, id: string) =>
  name && name !== id ? `${quoted(name)} [${id}]` : id

function screenFields(db: Database, adRatios: AdRatios): Fields<ScreenDoc, ScreenChange> {
  return {
    label: { label: 'label', of: (row) => row.label, describe: quoted },
    venueId: {
      label: 'venue',
      of: (row) => row.venueId,
      describe: (id, accountId) => named(venueName(db, { accountId, id }), id),
    },
    adRatio: {
      label: 'ad ratio',
      of: (row) => row.adRatio,
      // Until the unit is known, no figure but 0 shows what the screen does.
      matches: (asked, shown, _, accountId) =>
        shown === 0 || adRatios.hasUnit(accountId) ? Math.abs(asked - shown) < 1e-6 : undefined,
      describe: (share) => `${Math.round(share * 10_000) / 100}%`,
      storedAs: ['adRatio'],
    },
    playlistId: {
      label: 'playlist',
      of: (row) => row.playlistId,
      describe: (id, accountId) =>
        id === null ? 'the venue’s default' : named(playlistName(db, { accountId, id }), id),
      storedAs: ['playlistId'],
    },
  }
}

function completeScreen(shown: Shown<ScreenDoc>): ScreenDoc | undefined {
  const { id, venueId, status } = shown
  if (venueId === undefined || status === undefined) return undefined
  const blank = { label: id, platform: null, lastSeenAt: null, sensePaired: false }
  return overlaid<ScreenDoc>({ id, venueId, status, ...blank }, shown)
}

export function createScreenEdits(
  parts: VerseParts,
  { mirror, list, adRatios }: { mirror: Mirror<ScreenDoc>; list: ScreenList; adRatios: AdRatios },
) {
  const observer = createObserver<ScreenDoc, ScreenChange>(parts, {
    service: 'VERSE',
    noun: 'screen',
    topic,
    mirror,
    fields: screenFields(parts.db, adRatios),
    shape: storedScreenEdit,
    complete: completeScreen,
    read: list.search,
  })

  const editor = createEditor(parts, observer, {
    async send(sending) {
      const { target, change } = sending
      const ratio =
        change.adRatio === undefined ? undefined : adRatios.write(target.accountId, change.adRatio)
      const request = { topic, root: '/screens', row: wirePartialScreen } as const
      const body = screenBody(change, ratio?.figure)
      const reply = await patch(parts, { ...request, body }, sending).catch((error: unknown) => {
        if (!ratio?.isGuess || !hasCode(error, 'service_rejected')) throw error
        throw new PlacardError(error.code, `${error.message} ${UNKNOWN_UNIT}`)
      })
      const [shown] = adRatios.read(target.accountId, reply.shown ? [reply.shown] : [])
      // Where VERSE shows no ratio at all, nothing can settle the unit.
      const isVisible =
        reply.shown?.adFigure !== undefined || mirror.find(target)?.adRatio !== undefined
      const caveat = isVisible
        ? UNKNOWN_UNIT
        : 'It was sent as a share from 0 to 1, which is assumed to be VERSE’s unit.'
      return { ...reply, shown, caveat: ratio?.isGuess ? caveat : undefined }
    },
  })

  return { observer, editor }
}
