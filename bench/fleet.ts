import { type Figure, median, percentile, timed } from './figures.ts'
import {
  type BenchConsole,
  type BenchSandbox,
  PASSPHRASE,
  startConsole,
  startSandbox,
} from './processes.ts'

const SCREENS = 10_000
const ROUNDS = 3

/** A near data centre's round trip. No real service answers faster. */
const LATENCY_MS = 20

/** Reads every page and keeps nothing, inside VERSE's 200 requests a second. */
async function bareFetchLoop({
  manifest: {
    accounts: [verse],
  },
}: BenchSandbox): Promise<void> {
  const headers = { authorization: `Bearer ${verse.credentials.token}` }
  let [rows, cursor] = [0, '']
  // The whole fleet is 100 pages, so neither of VERSE's limits makes this loop wait.
  do {
    const reply = await fetch(
      `${verse.baseUrl}/screens?limit=100${cursor && `&cursor=${cursor}`}`,
      { headers },
    )
    const page = (await reply.json()) as { data: unknown[]; next_cursor: string | null }
    rows += page.data.length
    cursor = page.next_cursor ?? ''
  } while (cursor)
  if (rows !== SCREENS) throw new Error(`The bare loop read ${rows} screens`)
}

async function firstSync(
  { call }: BenchConsole,
  {
    manifest: {
      accounts: [verse],
    },
  }: BenchSandbox,
) {
  const { id } = await call('accounts.add', verse)
  const ms = await timed(() => call('accounts.sync', { id }))
  const { total } = await call('screens.list', {})
  if (total !== SCREENS) throw new Error(`The sync stored ${total} screens`)
  return ms
}

async function searchTimes({ call }: BenchConsole): Promise<number[]> {
  const searches = ['', 'e', 'counter', 'window', 'ven_', 'front counter', 'no such screen']
  const sorts = ['venue', 'label', 'status', 'lastSeen'] as const
  const times = []
  for (let n = 0; n < 280; n++) {
    const input = {
      search: searches[n % 7],
      sort: sorts[n % 4],
      descending: n % 3 === 0,
      offset: (n % 5) * 100,
    }
    times.push(await timed(() => call('screens.list', input)))
  }
  return times
}

async function measure(latencyMs: number) {
  await using sandbox = await startSandbox(
    '--screens',
    String(SCREENS),
    '--latency',
    String(latencyMs),
  )
  const refill = () => sandbox.control('limits/set', { service: 'verse', enabled: true })
  const runs = {
    bare: [] as number[],
    sync: [] as number[],
    search: [] as number[],
    memory: [] as number[],
    deriving: [] as number[],
  }
  await bareFetchLoop(sandbox)
  for (let round = 0; round < ROUNDS; round++) {
    await refill()
    runs.bare.push(await timed(() => bareFetchLoop(sandbox)))
    await refill()
    await using app = await startConsole()
    await app.call('vault.create', { passphrase: PASSPHRASE })
    runs.deriving.push(app.peakMegabytes())
    app.resetPeak()
    runs.sync.push(await firstSync(app, sandbox))
    if (round === 0) runs.search = await searchTimes(app)
    runs.memory.push(app.peakMegabytes())
  }
  return { ...runs, refusals: await sandbox.refusals() }
}

export async function fleet(): Promise<Figure[]> {
  const near = await measure(LATENCY_MS)
  const instant = await measure(0)
  return [
    {
      what: `First sync, ${LATENCY_MS} ms round trip`,
      value: median(near.sync),
      baseline: median(near.bare),
      unit: 'ms',
      atMost: 1.25,
    },
    {
      what: 'First sync, no latency at all',
      value: median(instant.sync),
      baseline: median(instant.bare),
      unit: 'ms',
    },
    {
      what: 'Requests answered with 429',
      value: near.refusals + instant.refusals,
      unit: '',
      atMost: 0,
    },
    {
      what: 'A searched, sorted page, p95',
      value: percentile(near.search, 0.95),
      unit: 'ms',
      atMost: 25,
    },
    {
      what: 'The core’s peak memory',
      value: Math.max(...near.memory, ...instant.memory),
      unit: 'MB',
      atMost: 200,
    },
    {
      what: 'Its peak while scrypt holds 128 MB for a passphrase',
      value: Math.max(...near.deriving),
      unit: 'MB',
    },
  ]
}
