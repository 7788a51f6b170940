import type { Ref } from '../../../../shared/contract/common.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import type { ScreenChange, screenMethods } from '../../../../shared/contract/screens.ts'
import { MINUTE, SECOND } from '../../../../shared/time.ts'
import type { Lane } from '../../../net/lanes.ts'
import { createMirror } from '../../../sync/mirror.ts'
import { route, rowIfAny } from '../client.ts'
import { deleteRow, type Surface, type VerseParts } from '../surface.ts'
import { createScreenAlerts } from './alerts.ts'
import { outageAttention } from './outages.ts'
import { pairingHandlers } from './pairing.ts'
import { screenQueries, toScreen } from './queries.ts'
import { savedFilterHandlers } from './saved-filters.ts'
import { createUptime } from './uptime.ts'
import { venueHandlers } from './venues.ts'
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

  async function update(ref: Ref, change: ScreenChange, { lane }: { lane?: Lane } = {}) {
    const path = route`/screens/${ref.id}`
    const request = { method: 'PATCH', path, body: screenBody(change), topic, lane } as const
    const doc = await mirror.change(ref, change, () =>
      verse.write(ref.accountId, request, rowIfAny(wireScreen)),
    )
    return toScreen(db, ref.accountId, doc)
  }

  const handlers: Handlers<typeof screenMethods> = {
    ...screenQueries(db),
    ...pairingHandlers(parts, mirror),
    ...venueHandlers(parts, alerts.reconsider),
    ...savedFilterHandlers(parts),
    'screens.uptime'({ days, ...ref }) {
      mirror.get(ref)
      return uptime.history(ref, days)
    },
    'screens.get': (ref) => toScreen(db, ref.accountId, mirror.get(ref)),
    'screens.update': ({ accountId, id, ...change }) => update({ accountId, id }, change),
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
    update,
    releasePlaylist,
    attention: () => outageAttention(db),
  }
}
