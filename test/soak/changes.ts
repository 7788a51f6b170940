import { DAY, HOUR, MINUTE, toDay, toInstant } from '../../src/shared/time.ts'
import type { Operator } from './operator.ts'
import type { Moment } from './trouble.ts'
import type { World } from './world.ts'
import { write } from './writes.ts'

const SIZE = 6

/** `arm` sets the fault, and perhaps the kill, for the requests that come next. */
type Work = (n: number, arm: (moment: Moment) => Promise<void>) => Promise<void>

/** Changes, takeovers and guards. Each is checked against VERSE's books while it holds, and after. */
export function createAnnouncer(world: World, { call, list, until, ids }: Operator, findings) {
  const accountId = ids.verse
  const { random, control } = world
  const books = async () => (await control('state')).verse
  const refs = (screenIds: string[]) => screenIds.map((id) => ({ accountId, id }))

  async function someScreens(): Promise<string[]> {
    const all = await list('screens.list', { accountId })
    const from = random.between(0, all.length - SIZE)
    return all.slice(from, from + SIZE).map(({ id }) => id)
  }

  async function atVerse(screenIds: string[]) {
    const { screens } = await books()
    return screenIds.map((id) => {
      const {
        label,
        playlist_id: playlistId,
        ad_ratio: adRatio,
      } = screens.find((each) => each.id === id)
      return { id, label, playlistId, adRatio }
    })
  }

  async function expectAtVerse(what: string, expected: { id: string }[]) {
    await until(what, async () => {
      const failed = (await list('bulk.list')).filter((job) => job.failed > 0)
      for (const { id } of failed) await call('bulk.retry', { id })
      return failed.length === 0 && (await list('bulk.list', { active: true })).length === 0
    })
    findings.same(what, await atVerse(expected.map(({ id }) => id)), expected)
  }

  const takeover: Work = async (n, arm) => {
    const [early, late, notice] = (await list('playlists.list', { accountId })).map(({ id }) => id)
    const venue = random.pick(await list('venues.list', { accountId }))
    const scheduled = (await list('screens.list', { accountId, venueId: venue.id })).map(
      ({ id }) => id,
    )
    const screenIds = [...new Set([...scheduled, ...(await someScreens())])]
    const before = await atVerse(screenIds)
    const onSlot = (playlistId: string) =>
      before.map((screen) => (scheduled.includes(screen.id) ? { ...screen, playlistId } : screen))

    const switchAt = world.now() + HOUR
    const slotAt = (at: number, playlistId: string) => {
      return { days: [1, 2, 3, 4, 5, 6, 7], from: toInstant(at).slice(11, 16), playlistId }
    }
    await call('venues.update', { accountId, id: venue.id, timeZone: 'UTC' })
    const schedule = await call('guards.saveSchedule', {
      accountId,
      name: `Soak schedule ${n}`,
      venueIds: [venue.id],
      slots: [slotAt(switchAt - 2 * HOUR, early), slotAt(switchAt, late)],
      enabled: true,
    })
    await until('a schedule’s first switch', async () =>
      (await atVerse(scheduled)).every(({ playlistId }) => playlistId === early),
    )
    await expectAtVerse('a schedule’s slot', onSlot(early))

    await arm(write('PATCH', 'screens', 2))
    await call('takeovers.start', { accountId, playlistId: notice, screenIds })
    const taken = before.map((screen) => ({ ...screen, playlistId: notice, adRatio: 0 }))
    await expectAtVerse('a takeover', taken)
    await world.leap(Math.max(MINUTE, switchAt + MINUTE - world.now()))
    await call('guards.check')
    await expectAtVerse('a takeover, past a schedule’s switch', taken)

    // A start that was sent again after a crash has made a second takeover.
    for (const { id } of (await call('takeovers.list')).rows) await call('takeovers.end', { id })
    await expectAtVerse('the end of a takeover', onSlot(late))
    findings.same('takeovers left', (await call('takeovers.list')).rows, [])
    await call('guards.removeSchedule', { accountId, id: schedule.id })
  }

  const dated: Work = async (n, arm) => {
    const screenIds = await someScreens()
    const before = await atVerse(screenIds)
    const change = { label: `Soak dated ${n}` }
    const [startAt, revertAt] = [10 * MINUTE, HOUR].map((ms) => world.coreNow() + ms)
    const timing = { startAt: toInstant(startAt), revertAt: toInstant(revertAt), ifLate: 'run' }
    await call('bulk.editScreens', { screens: refs(screenIds), change, ...timing })
    await expectAtVerse('a dated change, before its start', before)
    await arm(write('PATCH', 'screens', SIZE))
    await world.leap(startAt - world.coreNow())
    await expectAtVerse(
      'a dated change',
      before.map((screen) => ({ ...screen, ...change })),
    )
    await world.leap(Math.max(MINUTE, revertAt - world.coreNow()))
    await expectAtVerse('a dated change, put back', before)
  }

  const undone: Work = async (n, arm) => {
    const screenIds = await someScreens()
    const before = await atVerse(screenIds)
    const change = { label: `Soak undone ${n}` }
    const { id } = await call('bulk.editScreens', { screens: refs(screenIds), change })
    await expectAtVerse(
      'a change',
      before.map((screen) => ({ ...screen, ...change })),
    )
    await arm(write('PATCH', 'screens', SIZE))
    await call('bulk.undo', { id })
    await expectAtVerse('a change, undone', before)
  }

  const cap: Work = async (n, arm) => {
    // A campaign of its own, with no daypart, is sure to have spent something in an hour.
    const ready = await list('creatives.list', { accountId, status: 'ready' })
    const { id: campaignId } = await call('campaigns.create', {
      accountId,
      name: `Capped campaign ${n}`,
      category: 'f-and-b',
      budget: { amount: '900', currency: 'GBP' },
      targets: { cities: ['london'] },
      schedule: { starts: toDay(world.now()), ends: toDay(world.now() + 2 * DAY) },
      creativeIds: [random.pick(ready).id],
    })
    const ref = { accountId, id: campaignId }
    await control('campaigns/review', { id: campaignId, approve: true })
    await world.leap(HOUR)
    /** The soak stops if this never comes. */
    const expectStatus = (what: string, isHolding: boolean, status: string) =>
      until(what, async () => {
        const [{ state }] = (await call('guards.list')).caps
        const held = (await books()).campaigns.find(({ id }) => id === ref.id).status
        return (state === 'holding') === isHolding && held === status
      })
    await arm(write('PATCH', 'campaigns'))
    await call('guards.saveCap', { ...ref, amount: '0.01', enabled: true })
    await expectStatus('a cap’s pause', true, 'paused')
    await call('guards.saveCap', { ...ref, amount: '0.01', enabled: false })
    await expectStatus('the end of a cap’s pause', false, 'live')
    await call('guards.removeCap', ref)
  }

  return [takeover, dated, cap, undone]
}
