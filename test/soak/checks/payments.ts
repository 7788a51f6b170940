import { LOTTERY } from '../../../src/sandbox/evm/lottery/address.ts'
import { toUnits } from '../../../src/shared/money.ts'
import { balanceOf, balancesOf, sum } from './ledger.ts'

const MICRO = 10n ** 12n
const SUBMISSION_FEE = toUnits('1')

/** Each transaction that a wallet has made belongs to one payment, and none is left in the air. */
async function checkTransactions({ world, operator, findings }, payments) {
  const mined = (network: string) =>
    payments
      .filter((payment) => payment.network === network)
      .flatMap(({ attempts }) => attempts.filter((each) => each.mined).map(({ hash }) => hash))
  const { polygon, solana } = operator.payers
  const nonce = await world.sandbox.rpc('polygon', 'eth_getTransactionCount', [
    polygon.address,
    'pending',
  ])
  findings.equal('transactions on Polygon', mined('polygon').length, Number(nonce))
  const landed = (await world.control('solana/transactions'))
    .filter(({ payer }) => payer === solana.address)
    .map(({ signature }) => signature)
  findings.same('transactions on Solana', mined('solana'), landed)
  const open = payments.filter(({ state, kind }) => {
    if (state === 'needs_attention') return kind !== 'human_check'
    return !['completed', 'failed', 'cancelled'].includes(state)
  })
  findings.same('unfinished payments', open, [])
}

/** Returns what the banners should have cost. */
async function checkBanners({ world, operator, findings, books }, meant) {
  const { ads, payee } = books.blocklottos
  const submitted = ads.map((ad) => ad.target_url).filter((url) => url.includes('/soak/'))
  findings.same('banners submitted', submitted, meant.banners)
  const running = ads.filter((ad) => ad.activated_at).map((ad) => ad.submission_id)
  findings.same('banners activated', running, meant.runs)

  const ours = await operator.list('banners.list')
  const paidFor = ours.filter(({ paymentId }) => paymentId).map(({ targetUrl }) => targetUrl)
  findings.same('banners held with their payment', paidFor, meant.banners)
  const runs = ours.filter(({ run }) => run).map(({ id }) => id)
  findings.same('runs held with their payment', runs, meant.runs)

  const prices = books.blocklottos.quotes
    .filter(({ id, txHash }) => txHash && id.startsWith('aq'))
    .map(({ price }) => toUnits(String(price)))
  const cost = BigInt(meant.banners.length) * SUBMISSION_FEE + sum(prices)
  findings.equal('Block Lottos’s takings', await balanceOf(world, 'polygon', 'USDC', payee), cost)
  return cost
}

async function checkTickets({ world, operator, findings }, meant) {
  const filter = { address: LOTTERY, fromBlock: '0x0' }
  const sold = (await world.sandbox.rpc('polygon', 'eth_getLogs', [filter])).map(({ data }) => {
    const words = data.slice(2).match(/.{64}/g)
    return words.map((hex) => Number.parseInt(hex, 16)).join()
  })
  findings.same('tickets sold by the contract', sold, meant.tickets)
  const held = await operator.list('lottery.tickets', { accountId: operator.ids.blocklottos })
  findings.same(
    'tickets held with their payment',
    held.map(({ numbers, paymentId }) => [numbers.join(), paymentId !== null]),
    meant.tickets.map((numbers) => [numbers, true]),
  )
}

/**
 * A crash can outlast Attentium's two minutes. The operator must then have been told, and have got
 * the money back. Returns what the checks should have cost: only the seconds that were watched.
 */
async function checkHumanChecks({ world, findings, books }, meant, payments) {
  const { orders } = books.attentium
  const refunded = payments
    .filter(({ state, evidence }) => state === 'needs_attention' && evidence?.order === 'none')
    .map(({ evidence }) => JSON.parse(evidence.request).validation_question)
  const asked = [...orders.map(({ question }) => question), ...refunded]
  findings.same('human checks run or refunded', asked, meant.checks)
  findings.equal('what is left in escrow', (await world.control('attentium/escrow')).balance, '0')
  const seconds = orders.flatMap(({ charged }) => charged)
  return sum(seconds.map((each) => BigInt(each) * 70_000n * MICRO))
}

/** All that the operator meant to buy was paid for exactly once, and is held. */
export async function checkPayments(scene, meant, opening) {
  const { world, operator, findings } = scene
  const payments = await operator.list('payments.list')
  await checkTransactions(scene, payments)
  await checkTickets(scene, meant)
  const cost = {
    polygon: await checkBanners(scene, meant),
    solana: await checkHumanChecks(scene, meant, payments),
  }
  for (const { network, currency, to, amount } of meant.sends) {
    const received = await balanceOf(world, network, currency, to)
    findings.equal(`the ${currency} sent to ${to}`, received, toUnits(amount))
    if (currency === 'USDC') cost[network] += toUnits(amount)
  }

  const closing = await balancesOf(world)
  const counts = {}
  for (const network of ['polygon', 'solana']) {
    const holding = `${network} USDC`
    findings.equal(`the ${holding} spent`, opening[holding] - closing[holding], cost[network])
    const own = payments.filter((payment) => payment.network === network)
    const byState = Object.entries(Object.groupBy(own, ({ state }) => state))
    counts[network] = Object.fromEntries(byState.map(([state, each]) => [state, each.length]))
    findings.that(
      `payments completed on ${network}`,
      counts[network].completed >= 4,
      counts[network],
    )
  }
  return counts
}
