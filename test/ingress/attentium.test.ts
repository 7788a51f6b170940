import { expect, test } from 'vitest'
import { MINUTE } from '../../src/shared/time.ts'
import { setUpDesk } from '../payments/solana/desk.ts'
import { PASSPHRASE } from '../support/core.ts'
import { hmac, post } from './sending.ts'

const desk = setUpDesk()
const { call } = desk
const outcomes = async () => (await call('deliveries.list', {})).rows.map((row) => row.outcome)

test('answers are announced, verified with the check’s secret, and held while locked', async () => {
  desk.core.host.ingress = { alwaysOn: true, freePort: true }
  await desk.core.restart()
  const { url, port } = await call('ingress.status', {})
  await call('ingress.configure', { publicUrl: url, port })
  desk.core.host.ingress.freePort = false
  const { txHash: id } = await desk.pay(await desk.quote())

  await desk.control('attentium/answer', { count: 1 })
  await expect.poll(() => call('humanChecks.get', { id })).toMatchObject({ answered: 1 })
  expect((await call('deliveries.list', {})).rows).toMatchObject([
    { source: 'Attentium', accountId: desk.accountId, event: 'response_submitted' },
  ])

  const [{ webhookSecret }] = (await desk.control('state')).attentium.orders
  const notice = (at = Date.now(), campaign_id = id) =>
    JSON.stringify({ campaign_id, timestamp: new Date(at).toISOString() })
  const send = (body: string, header = `sha256=${hmac(webhookSecret, body)}`) =>
    post(`${url}/attentium`, { 'x-attentium-signature': header }, body)
  const forged = `sha256=${'0'.repeat(64)}`
  for (const header of ['', 'sha256=', 'sha256=abc', `${forged}0`, forged]) {
    expect(await send(notice(), header)).toBe(401)
  }
  for (const body of [notice(Date.now() - 6 * MINUTE), notice(Date.now(), 'other'), '{', 'null']) {
    expect(await send(body)).toBe(401)
  }
  const twice = notice()
  expect([await send(twice), await send(twice)]).toEqual([200, 200])
  expect((await call('deliveries.list', {})).rows[0]).toMatchObject({ times: 2 })

  desk.core.secrets.clear()
  await desk.core.restart()
  await desk.control('attentium/answer', { count: 1 })
  expect(await send(notice(), forged)).toBe(200)
  expect((await outcomes()).slice(0, 2)).toEqual(['held', 'held'])
  // It is judged by when it arrived, however much later the vault opens.
  await desk.pass(30 * MINUTE)
  await desk.core.restart()
  await call('vault.unlock', { passphrase: PASSPHRASE })
  await expect.poll(outcomes).not.toContain('held')
  expect((await outcomes()).filter((outcome) => outcome === 'accepted')).toHaveLength(3)
})
