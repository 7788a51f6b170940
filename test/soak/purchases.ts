import { createHash } from 'node:crypto'
import { Keypair } from '@solana/web3.js'
import { usdcAddress } from '../../src/sandbox/evm/networks.ts'
import { CLUSTERS } from '../../src/sandbox/solana/networks.ts'
import { png } from '../blocklottos/png.ts'
import type { Operator } from './operator.ts'
import { createPaying } from './paying.ts'
import type { Moment, Trouble } from './trouble.ts'
import type { World } from './world.ts'
import type { Chore } from './writes.ts'

const rpc = (service: string, rpcMethod: string): Moment => ({
  at: { service, rpcMethod },
  pattern: `"${rpcMethod}"`,
})
const ON_CHAIN = {
  polygon: [rpc('evm', 'eth_sendRawTransaction'), rpc('evm', 'eth_getTransactionReceipt')],
  solana: [rpc('solana', 'sendTransaction'), rpc('solana', 'getSignatureStatuses')],
}
const REDEEM = { at: { service: 'blocklottos', path: '/pay$' }, pattern: '^POST \\S+/pay ' }
const VERIFY = { at: { service: 'attentium', path: '/verify' }, pattern: 'X-Solana-Tx-Signature' }
const USDC = { polygon: usdcAddress('polygon', 'bridged'), solana: CLUSTERS.solana.usdc }

/** An address that only one send is ever meant for, so its balance counts the payments. */
function addressFor(network: string, n: number) {
  const bytes = createHash('sha256').update(`payee ${n}`).digest()
  if (network === 'solana') return Keypair.fromSeed(bytes).publicKey.toBase58()
  return `0x${bytes.toString('hex', 0, 20)}`
}

/** The operator's spending on both chains, and a note of each thing that was meant to be bought. */
export function createPurchases(world: World, operator: Operator, trouble: Trouble) {
  const { random, control } = world
  const { call, until, ids, payers } = operator
  const { pay, payAndLeave, catchUp } = createPaying(world, operator, trouble)
  const from = (network: string) => ({ network, walletId: payers[network].id })
  const meant = { sends: [], banners: [], runs: [], checks: [], tickets: [] }

  const send = (network: string, currency: string): Chore => ({
    moments: ON_CHAIN[network],
    run(n) {
      const [to, amount] = [addressFor(network, n), `0.${random.between(10_001, 99_999)}`]
      meant.sends.push({ network, currency, to, amount })
      const token = currency === 'USDC' ? USDC[network] : null
      const way = random.pick([pay, payAndLeave])
      return way('payments.quoteSend', { ...from(network), token, to, amount })
    },
  })

  const chores: Record<string, Chore> = {
    banner: {
      moments: [...ON_CHAIN.polygon, REDEEM],
      run(n) {
        const targetUrl = `https://example.com/soak/${n}`
        meant.banners.push(targetUrl)
        const banner = { sizeId: '320x50', targetUrl, imageBase64: png(320, 50).toString('base64') }
        return pay('banners.quoteSubmit', {
          ...from('polygon'),
          ...banner,
          accountId: ids.blocklottos,
        })
      },
    },

    activation: {
      moments: [...ON_CHAIN.polygon, REDEEM],
      async run() {
        const { ads } = (await control('state')).blocklottos
        const id =
          ads.find(({ status }) => status === 'approved')?.submission_id ??
          (await control('banners/place', { wallet: payers.polygon.address })).ids[0]
        await until(`the approval of ${id}`, async () => {
          await world
            .call('accounts.sync', { id: ids.blocklottos, topics: ['banners'] })
            .catch(() => {})
          const approved = await operator.list('banners.list', { status: 'approved' })
          return approved.some((banner) => banner.id === id)
        })
        meant.runs.push(id)
        const run = { accountId: ids.blocklottos, id, days: 14, network: 'polygon' }
        await pay('banners.quoteActivate', run)
      },
    },

    check: {
      moments: [...ON_CHAIN.solana, VERIFY],
      run(n) {
        const [question, quantity] = [`Is offer ${n} clear?`, random.between(2, 6)]
        meant.checks.push(question)
        return pay('humanChecks.quote', {
          ...from('solana'),
          accountId: ids.attentium,
          duration: 30,
          quantity,
          bidPerSecond: '0.07',
          question,
          contentUrl: 'https://example.com/spring.png',
        })
      },
    },

    ticket: {
      moments: ON_CHAIN.polygon,
      async run(n) {
        // The hour without sales before a draw is longer than the operator's patience.
        const before = await call('lottery.summary', { accountId: ids.blocklottos })
        const untilDraw = Date.parse(before.nextDraw?.at) - world.now()
        if (untilDraw > 0 && untilDraw < 90 * 60_000) await world.wait(untilDraw)
        await until('ticket sales', async () => {
          const { nextDraw, salesEndAt, isInCutoff } = await call('lottery.summary', {
            accountId: ids.blocklottos,
          })
          return (
            !isInCutoff && [nextDraw?.at, salesEndAt].every((at) => Date.parse(at) > world.now())
          )
        })
        const numbers = [1, 2, 3, 4, 5 + (n % 20), 25 + (Math.floor(n / 20) % 25)]
        meant.tickets.push(numbers.join())
        return pay('lottery.quote', { ...from('polygon'), accountId: ids.blocklottos, numbers })
      },
    },

    sendPol: send('polygon', 'POL'),
    sendPolygonUsdc: send('polygon', 'USDC'),
    sendSol: send('solana', 'SOL'),
    sendSolanaUsdc: send('solana', 'USDC'),
  }

  /** Takes out of the escrow all that Placard says was never spent. */
  async function withdraw() {
    const own = { ...from('solana'), accountId: ids.attentium }
    const { withdrawable } = await call('humanChecks.escrow', own)
    if (Number(withdrawable.amount) > 0) await pay('humanChecks.quoteWithdrawal', own)
  }

  return { chores, meant, catchUp, withdraw }
}
