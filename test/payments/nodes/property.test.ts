import { expect, test } from 'vitest'
import { createRandom, type Random } from '../../../src/sandbox/common/random.ts'
import { hasCode } from '../../../src/shared/errors.ts'
import { toUnits } from '../../../src/shared/money.ts'
import { networks } from '../../../src/shared/networks.ts'
import { HOUR, MINUTE } from '../../../src/shared/time.ts'
import { poorNode } from '../../support/poor-nodes.ts'
import { type Network, setUpNodes } from './rig.ts'

const rig = setUpNodes()

/** `FUZZ=20` plays twenty times as many stories, starting from `FUZZ_SEED`. */
const STORIES = 6 * Number(process.env.FUZZ ?? 1)
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1)
const STEPS = 10

/** One purchase of 3 USDC, by an operator who pays again whenever Placard lets them think so. */
async function playStory(network: Network, random: Random, reached: Set<string>) {
  const wallet = await rig.walletOn(network)
  const isSolana = network === 'solana'
  const to = wallet.payee()
  const ids: string[] = []
  const payments = () => Promise.all(ids.map(wallet.get))
  const otherApps: string[] = []
  const reach = isSolana ? 200 : 7
  const nodes = () =>
    Array.from({ length: random.between(1, 2) }, () => poorNode(random, network, reach))

  async function payIfTold() {
    const isGivenUp = ({ state, reason }) =>
      state === 'failed' || state === 'cancelled' || reason?.code === 'unsent'
    if (!(await payments()).every(isGivenUp)) return
    const { id } = await wallet.quote(to)
    ids.push(id)
    if (random.fraction() < 0.3) await wallet.mine()
    if (isSolana) await rig.sandbox.control('solana/drop', { times: random.pick([0, 1, -1]) })
    await wallet.approve(id).catch((error) => {
      if (hasCode(error, 'internal')) throw error
      return rig.core.call('payments.cancel', { id })
    })
  }

  async function meddle() {
    const hash = (await payments()).at(-1)?.txHash
    if (isSolana || !hash) return
    if ((await wallet.rpc('eth_getTransactionByHash', hash))?.blockNumber !== null) return
    const how = random.pick(['drop', 'speed up', 'cancel'])
    if (how === 'drop') await wallet.rpc('anvil_dropTransaction', hash)
    else if (how === 'speed up') await wallet.outbid(hash)
    else otherApps.push(await wallet.outbid(hash, { to: wallet.address, data: '0x' }))
  }

  async function check() {
    const [all, received] = [await payments(), await wallet.usdcOf(to)]
    for (const { state } of all) reached.add(state)
    expect(received, 'what the payee holds').toBeLessThanOrEqual(3)
    if (all.every(({ state }) => state === 'failed' || state === 'cancelled')) {
      expect(received, 'what moved, though every payment failed').toBe(0)
    }
    return { all, received }
  }

  const happenings = [
    () => wallet.use(...nodes()),
    () => wallet.mine(random.pick(isSolana ? [1, 151, 400] : [1, 2, 6])),
    async () => rig.pass(random.pick([3 * MINUTE, 3 * HOUR])),
    async () => rig.pass(3 * HOUR),
    meddle,
  ]
  await wallet.use(...nodes())
  for (let step = 0; step < STEPS; step++) {
    await payIfTold()
    await random.pick(happenings)()
    await rig.look()
    await check()
  }

  if (isSolana) await rig.sandbox.control('solana/drop', { times: 0 })
  await wallet.use({})
  await wallet.mine(isSolana ? 151 : 5)
  await rig.look(2)
  const { all, received } = await check()
  expect(all.filter(({ state }) => state === 'completed')).toHaveLength(received / 3)
  expect(await wallet.entered(ids)).toBe(-toUnits(String(received)))
  let outside = 0n
  for (const hash of otherApps) {
    const receipt = await wallet.rpc('eth_getTransactionReceipt', hash)
    if (receipt) outside += BigInt(receipt.gasUsed) * BigInt(receipt.effectiveGasPrice)
  }
  const coins = await wallet.entered(ids, networks[network].coin.currency)
  expect(coins - outside).toBe((await wallet.coins()) - toUnits('10'))
  // A day on, what lapsed is no longer looked at, and so does not slow the next story.
  rig.pass(25 * HOUR)
  await rig.look()
}

test.for(['avalanche', 'solana'] as const)(
  'on %s, whatever nodes say, a purchase moves money at most once and the ledger equals the chain',
  { timeout: STORIES * MINUTE },
  async (network) => {
    const reached = new Set<string>()
    for (let seed = FIRST_SEED; seed < FIRST_SEED + STORIES; seed++) {
      await playStory(network, createRandom(seed), reached).catch((cause) => {
        throw new Error(`The story with FUZZ_SEED=${seed} went wrong.`, { cause })
      })
    }
    expect([...reached]).toEqual(expect.arrayContaining(['broadcast', 'completed', 'failed']))
  },
)
