import { onTestFinished } from 'vitest'
import { createDispatch } from '../../src/main/dispatch.ts'
import { storedScreen } from '../../src/main/edits/docs.ts'
import { openParts } from '../../src/main/open-parts.ts'
import type { Parts } from '../../src/main/parts.ts'
import { createScreenAlerts } from '../../src/main/services/verse/screens/alerts.ts'
import { venueHandlers } from '../../src/main/venues/venues.ts'
import type { ScreenDoc } from '../../src/main/edits/docs.ts'
import { createMirror } from '../../src/main/sync/mirror.ts'
import { alertMethods } from '../../src/shared/contract/alerts.ts'
import { createClient } from '../../src/shared/contract/client.ts'
import { MINUTE } from '../../src/shared/time.ts'
import { createManualClock } from '../support/clock.ts'
import { createTestHost } from '../support/core.ts'

export const accountId = 'acc'

export const daily = (timeZone: string, opens: string, closes: string) => ({
  timeZone,
  hours: [1, 2, 3, 4, 5, 6, 7].map((day) => ({ day, opens, closes })),
})

/** The real alert engine, screen rules and database, fed by hand on a manual clock. For one test. */
export async function openRig(start?: number) {
  const { host, notices, discard } = createTestHost()
  const clock = createManualClock(start)

  async function open() {
    const closing = new AbortController()
    const parts: Parts = await openParts(host, clock, closing.signal)
    const mirror = createMirror<ScreenDoc>(parts, {
      table: 'screens',
      topic: 'screens',
      noun: 'screen',
      shape: storedScreen,
      searchText: ({ id }) => id,
    })
    const screens = createScreenAlerts(parts, mirror)
    parts.alerts.start()
    parts.jobs.start()
    return {
      parts,
      mirror,
      screens,
      dispatch: createDispatch(alertMethods, parts.alerts.handlers, parts.log),
      close() {
        closing.abort()
        void parts.jobs.stop()
        parts.db.close()
        parts.log.close()
      },
    }
  }

  let run = await open()
  onTestFinished(() => {
    run.close()
    discard()
  })
  run.parts.accounts.save(
    { id: accountId, service: 'verse', label: 'Main' },
    { baseUrl: 'http://127.0.0.1', credentials: {}, fingerprint: '' },
    { surfaces: ['screens'], readOnly: false, staging: false },
  )
  const call = createClient({ call: (method, input) => run.dispatch(method, input) })
  const synced = (job: string) =>
    run.parts.db.run('REPLACE INTO sync_state VALUES (?, ?, ?)', accountId, job, clock.now())

  /** One whole poll that finds these changes, and then the minute until the next. */
  async function poll(changes: (Partial<ScreenDoc> & { id: string })[] = []) {
    await run.screens.after(accountId, async () =>
      run.parts.db.transaction(() => {
        for (const change of changes) {
          const known = run.mirror.find({ accountId, id: change.id })
          const fresh = {
            label: change.id,
            venueId: 'cafe',
            status: 'online',
            lastSeenAt: null,
            platform: null,
            sensePaired: false,
          }
          run.mirror.put(accountId, { ...(known ?? fresh), ...change } as ScreenDoc)
        }
      }),
    )
    synced('screens')
    await clock.advance(MINUTE)
  }

  return {
    clock,
    host,
    notices,
    call,
    poll,
    synced,
    run: () => run,
    /** The titles of the notifications since the last call. */
    told: () => notices.splice(0).map(({ title }) => title),
    titles: async (view: 'open' | 'snoozed' | 'history' = 'open') =>
      (await call('alerts.list', { view })).rows.map(({ title }) => title),
    pollUntil: async (instant: string | number) => {
      while (clock.now() < new Date(instant).getTime()) await poll()
    },
    describeVenue: (id: string, details: object) =>
      venueHandlers(run.parts, run.screens.reconsider)['venues.update']({
        accountId,
        id,
        ...details,
      }),
    restart: async () => {
      run.close()
      run = await open()
    },
  }
}
