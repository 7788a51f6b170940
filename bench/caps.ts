import { setTimeout as sleep } from 'node:timers/promises'
import type { Ref } from '../src/shared/contract/common.ts'
import { DAY, HOUR, MINUTE, SECOND, toDay } from '../src/shared/time.ts'
import { type Figure, timed } from './figures.ts'
import {
  type BenchConsole,
  type BenchSandbox,
  PASSPHRASE,
  startConsole,
  startSandbox,
} from './processes.ts'

const CLIENTS = 500
const LATENCY_MS = 20
const IDLE_CAPS = 90
const TRIPPED_CAPS = 10
const BULK_ITEMS = 1500
const GIVE_UP_MS = 15 * MINUTE

async function until(what: string, isSo: () => Promise<boolean>) {
  const deadline = performance.now() + GIVE_UP_MS
  while (!(await isSo())) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting until ${what}`)
    await sleep(SECOND)
  }
}

/** Approved behind Placard's back, so that its cache goes on saying "pending review". */
async function addStaleCampaign(
  { call }: BenchConsole,
  sandbox: BenchSandbox,
  { accountId, now }: { accountId: string; now: number },
): Promise<Ref> {
  await call('accounts.sync', { id: accountId, topics: ['creatives'] })
  const { rows } = await call('creatives.list', { accountId, status: 'ready', limit: 1 })
  const { id } = await call('campaigns.create', {
    accountId,
    name: 'Capped',
    category: 'retail',
    budget: { amount: '1000', currency: 'GBP' },
    targets: {},
    schedule: { starts: toDay(now), ends: toDay(now + 2 * DAY) },
    creativeIds: rows.map((creative) => creative.id),
  })
  await sandbox.control('campaigns/review', { id, approve: true })
  return { accountId, id }
}

export async function caps(): Promise<Figure[]> {
  const flags = ['--screens', '0', '--clients', String(CLIENTS), '--latency', String(LATENCY_MS)]
  await using sandbox = await startSandbox(...flags)
  // To 10:00 UTC, so that the next hour has an audience and no midnight.
  const aheadMs = DAY - ((Date.now() - 10 * HOUR) % DAY)
  await sandbox.control('clock/advance', { ms: aheadMs })
  await using app = await startConsole()
  const { call } = app
  await call('vault.create', { passphrase: PASSPHRASE })
  const agency = (await sandbox.control(
    'agency/account',
  )) as BenchSandbox['manifest']['accounts'][0]

  const firstSyncMs = await timed(async () => {
    await call('accounts.add', agency)
    await until('every client’s campaigns are read', async () => {
      const { rows } = await call('sync.status', {})
      return rows.filter(({ job, syncedAt }) => job === 'campaigns' && syncedAt).length > CLIENTS
    })
  })

  const live: Ref[] = []
  for (let offset = 0; live.length < BULK_ITEMS; offset += 500) {
    const { rows } = await call('campaigns.list', { status: 'live', offset, limit: 500 })
    if (rows.length === 0) break
    live.push(...rows.map(({ accountId, id }) => ({ accountId, id })))
  }
  const clients = (await call('accounts.list', {})).rows.filter(({ parentId }) => parentId)
  const stale: Ref[] = []
  for (const { id: accountId } of clients.slice(-TRIPPED_CAPS))
    stale.push(await addStaleCampaign(app, sandbox, { accountId, now: Date.now() + aheadMs }))
  for (const ref of live.slice(0, IDLE_CAPS))
    await call('guards.saveCap', { ...ref, amount: '100000', enabled: true })
  for (const ref of stale) await call('guards.saveCap', { ...ref, amount: '1', enabled: true })
  const tripped = async () => (await call('guards.list', {})).caps.slice(-TRIPPED_CAPS)
  await until('the caps are watching', async () => (await tripped()).every((cap) => cap.checkedAt))

  const budget = { amount: '99999', currency: 'GBP' }
  const job = await call('bulk.editCampaigns', { campaigns: live, change: { budget } })

  // The worst moment for an overspend to show is just after a check.
  const startedAt = new Date().toISOString()
  await until('one is checked again', async () =>
    (await tripped()).some(({ checkedAt }) => (checkedAt ?? '') > startedAt),
  )
  for (const ref of stale) {
    if ((await call('campaigns.get', ref)).status !== 'pending_review')
      throw new Error('A cached status is not stale')
  }
  const pauseMs = await timed(async () => {
    await sandbox.control('clock/advance', { ms: HOUR })
    await until('all have paused', async () =>
      (await tripped()).every(({ state }) => state === 'holding'),
    )
  })

  const { waiting } = await call('bulk.get', { id: job.id })
  if (waiting === 0) throw new Error('The bulk job ended before the caps acted')
  const requests = (await sandbox.control('requests')) as {
    method: string
    path: string
    status: number
  }[]
  const pauses = requests.filter(
    ({ method, path, status }) =>
      method === 'PATCH' && status === 200 && stale.some(({ id }) => path.endsWith(id)),
  )
  if (pauses.length !== TRIPPED_CAPS) throw new Error(`VERSE took ${pauses.length} pauses`)

  return [
    {
      what: 'From overspend to the last of 10 pauses',
      value: pauseMs / SECOND,
      unit: 's',
      atMost: 120,
    },
    { what: 'Bulk changes still waiting then', value: waiting, unit: '' },
    {
      what: 'From connecting to the 500th client’s campaigns',
      value: firstSyncMs / SECOND,
      unit: 's',
      atMost: 300,
    },
    { what: 'Requests answered with 429', value: await sandbox.refusals(), unit: '', atMost: 0 },
  ]
}
