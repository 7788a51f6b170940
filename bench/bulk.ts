import { setTimeout as sleep } from 'node:timers/promises'
import { type Figure, timed } from './figures.ts'
import { PASSPHRASE, startConsole, startSandbox } from './processes.ts'

const SCREENS = 1000
const LATENCY_MS = 20
const AD_RATIO = 0.123

/** When the last request can leave, at 600 in each minute and 200 in each second. */
function leastMs(requests: number): number {
  const last = requests - 1
  return Math.floor(last / 600) * 60_000 + Math.floor((last % 600) / 200) * 1000
}

export async function bulk(): Promise<Figure[]> {
  await using sandbox = await startSandbox(
    '--screens',
    String(SCREENS),
    '--latency',
    String(LATENCY_MS),
  )
  await using app = await startConsole()
  await app.call('vault.create', { passphrase: PASSPHRASE })
  const account = await app.call('accounts.add', sandbox.manifest.accounts[0])
  await app.call('accounts.sync', account)
  const { rows: screens } = await app.call('screens.list', { limit: SCREENS })

  let actionMs = 0
  const jobMs = await timed(async () => {
    let job = await app.call('bulk.editScreens', { screens, change: { adRatio: AD_RATIO } })
    // By now the job has spent its share of the first minute, and is waiting for the next.
    await sleep(20_000)
    const own = { accountId: account.id, id: screens[0]?.id ?? '', label: 'Renamed meanwhile' }
    actionMs = await timed(() => app.call('screens.update', own))
    while (job.waiting > 0) {
      await sleep(100)
      job = await app.call('bulk.get', { id: job.id })
    }
  })

  const { verse } = (await sandbox.control('state')) as {
    verse: { screens: { ad_ratio: number }[] }
  }
  const changed = verse.screens.filter((screen) => screen.ad_ratio === AD_RATIO).length
  if (changed !== SCREENS) throw new Error(`The job changed ${changed} screens`)
  return [
    {
      what: 'A bulk edit of 1,000 screens, against the least allowed',
      value: jobMs,
      baseline: leastMs(SCREENS),
      unit: 'ms',
      atMost: 1.1,
    },
    { what: 'Requests answered with 429', value: await sandbox.refusals(), unit: '', atMost: 0 },
    { what: 'The operator’s own edit, made during the job', value: actionMs, unit: 'ms' },
  ]
}
