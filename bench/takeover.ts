import { setTimeout as sleep } from 'node:timers/promises'
import type { Figure } from './figures.ts'
import { PASSPHRASE, startConsole, startSandbox } from './processes.ts'

const SCREENS = 500
const LATENCY_MS = 20
const LIMITS = { minute: 600, second: 200 }

/** When the last of some requests can leave, counted from the first. */
const burstMs = (requests: number) => Math.floor((requests - 1) / LIMITS.second) * 1000

/**
 * Takes over every screen while a full sync is running, and times it until VERSE has confirmed the
 * last. With `spent`, it waits until the account's first sync has made that many requests. Without,
 * it waits for a new minute, and begins with the sync.
 */
async function measure(campaigns: number, spent?: number) {
  const flags = { screens: SCREENS, campaigns, latency: LATENCY_MS }
  await using sandbox = await startSandbox(
    ...Object.entries(flags).map(([name, value]) => `--${name}=${value}`),
  )
  await using app = await startConsole()
  const requests = async () => ((await sandbox.control('requests')) as unknown[]).length
  await app.call('vault.create', { passphrase: PASSPHRASE })

  // VERSE's minute begins with the first request, which is no sooner than this.
  const minuteEndsAt = performance.now() + 60_000
  const account = await app.call('accounts.add', sandbox.manifest.accounts[0])
  await app.call('accounts.sync', { id: account.id, topics: ['screens', 'playlists'] })
  const draft = { name: 'Notice', items: [{ type: 'ad_slot' as const, weight: 1 }] }
  const playlist = await app.call('playlists.create', { accountId: account.id, ...draft })
  let earlier = 0
  if (spent === undefined) {
    await app.call('accounts.sync', account)
    earlier = await requests()
    await sleep(62_000)
  }
  let isSyncing = true
  const sync = app.call('accounts.sync', account).finally(() => (isSyncing = false))
  // The console may be stopped before the sync ends.
  sync.catch(() => {})
  while ((await requests()) < (spent ?? 0)) await sleep(20)
  const free = LIMITS.minute - ((await requests()) - earlier)
  if (free >= SCREENS !== (spent === undefined)) throw new Error(`${free} requests were left`)
  if (!isSyncing) throw new Error('The sync ended before the takeover began')

  const startedAt = performance.now()
  const { id } = await app.call('takeovers.start', {
    accountId: account.id,
    playlistId: playlist.id,
  })
  let job = await app.call('bulk.get', { id })
  while (job.waiting > 0) {
    await sleep(50)
    job = await app.call('bulk.get', { id })
  }
  const value = performance.now() - startedAt

  const { verse } = (await sandbox.control('state')) as {
    verse: { screens: { playlist_id: string; ad_ratio: number }[] }
  }
  const taken = verse.screens.filter(
    (each) => each.playlist_id === playlist.id && each.ad_ratio === 0,
  )
  if (taken.length !== SCREENS || job.confirmed !== SCREENS)
    throw new Error(`VERSE has ${taken.length} screens on it, and ${job.confirmed} are confirmed`)
  const lastLeavesMs =
    free >= SCREENS ? burstMs(SCREENS) : minuteEndsAt - startedAt + burstMs(SCREENS - free)
  return { value, baseline: lastLeavesMs + LATENCY_MS, refusals: await sandbox.refusals() }
}

export async function takeover(): Promise<Figure[]> {
  const { refusals: first, ...ample } = await measure(100)
  const { refusals: second, ...short } = await measure(20_000, 120)
  return [
    {
      what: '500 screens, begun together with a full sync',
      ...ample,
      unit: 'ms',
      atMost: 1.1,
    },
    { what: 'The same once a long sync has made 120 requests', ...short, unit: 'ms', atMost: 1.1 },
    { what: 'Requests answered with 429', value: first + second, unit: '', atMost: 0 },
  ]
}
