import { expect, test } from 'vitest'
import { MINUTE } from '../../src/shared/time.ts'
import { setUpDesk } from '../payments/solana/desk.ts'
import { PASSPHRASE } from '../support/core.ts'

const desk = setUpDesk()
const { call } = desk
const withdraw = (amount?: string) => call('humanChecks.quoteWithdrawal', { ...desk.own(), amount })

async function figures() {
  await desk.sync()
  const { balance, withdrawable, reserved } = await call('humanChecks.escrow', desk.own())
  return [balance, withdrawable, reserved].map(({ amount }) => amount)
}

test('only what was never spent is withdrawn, once, and the answerers are still paid', async () => {
  expect(await figures()).toEqual(['0.00', '0.00', '0.00'])
  const { txHash: signature } = await desk.pay(await desk.quote())
  await desk.pay(await desk.quote({ quantity: 1 }))
  await expect(withdraw()).rejects.toThrow(/Nothing in the escrow is unspent/)

  await desk.control('attentium/answer', { signature, count: 1 })
  await desk.control('attentium/expire', { signature })
  await expect(withdraw('4.21')).rejects.toThrow(/at most 4.20 USDC/)
  expect(await figures()).toEqual(['8.40', '4.20', '2.10'])

  const before = await desk.usdc()
  const [part, whole] = [await withdraw('1'), await withdraw()]
  expect(part.transfer).toMatchObject({ direction: 'in', payee: desk.address })
  await desk.pay(part)
  await expect(desk.approve(whole.id)).rejects.toThrow(/Less is unspent now/)
  await desk.pay(await withdraw())
  expect((await desk.usdc()) - before).toBe(4_200_000n)
  expect(await figures()).toEqual(['4.20', '0.00', '2.10'])

  await desk.control('attentium/answer', {})
  await desk.control('attentium/settle', {})
  expect(await figures()).toEqual(['0.00', '0.00', '0.00'])
})

test('a builder code earns once registered, and its own wallet claims it', async () => {
  const { accountId } = desk
  const builder = () => call('humanChecks.builder', { accountId })
  const claim = () => call('humanChecks.quoteClaim', desk.own())
  await expect(builder()).rejects.toThrow(/no builder code/)
  await call('humanChecks.configure', { accountId, builderCode: 'HARBOUR' })
  expect(await builder()).toMatchObject({ registered: false })
  await expect(claim()).rejects.toThrow(/not registered/)

  await desk.control('attentium/register-builder', { code: 'HARBOUR' })
  const { txHash: signature } = await desk.pay(await desk.quote())
  await desk.control('attentium/answer', { signature, count: 3, seconds: 30 })
  await desk.control('attentium/settle', { signature })
  expect(await builder()).toMatchObject({ wallet: desk.address, balance: { amount: '0.189' } })

  const before = await desk.usdc()
  await desk.pay(await claim())
  expect((await desk.usdc()) - before).toBe(189_000n)
  await expect(claim()).rejects.toThrow(/nothing to claim/)

  const wallet = (await desk.control('state')).attentium.treasury
  await desk.control('attentium/register-builder', { code: 'THEIRS', wallet, balance: '1' })
  await call('humanChecks.configure', { accountId, builderCode: 'THEIRS' })
  await expect(claim()).rejects.toThrow(`Only ${wallet} can claim`)
})

const answer = (signature: string, given: object) =>
  desk.control('attentium/answer', { signature, ...given }).then(desk.sync)

test('an answer that follows a rejected one arrives, and only its seconds are kept back', async () => {
  const { txHash: id } = await desk.pay(await desk.quote({ quantity: 1 }))
  const check = () => call('humanChecks.get', { id })
  await answer(id, { answer: 'asdf', seconds: 2, quality: 'pending' })
  expect(await check()).toMatchObject({ status: 'completed', answered: 1, isFinal: false })
  await desk.control('attentium/judge', { signature: id, passed: false })
  await answer(id, { answer: 'Yes', seconds: 4 })
  expect(await check()).toMatchObject({
    rejected: 1,
    spent: { amount: '0.28' },
    answers: [
      { text: 'asdf', seconds: 2 },
      { text: 'Yes', seconds: 4, at: expect.any(String) },
    ],
  })
  expect(await call('humanChecks.escrow', desk.own())).toMatchObject({
    withdrawable: { amount: '0.00' },
    notYetFinal: { amount: '1.82' },
  })

  // Only the service's clock says that the time for a late answer is over.
  await desk.control('clock/advance', { ms: 11 * MINUTE })
  expect(await figures()).toEqual(['2.10', '1.82', '0.00'])
  await desk.pay(await withdraw())
  await desk.control('attentium/settle', {})
  expect(await figures()).toEqual(['0.00', '0.00', '0.00'])
})

test('rejected answers cost nothing, and a list that is cut short releases nothing', async () => {
  const { txHash: signature } = await desk.pay(await desk.quote())
  await desk.control('dialect/set', { service: 'attentium', traits: { results: 'first-two' } })
  await desk.fault({
    service: 'attentium',
    path: '/orders/',
    kind: 'status',
    status: 404,
    times: -1,
  })
  await desk.control('attentium/answer', { signature, count: 2, seconds: 30, quality: 'fail' })
  await desk.control('attentium/answer', { signature, seconds: 30 })
  await desk.control('attentium/expire', { signature })
  expect((await figures())[1]).toBe('0.00')
  expect(JSON.stringify(await call('sync.status', {}))).toContain('listed 2 of 3 answers')

  await desk.control('faults/clear')
  expect(await figures()).toEqual(['6.30', '4.20', '0.00'])
  expect(await call('humanChecks.get', { id: signature })).toMatchObject({
    answered: 3,
    rejected: 2,
  })
})

test('removing a wallet says what its escrow holds, or that it could not be read', async () => {
  const id = desk.walletId
  await desk.fault({ service: 'solana', kind: 'reset', times: -1 })
  expect((await call('wallets.removalWarnings', { id })).warnings).toEqual([
    expect.stringContaining('could not be read, and may hold money'),
  ])
  await desk.control('faults/clear')
  await call('accounts.remove', { id: desk.accountId })
  expect(await call('wallets.remove', { id, passphrase: PASSPHRASE })).toEqual({
    leftBehind: [expect.stringContaining('escrow on Solana holds 6.30 USDC')],
  })
})
