import * as fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { categoryIds } from '../../src/shared/ledger.ts'
import { networks } from '../../src/shared/networks.ts'
import { startActivity } from './activity.ts'
import { figuresOf, sum, useWorld } from './world.ts'

const world = useWorld({ screens: 4, campaigns: 8, clients: 0 })
const { call, control, entries, figures } = world
let activity, opening

/** In units of 10^-18. */
async function balances() {
  const { sandbox } = world
  const lamports = (await sandbox.rpc('solana', 'getBalance', [activity.solana.address])).value
  const usdc = (network, token?) => sandbox.usdcBalance(network, undefined, token)
  return {
    'polygon POL': BigInt(await activity.rpc('eth_getBalance', activity.evm.address, 'latest')),
    'polygon USDC':
      ((await usdc('polygon', 'issued')) + (await usdc('polygon', 'bridged'))) * 10n ** 12n,
    'solana SOL': BigInt(lamports) * 10n ** 9n,
    'solana USDC': (await usdc('solana')) * 10n ** 12n,
  }
}

async function expectChainsToAgree() {
  const { rows } = await entries()
  for (const [holding, now] of Object.entries(await balances())) {
    const own = rows.filter(({ network, amount }) => `${network} ${amount.currency}` === holding)
    expect([holding, sum(own.map(({ amount }) => amount.amount))]).toEqual([
      holding,
      now - opening[holding],
    ])
  }
  for (const { net, sent } of (await call('ledger.summary')).totals) {
    const own = rows.filter(({ amount }) => amount.currency === net.currency)
    expect(sum([net.amount]) - sum([sent.amount])).toBe(sum(own.map(({ amount }) => amount.amount)))
  }
}

beforeAll(async () => {
  activity = await startActivity(world)
  opening = await balances()
})

test('after any activity the ledger equals the services’ books and the chains', async () => {
  const names = Object.keys(activity.steps)
  const step = fc.tuple(fc.constantFrom(...names), fc.integer({ min: 1, max: 99 }))
  const everything = names.map((name) => [name, 70])
  await fc.assert(
    fc.property(fc.array(step, { minLength: 3, maxLength: 6 }), async (steps) => {
      for (const [name, n] of steps) await activity.steps[name](n)
      await activity.steps.sync()
      await expectChainsToAgree()
      const { verse, adswed } = await control('state')
      expect(await figures({ service: 'verse' })).toEqual(figuresOf(verse))
      expect(await figures({ service: 'adswed' })).toEqual({ income: sum([adswed.net]), spend: 0n })

      const { total } = await entries()
      await activity.steps.sync()
      expect((await entries()).total).toBe(total)
    }),
    // The runs share one world, so a failure cannot be shrunk.
    { seed: 5, numRuns: 5, examples: [[everything]], endOnFailure: true },
  )
  await call('accounts.sync', { id: activity.ids.ore })
  const { categories, feeEstimates } = await call('ledger.summary')
  expect(feeEstimates).toMatchObject([{ fees: { currency: 'SOL' }, source: 'ORE' }])
  expect(categories.map(({ id }) => id)).toEqual(categoryIds)
}, 120_000)

test('a prize is entered from its block, or else by Block Lottos’ figures', async () => {
  await activity.steps.prize(1)
  const { rows } = await entries({ category: 'lottery_prize' })
  expect(rows[0]).toMatchObject({ description: expect.stringContaining('figures'), txHash: null })
  expect(rows.at(-1).txHash).toMatch(/^0x/)
  await expectChainsToAgree()
})

test('a reorganisation takes a payment back, and one that then reverts costs its fee', async () => {
  const { rpc, evm, pay, reach, sendPol } = activity
  const fund = (usdc) => control('fund', { network: 'polygon', address: evm.address, usdc })
  const snapshot = await rpc('evm_snapshot')
  const held = (await balances())['polygon USDC']
  const token = networks.polygon.tokens[0].address
  const payment = await pay('payments.quoteSend', { ...sendPol('7'), token })

  await rpc('evm_revert', snapshot)
  await fund('0')
  opening['polygon USDC'] -= held
  await world.core.restart()
  await expect.poll(() => rpc('eth_getTransactionReceipt', payment.txHash)).not.toBeNull()
  await rpc('anvil_mine', '0x10')
  // A start looks at the chain at once.
  await world.core.restart()
  await reach(payment, { reason: { code: 'undone' } })

  const { rows } = await entries({ search: payment.txHash, category: 'send' })
  expect(rows).toMatchObject([
    { amount: { amount: '7.00' }, revises: rows[1].id, path: `/payments/${payment.id}` },
    { amount: { amount: '-7.00' }, explorerUrl: payment.explorerUrl },
  ])
  expect((await entries({ search: 'reverted' })).total).toBe(1)
  await expectChainsToAgree()
})
