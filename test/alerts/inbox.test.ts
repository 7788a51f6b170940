import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createVaultHandlers } from '../../src/main/vault/handlers.ts'
import type { AlertKind } from '../../src/shared/alert-kinds.ts'
import { DAY, HOUR, MINUTE, SECOND, toInstant } from '../../src/shared/time.ts'
import { PASSPHRASE } from '../support/core.ts'
import { accountId, openRig } from './rig.ts'
import { startSlack } from './slack.ts'

async function openInbox(start?: number) {
  const rig = await openRig(start)
  const raise = (title: string, kind: AlertKind = 'payout_failed') =>
    rig
      .run()
      .parts.alerts.raise({ kind, accountId, subject: title, title, body: 'Why.', path: '/x' })
  const ids = async () => (await rig.call('alerts.list', {})).rows.map(({ id }) => id)
  return { ...rig, raise, ids }
}

test('an alert is snoozed, notifies again, is acknowledged, and is kept for 90 days', async () => {
  const { raise, ids, call, clock, told, titles } = await openInbox()
  raise('Old')
  await clock.advance(MINUTE)
  const old = await ids()
  await call('alerts.snooze', { ids: old, until: toInstant(clock.now() + HOUR) })
  await clock.advance(59 * MINUTE)
  expect(await titles('snoozed')).toEqual(['Old'])
  expect(await call('alerts.summary', {})).toEqual({ open: 0, worst: null, pausedUntil: null })
  await clock.advance(2 * MINUTE)
  expect(told()).toEqual(['Old', 'Old'])

  raise('Unread', 'payout_paid')
  expect(await call('alerts.acknowledgeAll', { upTo: old[0] })).toEqual({ changed: 1 })
  clock.jump(89 * DAY)
  await clock.advance(MINUTE)
  expect(await titles('history')).toEqual(['Old'])
  clock.jump(2 * DAY)
  await clock.advance(MINUTE)
  expect([await titles('history'), await titles()]).toEqual([[], ['Unread']])
  await expect(call('alerts.snooze', { ids: old, until: toInstant(0) })).rejects.toThrow(
    'still to come',
  )
})

test('each kind does as it is set, and a barrage of kinds is one notification', async () => {
  const { raise, call, clock, told, titles } = await openInbox()
  await call('alerts.configure', { levels: { payout_paid: 'off' } })
  await call('alerts.configure', { levels: { invoice_issued: 'inbox' } })
  raise('Paid', 'payout_paid')
  raise('Invoice', 'invoice_issued')
  raise('Failed')
  await clock.advance(MINUTE)
  expect([told(), await titles()]).toEqual([['Failed'], ['Failed', 'Invoice']])
  for (const kind of ['low_gas', 'token_due', 'ore_stalled', 'creative_ready'] as const)
    raise(kind, kind)
  await clock.advance(MINUTE)
  expect(told()).toEqual(['4 new alerts'])
})

test('quiet hours hold all but the urgent, through a restart and a change of the clocks', async () => {
  const { raise, ids, call, clock, told, notices, restart } = await openInbox(
    Date.parse('2026-03-28T23:00Z'),
  )
  const quietHours = { from: '22:00', to: '07:00', timeZone: 'Europe/London' }
  await call('alerts.configure', { quietHours, levels: { payment_attention: 'urgent' } })
  raise('Seen in the night')
  await call('alerts.acknowledge', { ids: await ids() })
  for (const title of ['April', 'May', 'Mended']) raise(title)
  raise('Stuck', 'payment_attention')
  await clock.advance(MINUTE)
  await restart().then(() => raise('Mended'))
  clock.jump(Date.parse('2026-03-29T05:58Z') - clock.now())
  await clock.advance(MINUTE)
  expect(told()).toEqual(['Stuck'])
  await clock.advance(HOUR)
  expect(notices).toEqual([
    {
      title: '4 alerts while notifications were held',
      body: '3 payouts failed. 1 already in the history.',
      path: '/alerts',
    },
  ])
  const elsewhere = { ...quietHours, timeZone: 'Mars/Olympus' }
  await expect(call('alerts.configure', { quietHours: elsewhere })).rejects.toThrow('time zone')
})

test('a pause holds even the urgent, and ends by itself', async () => {
  const { raise, call, clock, told } = await openInbox()
  const until = toInstant(clock.now() + HOUR)
  await call('alerts.configure', { levels: { payout_failed: 'urgent' } })
  await call('alerts.pause', { until })
  raise('Failed')
  await clock.advance(59 * MINUTE)
  expect(told()).toEqual([])
  expect(await call('alerts.summary', {})).toEqual({
    open: 1,
    worst: 'problem',
    pausedUntil: until,
  })
  await clock.advance(2 * MINUTE)
  expect(told()).toEqual(['1 alert while notifications were held'])
  expect((await call('alerts.summary', {})).pausedUntil).toBeNull()
})

test('what was raised just before a stop is told after it, once', async () => {
  const { raise, clock, told, restart } = await openInbox()
  raise('Failed')
  for (const expected of [['Failed'], []]) {
    await restart()
    await clock.advance(MINUTE)
    expect(told()).toEqual(expected)
  }
})

test('the webhook is sealed, escapes its text, and is retried in order across a restart', async () => {
  const { raise, call, clock, restart, run, host } = await openInbox()
  const slack = await startSlack()
  const webhook = async () => (await call('alerts.settings', {})).webhook
  await createVaultHandlers(run().parts.vault)['vault.create']({ passphrase: PASSPHRASE })
  await expect(call('alerts.testWebhook', {})).rejects.toThrow('no webhook')
  await expect(
    call('alerts.setWebhook', { url: slack.url.replace('http', 'ftp') }),
  ).rejects.toThrow('https')
  await call('alerts.setWebhook', { url: slack.url })

  slack.replies.push(429)
  raise('<!channel> Fish & *chips*')
  await clock.advance(3 * SECOND)
  await expect.poll(webhook).toMatchObject({ waiting: 1, error: expect.stringContaining('429') })
  raise('Second')
  await clock.advance(3 * SECOND)
  await restart()
  await clock.advance(50 * SECOND)
  expect(await webhook()).toMatchObject({ waiting: 2 })
  expect(slack.received).toHaveLength(1)
  await clock.advance(10 * SECOND)
  await expect.poll(webhook).toMatchObject({ waiting: 1, error: null })
  await clock.advance(2 * SECOND)
  await expect.poll(webhook).toMatchObject({ waiting: 0 })
  const escaped = { text: '&lt;!channel&gt; Fish &amp; *chips*\nWhy.', mrkdwn: false }
  expect(slack.received).toMatchObject([escaped, escaped, { text: 'Second\nWhy.' }])

  slack.replies.push(404, 404)
  raise('To a deleted hook')
  await clock.advance(3 * SECOND)
  await expect.poll(webhook).toMatchObject({ waiting: 0, error: expect.stringContaining('404') })
  await expect(call('alerts.testWebhook', {})).rejects.toThrow('Check its address')

  const files = readdirSync(host.profileDir, { recursive: true, withFileTypes: true })
  const kept = files
    .filter((file) => file.isFile())
    .map((file) => readFileSync(join(file.parentPath, file.name), 'latin1'))
  expect(kept.join().includes('Second')).toBe(true)
  expect([...kept, JSON.stringify(await webhook())].join().includes(slack.secret)).toBe(false)
})
