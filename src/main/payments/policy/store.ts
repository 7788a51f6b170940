import type { Limit, Policy } from '../../../shared/contract/payments.ts'
import { type Money, sumByCurrency } from '../../../shared/money.ts'
import { networkIds, networks } from '../../../shared/networks.ts'
import { DAY, toInstant } from '../../../shared/time.ts'
import type { Parts } from '../../parts.ts'
import { DEFAULT_LIMITS, type PolicyChange } from './rules.ts'
import type { PaymentStore } from '../stored/store.ts'

export interface PolicyStore {
  /** `without` leaves one offline signature, by its digest, out of what has been spent. */
  get: (options?: { without: string }) => Policy
  change: (change: PolicyChange) => void
  /** Call it inside the transaction that signs the payment. */
  trust: (party: string, address: string) => void
  forget: (party: string, address: string) => void
}

export function createPolicyStore(
  { db, clock, changes }: Pick<Parts, 'db' | 'clock' | 'changes'>,
  payments: PaymentStore,
): PolicyStore {
  function limits(without: string): Policy['limits'] {
    const since = clock.now() - DAY
    const paid = payments
      .committedSince(since)
      .filter(({ state }) => state !== 'failed' && state !== 'cancelled')
      .flatMap(({ transfer }) => (transfer && !transfer.direction ? [transfer.amount] : []))
    const signedForOthers = db.all<Money>(
      'SELECT amount, currency FROM offline_signatures WHERE counted AND signed_at > ? AND digest <> ?',
      since,
      without,
    )
    const spent = sumByCurrency([...paid, ...signedForOthers])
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

  function trust(party: string, address: string) {
    db.run('INSERT OR IGNORE INTO payees VALUES (?, ?, ?)', party, address, Math.round(clock.now()))
  }

  function write(work: () => void) {
    db.durably(work)
    changes.announce('payments')
  }

  return {
    get: (options) => ({
      limits: limits(options?.without ?? ''),
      feeCeilings: feeCeilings(),
      payees: payees(),
    }),
    change: (change) =>
      write(() => {
        for (const { currency, perPayment, perDay } of change.limits) {
          db.run('REPLACE INTO spending_limits VALUES (?, ?, ?)', currency, perPayment, perDay)
        }
        for (const [network, amount] of Object.entries(change.feeCeilings)) {
          db.run('REPLACE INTO fee_ceilings VALUES (?, ?)', network, amount)
        }
      }),
    trust,
    forget: (party, address) =>
      write(() => {
        const wasTrusted = db.run(
          'DELETE FROM payees WHERE party = ? AND address = ?',
          party,
          address,
        )
        // Under any other name, the address would still count as paid before.
        if (wasTrusted) db.run('DELETE FROM payees WHERE address = ?', address)
      }),
  }
}
