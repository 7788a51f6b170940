import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { DAY, toDay } from '../../src/shared/time.ts'
import { PASSPHRASE } from '../support/core.ts'
import { openSite, signed } from './site.ts'

test('a postback counts once per status, for ever, and in either order', async () => {
  const site = await openSite()
  const credit = signed('ann é+&', 't1', '10.50')
  expect(await site.post(credit)).toBe('200 OK')
  expect(site.read('SELECT reward FROM postbacks')).toEqual([{ reward: '10.50' }])
  expect(await site.post(credit)).toBe('200 DUP')
  expect(await site.balance('ann é+&')).toBe('10.5')

  expect(await site.post(signed('bo', 't2', '3', { status: '2' }))).toBe('200 OK')
  expect(await site.balance('bo')).toBe('0')
  expect(await site.post(signed('bo', 't2', '3'))).toBe('200 OK')
  expect(await site.balance('bo')).toBe('0')

  await site.pass(30 * DAY)
  await site.restart()
  expect((await site.call('deliveries.list', {})).total).toBe(0)
  expect(await site.post(credit)).toBe('200 DUP')
  expect(await site.balance('ann é+&')).toBe('10.5')

  site.secrets.clear()
  await site.restart()
  expect(await site.post(signed('bo', 't3', '1'))).toMatch(/^503 The vault is locked/)
  await site.call('vault.unlock', { passphrase: PASSPHRASE })
  expect(await site.post(signed('bo', 't3', '1'))).toBe('200 OK')
})

test('a bad postback changes no balance, and is listed with its reason', async () => {
  const site = await openSite()
  const good = signed('ann', 't1', '10.50')
  const without = (name) => Object.entries(good).filter(([key]) => key !== name)
  const cases = [
    ...['subId', 'transId', 'reward', 'status', 'signature'].map((name) => [
      without(name),
      `400 It has no ${name}`,
    ]),
    [{ ...good, reward: '10.5' }, '403 Its signature does not match'],
    [{ ...good, signature: 'é'.repeat(32) }, '403 Its signature does not match'],
    [signed('ann', 't1', '-5'), '400 Its reward is negative'],
    ...['ten', '1e3', 'NaN', '0x10', ' 1'].map((reward) => [
      signed('ann', 't1', reward),
      '400 Its reward is not a number',
    ]),
    [{ ...good, payout: '-1' }, '400 Its payout is negative'],
    [{ ...good, status: '3' }, '400 Its status is neither'],
    [[...Object.entries(good), ['status', '2']], '400 It has two different values for status'],
    [signed('a\0b', 't1', '1'), '400 Its subId has control characters'],
  ]
  for (const [fields, answer] of cases) expect(await site.post(fields)).toContain(answer)

  const { rows } = await site.call('deliveries.list', {
    accountId: site.accountId,
    outcome: 'refused',
  })
  for (const [, answer] of cases)
    expect(rows.map(({ reason }) => reason).join()).toContain(answer.slice(4))
  expect((await site.call('postbacks.balances', {})).total).toBe(0)
  expect(await site.post(good)).toBe('200 OK')
})

test('a reused signature is held, and applying it replaces what it clashed with', async () => {
  const site = await openSite()
  const { call, accountId } = site
  const first = signed('u1', '23', '45')
  const clashes = [
    { ...first, payout: '99' },
    { ...first, subId: 'u', transId: '12', reward: '345' },
    { ...first, subId: 'u12', transId: '3', status: '2' },
    signed('u1', '23', '46'),
  ]
  for (const fields of [first, ...clashes]) expect(await site.post(fields)).toBe('200 OK')
  expect(await site.post(clashes[1])).toBe('200 DUP')
  expect((await call('postbacks.balances', {})).rows).toMatchObject([{ subId: 'u1', reward: '45' }])
  const held = (await call('postbacks.list', { state: 'held' })).rows.toReversed()
  expect(held.map(({ reason }) => /other details|split differently/.exec(reason)[0])).toEqual([
    'other details',
    'split differently',
    'split differently',
    'other details',
  ])

  await call('postbacks.review', { accountId, id: held[0].id, decision: 'discard' })
  expect(await site.post(clashes[0])).toBe('200 DUP')
  const apply = () => call('postbacks.review', { accountId, id: held[1].id, decision: 'apply' })
  await apply()
  await expect(apply()).rejects.toMatchObject({ code: 'conflict' })
  expect(await site.post(first)).toBe('200 DUP')
  expect([await site.balance('u1'), await site.balance('u')]).toEqual(['0', '345'])

  for (let n = 0; n < 19; n++) await site.post({ ...first, payout: `${n}` })
  expect(await site.post({ ...first, payout: '77' })).toMatch(/^429 20 postbacks/)
})

