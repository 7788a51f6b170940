import type { Category } from '../../../shared/ledger.ts'
import type { Money } from '../../../shared/money.ts'
import { networks } from '../../../shared/networks.ts'
import { toDay } from '../../../shared/time.ts'
import type { Ledger } from '../../ledger/ledger.ts'
import type { PaymentRecord } from '../stored/schema.ts'

/** Tells the ledger what a payment has moved, as the chain now shows it. */
export function bookPayment(ledger: Ledger, record: PaymentRecord, category: Category) {
  const { id, title, party, network, accountId, transfer, attempts, landedHash } = record
  if (attempts.length === 0) return
  const mined = attempts.find(({ hash }) => hash === record.minedHash)

  function state(part: string, as: Category, description: string, total?: Money | null) {
    const key = `payment ${id} ${part}`
    if (!mined || !total) return ledger.takeBack(key)
    ledger.state({
      key,
      category: as,
      total,
      day: toDay(record.blockTime ?? mined.signedAt),
      accountId,
      description,
      path: `/payments/${id}`,
      transaction: { network, hash: mined.hash },
      staging: networks[network].testnet === true,
    })
  }

  const paid = landedHash ? transfer?.amount : null
  const extra = landedHash ? record.simulation?.outcome?.extraCost : undefined
  const fate = mined?.cancels ? ' (cancelled)' : landedHash ? '' : ' (reverted)'
  state('fee', 'network_fee', `Fee: ${title}${fate}`, record.feePaid)
  state('extra', 'network_fee', `${extra?.label}: ${title}`, extra?.amount)
  state('amount', category, `${title} · ${party}`, paid)
}
