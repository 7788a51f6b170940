import { expect } from 'vitest'
import { acceptedToken } from '../../../src/sandbox/blocklottos/catalogue.ts'
import { usdcAddress } from '../../../src/sandbox/evm/networks.ts'
import { CLUSTERS } from '../../../src/sandbox/solana/networks.ts'
import type { Payment } from '../../../src/shared/contract/payments.ts'
import { type Network, newKey, type Payer, type Rig } from './rig.ts'

/** A quoted payment, and what must be true once it is through. */
export interface Flow {
  name: string
  id: string
  payer: Payer
  offline: boolean
  /** Whether a service must be told of the transfer. */
  delivers: boolean
  /** The change in the payer's USDC, in millionths. */
  change: bigint
  expectBought: (payment: Payment) => Promise<void>
}

type Opened = Omit<Flow, 'name' | 'offline'>

const USDC = {
  polygon: usdcAddress('polygon', acceptedToken('polygon')),
  solana: CLUSTERS.solana.usdc,
}

async function submission(rig: Rig): Promise<Opened> {
  const payer = await rig.newPayer('polygon')
  const { id } = await rig.quoteBanner(payer)
  async function expectBought({ result }: Payment) {
    const ref = { accountId: rig.blockLottos, id: result!.submissionId }
    expect(await rig.call('banners.get', ref)).toMatchObject({
      wallet: payer.address,
      status: 'pending_review',
    })
    const { ads } = (await rig.sandbox.control('state')).blocklottos
    const own = ads.filter(({ wallet }) => wallet.toLowerCase() === payer.address.toLowerCase())
    expect(own).toMatchObject([{ submission_id: ref.id }])
  }
  return { id, payer, delivers: true, change: -1_000_000n, expectBought }
}

async function activation(rig: Rig): Promise<Opened> {
  const payer = await rig.newPayer('polygon')
  const { result } = await rig.pay(await rig.quoteBanner(payer))
  const ref = { accountId: rig.blockLottos, id: result!.submissionId }
  await rig.sandbox.control('banners/review', { id: ref.id, approve: true })
  await rig.call('banners.count', ref)
  const { id } = await rig.call('banners.quoteActivate', { ...ref, days: 7, network: 'polygon' })
  async function expectBought() {
    expect(await rig.call('banners.get', ref)).toMatchObject({ status: 'active', run: { days: 7 } })
    const { ads } = (await rig.sandbox.control('state')).blocklottos
    expect(ads).toContainEqual(expect.objectContaining({ submission_id: ref.id, status: 'active' }))
  }
  return { id, payer, delivers: true, change: -85_000_000n, expectBought }
}

async function humanCheck(rig: Rig, payer: Payer): Promise<Opened> {
  const { id } = await rig.quoteCheck(payer)
  async function expectBought({ txHash }: Payment) {
    const { orders } = (await rig.sandbox.control('state')).attentium
    const own = orders.filter(({ agent }) => agent === payer.address)
    expect(own).toMatchObject([{ signature: txHash }])

    const heard = await rig.listen()
    await rig.sandbox.control('attentium/answer', { signature: txHash, count: 1, answer: 'Yes' })
    await rig.call('accounts.sync', { id: rig.attentium })
    expect(await rig.call('humanChecks.get', { id: txHash! })).toMatchObject({
      hasKeys: true,
      answers: [{ text: 'Yes' }],
    })
    // Answers can also be had without a key, so the key is proved by the route that demands it.
    const read = { path: `/v1/campaigns/${txHash}/results`, query: `?key=${own[0].readKey}` }
    expect(await heard()).toContainEqual(expect.objectContaining({ ...read, status: 200 }))
  }
  return { id, payer, delivers: true, change: -6_300_000n, expectBought }
}

async function offlineHumanCheck(rig: Rig): Promise<Opened> {
  const payer = await rig.newPayer('solana', { watchOnly: true })
  const { walletId: funderId } = await rig.newPayer('solana')
  const { walletId } = payer
  await rig.pay(await rig.call('nonces.quoteAccount', { walletId, network: 'solana', funderId }))
  return humanCheck(rig, payer)
}

async function withdrawal(rig: Rig): Promise<Opened> {
  const payer = await rig.newPayer('solana')
  const { txHash: signature } = await rig.pay(await rig.quoteCheck(payer))
  await rig.sandbox.control('attentium/expire', { signature })
  const own = { accountId: rig.attentium, walletId: payer.walletId, network: 'solana' as const }
  // Under half of what is there, so that the chain would allow it twice.
  const { id } = await rig.call('humanChecks.quoteWithdrawal', { ...own, amount: '2' })
  async function expectBought() {
    expect(await rig.call('humanChecks.escrow', own)).toMatchObject({
      balance: { amount: '4.30' },
      withdrawable: { amount: '4.30' },
    })
  }
  return { id, payer, delivers: false, change: 2_000_000n, expectBought }
}

async function send(rig: Rig, network: Network, watchOnly = false): Promise<Opened> {
  const payer = await rig.newPayer(network, { watchOnly })
  const to = newKey(network).address
  const route = { walletId: payer.walletId, network, token: USDC[network], to }
  const { id } = await rig.call('payments.quoteSend', { ...route, amount: '3' })
  async function expectBought() {
    expect(await rig.sandbox.usdcBalance(network, to)).toBe(3_000_000n)
  }
  return { id, payer, delivers: false, change: -3_000_000n, expectBought }
}

/** One quoted payment of each flow, each from a wallet of its own. */
export async function quoteEveryFlow(rig: Rig): Promise<Flow[]> {
  const online = {
    'banner activation': await activation(rig),
    'banner submission': await submission(rig),
    'escrow withdrawal': await withdrawal(rig),
    'human check': await humanCheck(rig, await rig.newPayer('solana')),
    'EVM send': await send(rig, 'polygon'),
    'Solana send': await send(rig, 'solana'),
  }
  const offline = {
    'offline EVM send': await send(rig, 'polygon', true),
    'offline human check': await offlineHumanCheck(rig),
  }
  return Object.entries({ ...online, ...offline }).map(([name, flow]) => ({
    ...flow,
    name,
    offline: name in offline,
  }))
}
