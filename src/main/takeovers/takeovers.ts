import { MAX_BULK_ITEMS } from '../../shared/contract/bulk.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import type { Screen } from '../../shared/contract/screens.ts'
import type { takeoverMethods, TakeoverScope } from '../../shared/contract/takeovers.ts'
import { invalidField } from '../../shared/errors.ts'
import { requireWritable } from '../accounts/writable.ts'
import type { ChangeRow } from '../changes/plan.ts'
import type { TakeoverParts } from './context.ts'
import { createEnding } from './ending.ts'
import { createMessages } from './messages.ts'
import { createProgress } from './progress.ts'
import { createTakeoverStore } from './store.ts'

/** Those online go first, since only they can show it now. */
const rowsFor = (screens: Screen[], playlistId: string): ChangeRow[] =>
  screens
    .toSorted((a, b) => Number(b.status === 'online') - Number(a.status === 'online'))
    .map(({ accountId, id }) => ({
      kind: 'screens',
      accountId,
      id,
      after: { playlistId, adRatio: 0 },
    }))

/** A takeover is an urgent change that holds its screens until it is put back. */
export function createTakeovers(parts: TakeoverParts): Handlers<typeof takeoverMethods> {
  const { accounts, platform, bulk, timetable, methods } = parts
  const store = createTakeoverStore(parts)
  const messages = createMessages(parts)
  const progress = createProgress(parts)
  const end = createEnding(parts, store)
  const get = (id: string) => progress.present(store.get(id))

  async function screensIn({ accountId, where, screenIds }: TakeoverScope): Promise<Screen[]> {
    accounts.get(accountId, 'verse')
    for (const id of screenIds ?? []) platform.screens.get({ accountId, id })
    const order = { sort: 'venue', descending: false, offset: 0, limit: MAX_BULK_ITEMS } as const
    const { total, rows } = await methods['screens.list']({ ...where, accountId, ...order })
    if (total > MAX_BULK_ITEMS)
      throw invalidField(
        'where',
        'A takeover covers at most 50,000 screens. Make one for each tag.',
      )
    const named = screenIds && new Set(screenIds)
    return named ? rows.filter(({ id }) => named.has(id)) : rows
  }

  async function contentOf(accountId: string, playlistId?: string, messageId?: string) {
    if (messageId && !playlistId) return messages.playlistOf({ accountId, id: messageId })
    if (!playlistId || messageId)
      throw invalidField('playlistId', 'Give either a playlist or a prepared message.')
    const ref = { accountId, id: playlistId }
    // It may have been made at VERSE a moment ago, for this very purpose.
    if (!platform.playlists.find(ref)) await parts.scheduler.runNow(accountId, ['playlists'])
    return { playlistId, name: platform.playlists.get(ref).name }
  }

  return {
    async 'takeovers.preview'(scope) {
      const screens = await screensIn(scope)
      const count = (isSo: (screen: Screen) => boolean) => screens.filter(isSo).length
      return {
        screens: screens.length,
        venues: new Set(screens.map(({ venueId }) => venueId)).size,
        offline: count(({ status }) => status !== 'online'),
        taken: store.active(scope.accountId).length > 0 ? count(bulk.isHeld) : 0,
        unknown: count(
          ({ playlistId, adRatio }) => playlistId === undefined || adRatio === undefined,
        ),
        durationMs: bulk.durationOf(screens, true),
      }
    },
    async 'takeovers.start'({ playlistId: chosenId, messageId, ...scope }) {
      const { accountId } = scope
      requireWritable(accounts.get(accountId, 'verse'))
      const screens = await screensIn(scope)
      if (screens.length === 0) throw invalidField('where', 'No screen matches. Choose others.')
      const { playlistId, name } = await contentOf(accountId, chosenId, messageId)
      const lastAsked = screens.flatMap(({ id, unconfirmed }) =>
        unconfirmed ? [[id, unconfirmed] as const] : [],
      )
      const job = bulk.start({
        title: `Takeover: ${name}`,
        origin: 'takeover',
        urgent: true,
        holds: true,
        rows: rowsFor(screens, playlistId),
        alongside(id) {
          store.add({ accountId, id, name, playlistId }, Object.fromEntries(lastAsked))
          timetable.interrupt(accountId, new Set(screens.map((screen) => screen.id)))
        },
      })
      return get(job.id)
    },
    async 'takeovers.end'({ id }) {
      await end(id)
      return get(id)
    },
    'takeovers.list': () => ({
      rows: store
        .unfinished()
        .map(progress.present)
        .filter(({ state }) => state !== 'ended'),
    }),
    'takeovers.get': ({ id }) => get(id),
    'takeovers.screens': ({ id, missed, ...paging }) =>
      progress.screens(store.get(id).id, missed, paging),
    'takeovers.prepareMessage': (input) => messages.prepare(input),
    'takeovers.messages': async ({ accountId }) => ({ rows: await messages.list(accountId) }),
    'takeovers.removeMessage': (ref) => messages.remove(ref),
  }
}
