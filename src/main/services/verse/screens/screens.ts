import type { Ref } from '../../../../shared/contract/common.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import type { ScreenChange, screenMethods } from '../../../../shared/contract/screens.ts'
import { MINUTE, SECOND } from '../../../../shared/time.ts'
import { createEditor } from '../../../edits/editor.ts'
import { createMirror } from '../../../sync/mirror.ts'
import { toScreen } from '../../../venues/names.ts'
import type { VenueHandlers } from '../../../venues/venues.ts'
import { route, rowIfAny } from '../client.ts'
import { deleteRow, type Surface, type VerseParts } from '../surface.ts'
import { patch } from '../writes.ts'
import { createScreenAlerts } from './alerts.ts'
import { outageAttention } from './outages.ts'
import { pairingHandlers } from './pairing.ts'
import { screenQueries } from './queries.ts'
import { savedFilterHandlers } from './saved-filters.ts'
import { createUptime } from './uptime.ts'
import { screenBody, type ScreenDoc, wireScreen } from './wire.ts'

const topic = 'screens'
const root = '/screens'

export type Screens = ReturnType<typeof createScreens>

export function createScreens(parts: VerseParts) {
  const { db, verse } = parts
  const mirror = createMirror<ScreenDoc>(parts, {
    table: 'screens',
    topic,
    noun: 'screen',
    searchText: ({ label, id, venueId, platform }) => [label, id, venueId, platform].join('\n'),
  })

  const uptime = createUptime(parts, mirror)
  const alerts = createScreenAlerts(parts, mirror)

  const surface: Surface = {
    topic,
    root,
    everyMs: MINUTE,
    watchedEveryMs: 10 * SECOND,
    sync: (accountId, signal) =>
      alerts.after(accountId, () =>
        uptime.watching(accountId, () =>
          mirror.sync(accountId, () => verse.pages(accountId, { path: root, signal }, wireScreen)),
        ),
      ),
  }

  const editor = createEditor({
    mirror,
    asDoc: (change: ScreenChange) => change,
    send({ accountId, id }, change, options) {
      const request = {
        accountId,
        topic,
        path: route`/screens/${id}`,
        body: screenBody(change),
      } as const
      return patch(parts, request, options, rowIfAny(wireScreen))
    },
  })

  const handlers: Omit<Handlers<typeof screenMethods>, keyof VenueHandlers> = {
    ...screenQueries(db),
    ...pairingHandlers(parts, mirror),
    ...savedFilterHandlers(parts),
    'screens.uptime'({ days, ...ref }) {
      mirror.get(ref)
      return uptime.history(ref, days)
    },
    'screens.get': (ref) => toScreen(db, ref.accountId, mirror.get(ref)),
    'screens.update': async ({ accountId, id, ...change }) =>
      toScreen(db, accountId, (await editor.edit({ accountId, id }, change)).doc),
    'screens.unpair': (ref) => deleteRow(parts, surface, mirror, ref),
  }

  /** Mirrors what VERSE does to screens when their playlist is archived. */
  function releasePlaylist({ accountId, id }: Ref) {
    const playing = db.all<{ id: string }>(
      'SELECT id FROM screens WHERE account_id = ? AND playlist_id = ?',
      accountId,
      id,
    )
    db.transaction(() => {
      for (const screen of playing) {
        mirror.put(accountId, { ...mirror.get({ accountId, id: screen.id }), playlistId: null })
      }
    })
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
