import { rmSync } from 'node:fs'
import { expect, test } from 'vitest'
import { scratchFolder, startConsole } from '../support/console.ts'
import { PASSPHRASE } from '../support/core.ts'
import { startTestSandbox } from '../support/sandbox.ts'

test('a job killed with requests in flight ends after a restart, with no write repeated, and its dates and undo hold', async () => {
  await using started = new AsyncDisposableStack()
  const sandbox = started.adopt(await startTestSandbox(), (it) => it.close())
  const profile = started.adopt(scratchFolder(), (it) => rmSync(it, { recursive: true }))
  const open = async () =>
    started.adopt(await startConsole({ profile }), async (it) => void (await it.stop()))

  const first = await open()
  await first.call('vault.create', { passphrase: PASSPHRASE })
  const account = await first.call('accounts.add', sandbox.manifest.accounts[0])
  await first.call('accounts.sync', account)
  const { rows: screens } = await first.call('screens.list', {})
  // VERSE acts on these at once, and Placard dies before it hears so.
  const path = `/v1/screens/(${screens
    .slice(20)
    .map(({ id }) => id)
    .join('|')})`
  await sandbox.control('faults/add', {
    service: 'verse',
    method: 'PATCH',
    path,
    kind: 'delay',
    ms: 60_000,
    times: -1,
  })
  const { id } = await first.call('bulk.editScreens', { screens, change: { adRatio: 0.777 } })
  const changed = async () =>
    (await sandbox.control('state')).verse.screens.filter((each) => each.ad_ratio === 0.777).length
  await expect.poll(changed).toBe(52)
  const later = (ms) => new Date(Date.now() + ms).toISOString()
  const [campaign] = (await first.call('campaigns.list', { status: 'live' })).rows
  const pause = await first.call('bulk.editCampaigns', {
    campaigns: [campaign],
    change: { status: 'paused' },
    startAt: later(500),
    revertAt: later(3_600_000),
  })
  await first.kill()
  await sandbox.control('faults/clear')

  const second = await open()
  expect(await second.call('bulk.get', { id })).toMatchObject({ done: 20, waiting: 40 })
  await second.call('vault.unlock', { passphrase: PASSPHRASE })
  await expect.poll(() => second.call('bulk.get', { id })).toMatchObject({ done: 60 })
  expect(await changed()).toBe(60)
  const writes = (await sandbox.control('requests')).filter(
    (each) => each.method === 'PATCH' && each.path.includes('/scr_'),
  )
  // The list that is read after the restart shows that those in flight had arrived.
  expect(writes).toHaveLength(60)
  expect(new Set(writes.map(({ idempotencyKey }) => idempotencyKey)).size).toBe(60)

  await expect
    .poll(() => second.call('bulk.get', { id: pause.id }))
    .toMatchObject({ confirmed: 1, putBackAt: pause.timing.revertAt })
  // What the rows in flight replaced was on the disk before they were sent.
  const undo = await second.call('bulk.undo', { id })
  await expect.poll(() => second.call('bulk.get', { id: undo.id })).toMatchObject({ done: 60 })
  const { verse } = await sandbox.control('state')
  expect(verse.campaigns.find((each) => each.id === campaign.id).status).toBe('paused')
  for (const { id: screenId, adRatio } of screens)
    expect(verse.screens.find((each) => each.id === screenId).ad_ratio).toBe(adRatio)
})
