import { formatMoney, type Money, toUnits } from '../../../shared/money.ts'
import { type NetworkId, networks } from '../../../shared/networks.ts'
import { DAY, HOUR, MINUTE } from '../../../shared/time.ts'
import type { Rule } from '../../alerts/conditions.ts'
import type { Parts } from '../../parts.ts'
import { repeat } from '../../repeat.ts'
import type { Drivers } from '../networks/driver.ts'
import { createPaymentReader } from '../stored/reader.ts'

const FIRST_CHECK_MS = 10 * MINUTE
const CHECK_EVERY_MS = 6 * HOUR
const IN_USE_MS = 90 * DAY
const PAYMENTS_COVERED = 5n
/** What an account must keep: on Solana, the rent-exempt minimum. */
const RESERVE = { evm: '0', solana: '0.00089088' }

/** A wallet on a network where it has paid, with the fee of its latest payment. */
interface Tank {
  address: string
  network: NetworkId
  fee: string
}

function isLow({ network, fee }: Omit<Tank, 'address'>, balance: Money): boolean {
  const spare = toUnits(balance.amount) - toUnits(RESERVE[networks[network].chain])
  return spare < PAYMENTS_COVERED * toUnits(fee)
}

/** No other wallet or network is asked about, because asking shows a node whose wallet it is. */
export function createGasWatch(
  parts: Pick<Parts, 'db' | 'clock' | 'log' | 'closing' | 'wallets'>,
  drivers: Drivers,
) {
  const { db, clock, log, wallets } = parts
  let readings: (Tank & { subject: string; balance: Money | undefined })[] | undefined

  const walletAt = (address: string) => wallets.list().find((each) => each.address === address)

  function tanks() {
    const latest = new Map<string, Tank & { subject: string }>()
    const recent = createPaymentReader(db).signedSince(clock.now() - IN_USE_MS)
    for (const { payer: address, network, feePaid } of recent) {
      const subject = `${network} ${address}`
      if (feePaid) latest.set(subject, { address, network, fee: feePaid.amount, subject })
    }
    return [...latest.values()].filter(({ address }) => walletAt(address))
  }

  async function balanceOf({ address, network: id }: Tank): Promise<Money | undefined> {
    const network = networks[id]
    try {
      const held = await (await drivers(network)).balances({ network, address })
      return held.find(({ asset }) => asset.address === null)?.balance
    } catch (error) {
      log.warn('A balance could not be read', { network: id, error })
      return undefined
    }
  }

  async function check() {
    readings = await Promise.all(
      tanks().map(async (tank) => ({ ...tank, balance: await balanceOf(tank) })),
    )
  }

  const rule: Rule = {
    kind: 'low_gas',
    reads: [],
    find: ({ standing }) =>
      readings?.flatMap(({ subject, balance, ...tank }) => {
        const wallet = walletAt(tank.address)
        // A balance that could not be read changes nothing.
        const low = balance ? isLow(tank, balance) : standing(null, subject) !== undefined
        if (!wallet || !low) return []
        const { name, coin } = networks[tank.network]
        return {
          accountId: null,
          subject,
          title: `${wallet.label} is low on ${coin.currency} on ${name}`,
          body: `It holds ${balance ? formatMoney(balance) : 'little'}: less than the fees of five payments like its last.`,
          path: `/wallets/details/${wallet.id}`,
        }
      }) ?? null,
  }

  return {
    rule,
    start() {
      const pace = { firstAfterMs: FIRST_CHECK_MS, everyMs: CHECK_EVERY_MS }
      repeat(parts, { name: 'Checking gas', ...pace, run: check })
    },
  }
}