test('a signature that was held or replaced cannot be split into a new credit', async () => {
  const site = await openSite()
  const { call, accountId } = site
  const [first, second] = [signed('u1', '23', '45'), signed('u1', '23', '46')]
  await site.post(first)
  await site.post(second)
  await site.post({ ...second, subId: 'u', transId: '12', reward: '346' })
  expect(await site.balance('u')).toBe('0')

  const { id } = (await call('postbacks.list', { state: 'held', subId: 'u1' })).rows[0]
  await call('postbacks.review', { accountId, id, decision: 'apply' })
  await site.post({ ...first, transId: '2', reward: '345' })
  expect(await site.balance('u1')).toBe('46')

  // The forgeries that wait for review do not hold up the real chargeback.
  await site.post({ ...second, status: '2' })
  expect(await site.balance('u1')).toBe('0')
})

test('a chargeback for another user or reward than its credit is held, in either order', async () => {
  const site = await openSite()
  const { call, accountId } = site
  const chargeback = (...fields: [string, string, string]) => signed(...fields, { status: '2' })
  for (const fields of [
    signed('ann', 't1', '10'),
    chargeback('bo', 't1', '10'),
    chargeback('ann', 't2', '50'),
    signed('ann', 't2', '5'),
    signed('ann', 't3', '1.5'),
    chargeback('ann', 't3', '1.50'),
  ]) {
    expect(await site.post(fields)).toBe('200 OK')
  }
  expect([await site.balance('ann'), await site.balance('bo')]).toEqual(['15', '0'])
  const { rows } = await call('postbacks.list', { state: 'held' })
  expect(rows.map(({ reason }) => reason)).toEqual([
    'Its credit was for another reward.',
    'Its credit was for another user.',
  ])
  await call('postbacks.review', { accountId, id: rows[0].id, decision: 'apply' })
  await site.post(chargeback('cy', 't4', '7'))

  // As release 0.2.0 left a chargeback with no credit.
  using db = new DatabaseSync(join(site.profileDir, 'placard.db'))
  db.exec(`UPDATE postbacks SET state = 'applied', reason = NULL WHERE sub_id = 'cy'`)
  db.prepare(`INSERT INTO user_balances VALUES (?, 'cy', '0', '7', '-7', 0)`).run(accountId)
  await site.restart()
  expect([await site.balance('ann'), await site.balance('cy')]).toEqual(['-35', '0'])
})

test('a test postback is verified by the listener, and moves nothing', async () => {
  const { call, accountId, account } = await openSite()
  const { transId } = await call('postbacks.sendTest', { accountId })
  expect((await call('postbacks.list', {})).rows).toMatchObject([{ transId, state: 'test' }])
  expect((await call('deliveries.list', {})).rows).toMatchObject([
    { outcome: 'accepted', event: 'test' },
  ])
  expect((await call('postbacks.balances', {})).total).toBe(0)

  await call('ingress.configure', { publicUrl: account.baseUrl })
  await expect(call('postbacks.sendTest', { accountId })).rejects.toThrow(
    /HTTP 404.*public address/,
  )
})

test('reconciliation shows the day on which a postback never came', async () => {
  const site = await openSite()
  const { call, accountId, sandbox, clock } = site
  const range = { accountId, from: toDay(clock.now() - DAY), to: toDay(clock.now()) }
  await sandbox.control('adswed/configure', { postbackUrl: await site.url() })
  await site.sync('offerwall')
  expect((await call('postbacks.reconcile', range)).rows).toMatchObject([
    { verdict: 'matches', postbacks: { chargebacks: 1 } },
    { verdict: 'unheard' },
  ])

  await sandbox.control('adswed/edit-offer', { id: 1001, cents: 240 })
  await sandbox.control('adswed/complete', { offerId: 1001, deliver: false })
  await site.sync('offerwall')
  expect(await call('postbacks.reconcile', range)).toMatchObject({
    differing: 1,
    rows: [{ verdict: 'differs', difference: { amount: '-2.40' } }, {}],
  })
})

