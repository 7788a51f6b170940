import { toUnits } from '../../../src/shared/money.ts'

export const sum = (amounts: bigint[]) => amounts.reduce((total, each) => total + each, 0n)
const totalOf = (amounts) => sum(amounts.map((each) => toUnits(String(each))))

/** What an address holds, by the chain itself, in units of 10^-18. */
export async function balanceOf({ sandbox }, network: string, currency: string, address: string) {
  if (currency === 'USDC') return (await sandbox.usdcBalance(network, address)) * 10n ** 12n
  if (currency === 'POL') {
    return BigInt(await sandbox.rpc(network, 'eth_getBalance', [address, 'latest']))
  }
  return BigInt((await sandbox.rpc(network, 'getBalance', [address])).value) * 10n ** 9n
}

/** The operator's four holdings. */
export async function balancesOf(world) {
  const [evm, solana] = world.sandbox.manifest.wallets
  return {
    'polygon POL': await balanceOf(world, 'polygon', 'POL', evm.address),
    'polygon USDC': await balanceOf(world, 'polygon', 'USDC', evm.address),
    'solana SOL': await balanceOf(world, 'solana', 'SOL', solana.address),
    'solana USDC': await balanceOf(world, 'solana', 'USDC', solana.address),
  }
}

/** The ledger equals the services' books and what the chains say has moved, to the last unit. */
export async function checkLedger({ world, operator, findings, books }, opening) {
  const entries = await operator.list('ledger.list')
  const entered = (wanted) => totalOf(entries.filter(wanted).map(({ amount }) => amount.amount))
  for (const [holding, now] of Object.entries(await balancesOf(world))) {
    const own = ({ network, amount }) => `${network} ${amount.currency}` === holding
    findings.equal(`the ledger’s ${holding}`, entered(own), now - opening[holding])
  }

  for (const [network, { id: walletId }] of Object.entries(operator.payers)) {
    for (const { outside } of (await operator.call('networks.reconcile', { walletId, network }))
      .rows) {
      // Polygon has two kinds of USDC, and the wallet opened with as much of each.
      const holding = `${network} ${outside.currency}`
      const opened = opening[holding] * (holding === 'polygon USDC' ? 2n : 1n)
      findings.equal(`the ${holding} moved outside Placard`, toUnits(outside.amount), opened)
    }
  }

  const { verse, adswed, ore } = books
  const workspaces = [verse, verse.agency, ...Object.values(verse.clients)]
  const spent = workspaces.flatMap(({ campaigns }) => campaigns.map(({ spent }) => spent.amount))
  const paid = workspaces
    .flatMap(({ payouts }) => payouts)
    .filter(({ status }) => status === 'paid')
    .map(({ amount }) => amount.value)
  const atVerse = (side: string) => entered((row) => row.service === 'verse' && row.side === side)
  findings.equal('the ledger’s campaign spend', -atVerse('spend'), totalOf(spent))
  findings.equal('the ledger’s payouts', atVerse('income'), totalOf(paid))
  const offerwall = entered(({ service }) => service === 'adswed')
  findings.equal('the ledger’s offerwall revenue', offerwall, toUnits(adswed.net))

  const { totals, feeEstimates } = await operator.call('ledger.summary')
  for (const { net, sent } of totals) {
    const all = entered(({ amount }) => amount.currency === net.currency)
    findings.equal(`the total in ${net.currency}`, toUnits(net.amount) - toUnits(sent.amount), all)
  }
  findings.equal('the price of SOL', toUnits(feeEstimates[0].price), toUnits(ore.solPrice))
}
