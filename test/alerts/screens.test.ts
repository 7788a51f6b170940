import { expect, test } from 'vitest'
import { PlacardError } from '../../src/shared/errors.ts'
import { HOUR, MINUTE } from '../../src/shared/time.ts'
import { accountId, daily, openRig } from './rig.ts'

const down = (id: string) => ({ id, status: 'offline' })
const up = (id: string) => ({ id, status: 'online' })
const many = (from: number, to: number) =>
  Array.from({ length: to - from }, (_, n) => `s${from + n}`)

test('a drop and a return are each told once, across restarts, and a first sync not at all', async () => {
  const { poll, notices, told, titles, restart } = await openRig()
  await poll([up('Bar'), down('Attic')])
  await poll([down('Bar')])
  expect(notices.splice(0)).toEqual([
    { title: 'Bar is offline', body: 'At cafe.', path: `/screens/${accountId}/Bar` },
  ])
  await restart()
  await poll([down('Bar'), down('Attic')])
  expect(told()).toEqual([])
  expect(await titles()).toEqual(['Bar is offline'])

  await poll([up('Bar'), up('Attic')])
  await restart()
  await poll()
  expect(told()).toEqual(['Bar is back online'])
  expect(await titles()).toEqual([])
})

test('200 screens that drop together are one notification, even if two polls see them', async () => {
  const { poll, notices, call } = await openRig()
  await poll(many(0, 200).map((id, n) => ({ id, venueId: `v${n % 5}` })))
  await poll(many(0, 120).map(down))
  await poll(many(120, 200).map(down))
  expect(notices).toEqual([
    { title: '120 screens are offline', body: 'v0; v1; v2; and 2 more.', path: '/screens/offline' },
  ])
  expect(await call('alerts.summary', {})).toMatchObject({ open: 200, worst: 'problem' })
})

test('a small outage does not hide a far larger one that follows', async () => {
  const { poll, told } = await openRig()
  await poll(many(0, 200).map(up))
  await poll(many(0, 10).map(down))
  await poll(many(10, 200).map(down))
  expect(told()).toEqual(['10 screens are offline', '190 screens are offline'])
})

test('a screen that flaps for hours is told of three times, and again once it is steady', async () => {
  const { poll, pollUntil, told, clock } = await openRig()
  await poll([up('Bar')])
  for (let n = 0; n < 100; n++) await poll([n % 2 ? up('Bar') : down('Bar')])
  await pollUntil(clock.now() + 29 * MINUTE)
  expect(told()).toEqual(['Bar is offline', 'Bar is back online', 'Bar keeps going offline'])
  await poll()
  expect(told()).toEqual(['Bar is back online'])
  await poll([down('Bar')])
  expect(told()).toEqual(['Bar is offline'])
})

test('a second drop soon after the first is told if it lasts ten minutes', async () => {
  const { poll, pollUntil, told, clock } = await openRig()
  for (const change of [up, down, up, down]) await poll([change('Bar')])
  await pollUntil(clock.now() + 9 * MINUTE)
  expect(told()).toEqual(['Bar is offline', 'Bar is back online'])
  await poll()
  expect(told()).toEqual(['Bar is offline'])
})

test('a screen that never connected is not offline, and an unpaired one stops being', async () => {
  const { poll, told, titles, run } = await openRig()
  await poll([{ id: 'Boxed', status: 'paired_idle' }, up('Bar')])
  await poll([down('Boxed'), down('New'), down('Bar')])
  expect(told()).toEqual(['Bar is offline'])
  run().mirror.remove({ accountId, id: 'Bar' })
  expect(await titles()).toEqual([])
})

test.each([
  [
    'as the clocks go forward',
    daily('Europe/London', '08:00', '22:00'),
    '2026-03-28T22:00Z',
    '2026-03-29T07:00Z',
  ],
  [
    'as the clocks go back',
    daily('Europe/London', '08:00', '22:00'),
    '2026-10-24T21:00Z',
    '2026-10-25T08:00Z',
  ],
  [
    'after overnight hours',
    daily('America/New_York', '18:00', '03:00'),
    '2026-05-05T07:00Z',
    '2026-05-05T22:00Z',
  ],
])('a closed venue is silent until it opens, %s', async (_, hours, closes, opens) => {
  const { poll, pollUntil, told, describeVenue } = await openRig(Date.parse(closes) - 2 * MINUTE)
  await describeVenue('cafe', hours)
  await poll(['Last orders', 'Broken', 'Switched off'].map(up))
  await poll([down('Last orders')])
  expect(told()).toEqual(['Last orders is offline'])
  await poll([down('Broken'), down('Switched off'), up('Last orders')])
  await pollUntil(Date.parse(opens) - MINUTE)
  await poll([up('Switched off')])
  expect(told()).toEqual([])
  await poll()
  expect(told()).toEqual(['Broken is offline'])
})

test('new opening hours apply to a screen that is already down', async () => {
  const { poll, told, describeVenue } = await openRig()
  await describeVenue('cafe', daily('UTC', '18:00', '22:00'))
  await poll([up('Bar')])
  await poll([down('Bar')])
  expect(told()).toEqual([])
  await describeVenue('cafe', daily('UTC', '09:00', '22:00'))
  await poll()
  expect(told()).toEqual(['Bar is offline'])
})

test.each(['sleep', 'lost network'])(
  'after our own %s, only what stays down is told',
  async (gap) => {
    const { poll, told, clock, run } = await openRig()
    await poll(many(0, 50).map(up))
    if (gap === 'sleep') clock.jump(8 * HOUR)
    else {
      const failed = run().screens.after(accountId, () =>
        Promise.reject(new PlacardError('unreachable', 'No network.')),
      )
      await expect(failed).rejects.toThrow('No network.')
    }
    await poll(many(0, 50).map(down))
    await poll(many(1, 50).map(up))
    expect(told()).toEqual([])
    await poll()
    expect(told()).toEqual(['s0 is offline'])
  },
)
