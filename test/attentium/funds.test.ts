import { expect, test } from 'vitest'
import { setUpDesk } from '../payments/solana/desk.ts'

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
  await desk.control('attentium/answer', { signature, count: 3 })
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
