import type { Ref } from '../../../../shared/contract/common.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import type { screenMethods } from '../../../../shared/contract/screens.ts'
import { isSetback } from '../../../../shared/errors.ts'
import { MINUTE, SECOND } from '../../../../shared/time.ts'
import { type ScreenDoc, storedScreen } from '../../../edits/docs.ts'
import { createMirror } from '../../../sync/mirror.ts'
import { toScreen } from '../../../venues/names.ts'
import type { VenueHandlers } from '../../../venues/venues.ts'
import type { Surface, VerseParts } from '../surface.ts'
import { deleteRow } from '../writes.ts'
import { createAdRatios } from './ad-ratio.ts'
import { createScreenAlerts } from './alerts.ts'
import { createScreenEdits } from './edits.ts'
import { createScreenList } from './list.ts'
import { outageAttention } from './outages.ts'
import { pairingHandlers } from './pairing.ts'
import { screenQueries } from './queries.ts'
import { savedFilterHandlers } from './saved-filters.ts'
import { createUptime } from './uptime.ts'

const topic = 'screens'
const root = '/screens'

export type Screens = ReturnType<typeof createScreens>

export function createScreens(parts: VerseParts) {
  const { db } = parts
  const mirror = createMirror<ScreenDoc>(parts, {
    table: 'screens',
    topic,
    noun: 'screen',
    shape: storedScreen,
    searchText: ({ label, id, venueId, platform }) => [label, id, venueId, platform].join('\n'),
  })

  const uptime = createUptime(parts, mirror)
  const alerts = createScreenAlerts(parts, mirror)

  const adRatios = createAdRatios(parts)
  const list = createScreenList(parts, mirror, adRatios)
  const { observer, editor } = createScreenEdits(parts, { mirror, list, adRatios })

  async function readList(accountId: string, signal: AbortSignal) {
    const pass = () =>
      mirror.sync(accountId, () => observer.polling(accountId, list.pages(accountId, { signal })))
    const report = await pass()
    // A later page may have shown the unit of figures on an earlier one.
    return adRatios.takeMisread(accountId) ? pass() : report
  }

  const surface: Surface = {
    topic,
    root,
    everyMs: MINUTE,
    watchedEveryMs: 10 * SECOND,
    sync: (accountId, signal) =>
      alerts.after(accountId, () => uptime.watching(accountId, () => readList(accountId, signal))),
  }

  const handlers: Omit<Handlers<typeof screenMethods>, keyof VenueHandlers> = {
    ...screenQueries(db),
    ...pairingHandlers(parts, observer, adRatios),
    ...savedFilterHandlers(parts),
    'screens.uptime'({ days, ...ref }) {
      mirror.get(ref)
      return uptime.history(ref, days)
    },
    'screens.get': (ref) => toScreen(db, ref.accountId, mirror.get(ref)),
    async 'screens.update'({ accountId, id, ...change }) {
      const { doc, warnings } = await editor.edit({ accountId, id }, change)
      return { ...toScreen(db, accountId, doc), warnings }
    },
    'screens.unpair': (ref) => deleteRow(parts, observer, root, ref),
  }

  /** Reads what the screens of an archived playlist play now. Returns warnings. */
  async function releasePlaylist({ accountId, id: playlistId }: Ref): Promise<string[]> {
    const playing = db.all<{ id: string }>(
      'SELECT id FROM screens WHERE account_id = ? AND playlist_id = ?',
      accountId,
      playlistId,
    )
    db.transaction(() => {
      for (const { id } of playing) mirror.forget({ accountId, id }, ['playlistId'])
      observer.intentions.removeAll(accountId, { playlistId })
    })
    try {
      if (playing.length > 0) await observer.read(accountId, playing, {})
      return []
    } catch (error) {
      if (!isSetback(error)) throw error
      return [`VERSE has not shown what its screens play now. ${error.message}`]
    }
  }

  return {
    surface,
    handlers,
    mirror,
    editor,
    venueChanged: alerts.reconsider,
    releasePlaylist,
    attention: () => outageAttention(db),
  }
}