test('neither an older report nor a conversion from before set-up makes a day differ', async () => {
  const site = await openSite()
  const { call, accountId, sandbox, clock } = site
  const range = { accountId, from: toDay(clock.now() - DAY), to: toDay(clock.now()) }
  const verdicts = async () =>
    (await call('postbacks.reconcile', range)).rows.map(({ verdict }) => verdict)
  await sandbox.control('adswed/configure', { postbackUrl: await site.url() })
  await site.sync('offerwall')
  await sandbox.control('adswed/complete', { offerId: 1001 })
  expect(await verdicts()).toEqual(['unreported', 'unheard'])
  await site.sync('offerwall')
  expect(await verdicts()).toEqual(['matches', 'unheard'])

  await site.post(signed('old', 'from last month', '240', { status: '2' }))
  await site.sync('offerwall')
  expect([await site.balance('old'), await verdicts()]).toEqual(['0', ['matches', 'unheard']])

  // A credit that a later report still lacks is a real difference.
  await site.post(signed('ann', 'not theirs', '1'))
  await site.sync('offerwall')
  expect(await verdicts()).toEqual(['differs', 'unheard'])
})

test('shuffled, repeated and interrupted by restarts, postbacks give the right balances', async () => {
  const site = await openSite()
  const conversion = fc.record({
    user: fc.nat(2),
    cents: fc.bigInt(0n, 10n ** 20n),
    statuses: fc.subarray(['1', '2'], { minLength: 1 }),
    times: fc.integer({ min: 1, max: 3 }),
  })
  const story = fc.array(conversion, { minLength: 2, maxLength: 8 }).chain((conversions) => {
    const steps = [
      'restart',
      'restart',
      ...conversions.flatMap(({ statuses, times }, index) =>
        statuses.flatMap((status) => Array.from({ length: times }, () => ({ index, status }))),
      ),
    ]
    return fc.tuple(
      fc.constant(conversions),
      fc.shuffledSubarray(steps, { minLength: steps.length }),
    )
  })
  let run = 0

  await fc.assert(
    fc.property(story, async ([conversions, steps]) => {
      const userOf = (user) => `run-${run}-user-${user}:`
      run += 1
      const unanswered = []
      let flying = []
      let url = await site.url()
      async function send(fields) {
        const reply = await fetch(`${url}?${new URLSearchParams(fields).toString()}`).catch(
          () => null,
        )
        if (reply?.status !== 200) unanswered.push(fields)
        await reply?.body.cancel()
      }
      for (const step of steps) {
        if (typeof step === 'string') {
          // Some have been answered by now, and the rest are cut off wherever they have got to.
          if (flying.length > 0) await Promise.race(flying)
          await Promise.all([site.restart(), ...flying])
          flying = []
          url = await site.url()
        } else {
          const { user, cents } = conversions[step.index]
          const reward = `${cents / 100n}.${String(cents % 100n).padStart(2, '0')}`
          flying.push(
            send(signed(userOf(user), `${run}-${step.index}:`, reward, { status: step.status })),
          )
        }
      }
      await Promise.all(flying)
      for (const fields of unanswered) expect(await site.post(fields)).toMatch(/^200/)

      for (const user of [0, 1, 2]) {
        const owed = conversions
          .filter((each) => each.user === user && each.statuses.includes('1'))
          .flatMap(({ cents, statuses }) =>
            statuses.map((status) => (status === '1' ? cents : -cents)),
          )
          .reduce((sum, cents) => sum + cents, 0n)
        const [whole, fraction = ''] = (await site.balance(userOf(user))).split('.')
        expect(BigInt(whole + fraction.padEnd(2, '0'))).toBe(owed)
      }
    }),
    { seed: 5, numRuns: 20 },
  )
  expect((await site.call('postbacks.list', { state: 'held' })).total).toBe(0)
})
