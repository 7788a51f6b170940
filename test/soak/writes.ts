import { DAY, toDay } from '../../src/shared/time.ts'
import type { Operator } from './operator.ts'
import type { Moment } from './trouble.ts'
import type { World } from './world.ts'

export interface Chore {
  moments: Moment[]
  /** `n` is never given twice, so it tells one piece of work from every other. */
  run: (n: number) => Promise<unknown>
}

const BULK_SIZE = 12

export const write = (method: string, root: string, count = 1): Moment => ({
  at: { service: 'verse', method, path: `/${root}` },
  pattern: `^${method} \\S+/${root}`,
  count,
})

/** The operator's work at VERSE, and a note of what it should have left there. */
export function createWrites({ random, now }: World, { call, list, until, ids }: Operator) {
  const accountId = ids.verse
  const meant = {
    campaigns: [] as string[],
    playlists: [] as string[],
    labels: new Map<string, string>(),
    adRatios: new Map<string, number>(),
  }

  const chores: Record<string, Chore> = {
    campaign: {
      moments: [write('POST', 'campaigns')],
      async run(n) {
        const ready = (await list('creatives.list', { accountId })).filter(
          ({ status }) => status === 'ready',
        )
        const name = `Soak campaign ${n}`
        meant.campaigns.push(name)
        await call('campaigns.create', {
          accountId,
          name,
          category: 'f-and-b',
          budget: { amount: String(random.between(200, 900)), currency: 'GBP' },
          targets: { cities: ['london'] },
          schedule: { starts: toDay(now()), ends: toDay(now() + random.between(1, 9) * DAY) },
          creativeIds: [random.pick(ready).id],
        })
      },
    },

    playlist: {
      moments: [write('POST', 'playlists')],
      run(n) {
        const name = `Soak playlist ${n}`
        meant.playlists.push(name)
        const items = [{ type: 'ad_slot', weight: 1 }]
        return call('playlists.create', { accountId, name, items })
      },
    },

    edit: {
      moments: [write('PATCH', 'screens')],
      async run(n) {
        const { id } = random.pick(await list('screens.list', { accountId }))
        meant.labels.set(id, `Soak screen ${n}`)
        await call('screens.update', { accountId, id, label: meant.labels.get(id) })
      },
    },

    bulk: {
      moments: [write('PATCH', 'screens', BULK_SIZE)],
      async run(n) {
        const all = await list('screens.list', { accountId })
        const from = random.between(0, all.length - BULK_SIZE)
        const screens = all.slice(from, from + BULK_SIZE).map(({ id }) => ({ accountId, id }))
        const adRatio = (n % 100) / 100
        for (const { id } of screens) meant.adRatios.set(id, adRatio)
        await call('bulk.editScreens', { screens, change: { adRatio } })
        await until('a bulk job', async () => {
          const jobs = await list('bulk.list')
          if (jobs.some(({ state }) => state !== 'finished')) return false
          const failed = jobs.filter((job) => job.failed > 0)
          for (const { id } of failed) await call('bulk.retry', { id })
          return failed.length === 0
        })
      },
    },
  }
  return { chores, meant }
}
