import type { Category } from '../../../shared/ledger.ts'
import { type Money, toMoney, toUnits } from '../../../shared/money.ts'
import { type NetworkId, networks } from '../../../shared/networks.ts'
import { toDay } from '../../../shared/time.ts'
import type { Ledger } from '../../ledger/ledger.ts'
import type { PaymentRecord } from '../stored/schema.ts'

/** Starts the key of each of a payment's entries. */
export const keyOfPayment = (id: string) => `payment ${id} `

/** Starts the key of an entry for money that reached a wallet by no payment, such as a prize. */
export const keyOfWallet = (network: NetworkId, address: string) => `wallet ${network} ${address} `

/** The amount that a payment moved, by its block where that says, and else by its bytes. */
export function amountMoved({ landedHash, transfer, moved }: PaymentRecord): Money | null {
  if (!landedHash || !transfer) return null
  // What goes out is fixed by the bytes. What comes in can have grown since the quote.
  if (!moved || transfer.direction !== 'in') return transfer.amount
  return transfer.asset.address === null ? moved.coin : moved.token
}

/** What left the wallet in the network's coin, besides the amount and the fee. */
function rentPaid({ landedHash, transfer, moved, simulation }: PaymentRecord) {
  if (!landedHash || !transfer) return null
  // Until a node gives the block's own figure, the simulation's stands in for it.
  if (!moved) return simulation?.outcome?.extraCost?.amount
  const isCoin = transfer.asset.address === null
  if (isCoin && transfer.direction === 'in') return null
  const rest = -toUnits(moved.coin.amount) - (isCoin ? toUnits(transfer.amount.amount) : 0n)
  return rest > 0n ? toMoney(rest, moved.coin.currency) : null
}

/** Tells the ledger what a payment has moved, as the chain now shows it. */
export function bookPayment(ledger: Ledger, record: PaymentRecord, category: Category) {
  const { id, title, party, network, accountId, attempts, minedHash, landedHash } = record
  // A speed-up from another wallet app is none of the attempts.
  const attempt = attempts.find(({ hash }) => hash === minedHash) ?? attempts[0]
  if (!attempt) return
  const day = toDay(record.blockTime ?? attempt.signedAt)

  function state(part: string, as: Category, description: string, total?: Money | null) {
    const key = keyOfPayment(id) + part
    if (!minedHash || !total) return ledger.takeBack(key)
    ledger.state({
      key,
      category: as,
      total,
      day,
      accountId,
      description,
      path: `/payments/${id}`,
      transaction: { network, hash: minedHash },
      staging: networks[network].testnet === true,
    })
  }

  const fate = attempt.cancels ? ' (cancelled)' : landedHash ? '' : ' (reverted)'
  state('fee', 'network_fee', `Fee: ${title}${fate}`, record.feePaid)
  state('extra', 'network_fee', `Rent for new accounts: ${title}`, rentPaid(record))
  state('amount', category, `${title} · ${party}`, amountMoved(record))
}
