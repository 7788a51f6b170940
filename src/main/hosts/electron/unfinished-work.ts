import type { Call } from '../../../shared/contract/client.ts'
import { IN_FLIGHT } from '../../../shared/contract/payments.ts'
import { plural } from '../../../shared/plural.ts'

const UPLOADING = new Set(['copying', 'queued', 'sending'])

interface Kind {
  name: string
  count: (call: Call) => Promise<number>
  /** What quitting does to it. Null if it simply goes on at the next start. */
  cost: string | null
}

const KINDS: Kind[] = [
  {
    name: 'payment',
    count: (call) =>
      sum(IN_FLIGHT, async (state) => (await call('payments.list', { state, limit: 1 })).total),
    cost: 'Quitting does not stop a payment that has been sent. Placard finishes it at its next start and never pays twice, but what you bought may not arrive until then.',
  },
  {
    name: 'upload',
    count: async (call) =>
      (await call('uploads.list', {})).rows.filter(({ state }) => UPLOADING.has(state)).length,
    cost: 'An upload begins again at the next start. A file that is still being copied must be added again.',
  },
  {
    name: 'export',
    count: async (call) =>
      (await call('reports.scanExports', {})).exports.filter(({ state }) => state === 'running')
        .length,
    cost: 'An export stops, and must be started again.',
  },
  {
    name: 'job',
    count: async (call) => (await call('bulk.list', { active: true, limit: 1 })).total,
    cost: null,
  },
]

export type UnfinishedWork = (Omit<Kind, 'count'> & { count: number })[]

/** What a quit or a restart would interrupt, in all the given profiles together. */
export async function findUnfinishedWork(profiles: Call[]): Promise<UnfinishedWork> {
  const counted = await Promise.all(
    KINDS.map(async (kind) => ({ ...kind, count: await sum(profiles, kind.count) })),
  )
  return counted.filter(({ count }) => count > 0)
}

/** Like "2 payments and 1 upload are still in progress." */
export function describeWork(work: UnfinishedWork): string {
  const names = work.map(({ count, name }) => plural(count, name))
  const verb = work.length === 1 && work[0]?.count === 1 ? 'is' : 'are'
  return `${new Intl.ListFormat('en-GB').format(names)} ${verb} still in progress.`
}

async function sum<Item>(items: readonly Item[], count: (item: Item) => Promise<number>) {
  return (await Promise.all(items.map(count))).reduce((total, each) => total + each, 0)
}
