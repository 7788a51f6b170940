import type { Limit, Policy } from '../../shared/contract/payments.ts'
import { sumByCurrency } from '../../shared/money.ts'
import { networkIds, networks } from '../../shared/networks.ts'
import { DAY, toInstant } from '../../shared/time.ts'
import type { Parts } from '../parts.ts'
import { DEFAULT_LIMITS, type PolicyChange } from './policy.ts'
import type { PaymentStore } from './store.ts'

export interface PolicyStore {
  get: () => Policy
  change: (change: PolicyChange) => void
  /** Call it inside the transaction that signs the payment. */
  trust: (party: string, address: string) => void
  forget: (party: string, address: string) => void
}

export function createPolicyStore(
  { db, clock, changes }: Pick<Parts, 'db' | 'clock' | 'changes'>,
  payments: PaymentStore,
): PolicyStore {
  function limits(): Policy['limits'] {
    const spent = sumByCurrency(
      payments
        .signedSince(clock.now() - DAY)
        .flatMap(({ state, transfer }) =>
          transfer && !transfer.direction && state !== 'failed' ? [transfer.amount] : [],
        ),
    )
    const chosen = db.all<Limit>(
      'SELECT currency, per_payment perPayment, per_day perDay FROM spending_limits',
    )
    const byCurrency = new Map([...DEFAULT_LIMITS, ...chosen].map((each) => [each.currency, each]))
    return [...byCurrency.values()].map((limit) => ({
      ...limit,
      spentToday: spent.find(({ currency }) => currency === limit.currency)?.amount ?? '0',
    }))
  }

  function feeCeilings() {
    const defaults = networkIds.map((id) => [id, networks[id].defaultFeeCeiling])
    const chosen = db
      .all<{ network: string; amount: string }>('SELECT * FROM fee_ceilings')
      .map(({ network, amount }) => [network, amount])
    return Object.fromEntries([...defaults, ...chosen]) as Policy['feeCeilings']
  }

  const payees = () =>
    db
      .all<{ party: string; address: string; trusted_at: number }>('SELECT * FROM payees')
      .map(({ party, address, trusted_at: at }) => ({ party, address, trustedAt: toInstant(at) }))

  function write(work: () => void) {
    db.durably(work)
    changes.announce('payments')
  }

  return {
    get: () => ({ limits: limits(), feeCeilings: feeCeilings(), payees: payees() }),
    change: (change) =>
      write(() => {
        for (const { currency, perPayment, perDay } of change.limits) {
          db.run('REPLACE INTO spending_limits VALUES (?, ?, ?)', currency, perPayment, perDay)
        }
        for (const [network, amount] of Object.entries(change.feeCeilings)) {
          db.run('REPLACE INTO fee_ceilings VALUES (?, ?)', network, amount)
        }
      }),
    trust(party, address) {
      const now = Math.round(clock.now())
      db.run('INSERT OR IGNORE INTO payees VALUES (?, ?, ?)', party, address, now)
    },
    forget: (party, address) =>
      write(() => db.run('DELETE FROM payees WHERE party = ? AND address = ?', party, address)),
  }
}
