import type { Limit, Payment, Policy, Reason, Transfer } from '../../../shared/contract/payments.ts'
import { formatMoney, type Money, toUnits } from '../../../shared/money.ts'
import { type NetworkId, networks } from '../../../shared/networks.ts'

/** Until the operator sets others. USDC comes first, as the currency of every purchase. */
export const DEFAULT_LIMITS: readonly Limit[] = [
  { currency: 'USDC', perPayment: '500', perDay: '1000' },
  { currency: 'ETH', perPayment: '0.25', perDay: '0.5' },
  { currency: 'SOL', perPayment: '3', perDay: '6' },
  { currency: 'POL', perPayment: '1000', perDay: '2000' },
  { currency: 'AVAX', perPayment: '25', perDay: '50' },
  { currency: 'BNB', perPayment: '1', perDay: '2' },
]

export interface PolicyChange {
  limits: Limit[]
  feeCeilings: Partial<Record<NetworkId, string>>
}

const WHERE = 'Limits are under Payments, Limits.'

const exceeds = (amount: string, bound: string) => toUnits(amount) > toUnits(bound)

/** Each limit that a payment would break. */
export function breaches(
  policy: Policy,
  {
    transfer,
    network,
    maxFee,
  }: Pick<Payment, 'transfer' | 'network'> & { maxFee?: Money | undefined },
): Reason[] {
  const found: Reason[] = []
  const add = (code: string, fact: string) => found.push({ code, message: `${fact} ${WHERE}` })

  if (transfer && !transfer.direction) {
    const { amount, currency } = transfer.amount
    const show = (figure: string) => formatMoney({ amount: figure, currency })
    const limit = policy.limits.find((each) => each.currency === currency)
    if (!limit) {
      add('over_limit', `No limit is set for ${currency}, so none can be spent.`)
    } else if (exceeds(amount, limit.perPayment)) {
      add('over_limit', `${show(amount)} is over the limit of ${show(limit.perPayment)} a payment.`)
    } else if (toUnits(limit.spentToday) + toUnits(amount) > toUnits(limit.perDay)) {
      const spent = `${show(limit.spentToday)} was spent in the last 24 hours`
      add('over_limit', `This would pass the limit of ${show(limit.perDay)} a day: ${spent}.`)
    }
  }

  const fee = maxFee && feeBreach(policy, network, maxFee)
  return fee ? [...found, fee] : found
}

export function feeBreach(policy: Policy, network: NetworkId, maxFee: Money): Reason | null {
  const ceiling = policy.feeCeilings[network]
  if (!exceeds(maxFee.amount, ceiling)) return null
  const over = `over the ceiling of ${formatMoney({ ...maxFee, amount: ceiling })}`
  const fact = `The fee on ${networks[network].name} could reach ${formatMoney(maxFee)}, ${over}.`
  return { code: 'fee_too_high', message: `${fact} ${WHERE}` }
}

export function payeeStanding(
  { payees }: Policy,
  party: string,
  { payee: address, direction }: Transfer,
) {
  const knownPayees = payees.filter((each) => each.party === party).map((each) => each.address)
  if (direction || knownPayees.includes(address)) return { payee: 'known' as const, knownPayees }
  // A party that names another address has changed it, even to one that was paid under another name.
  if (knownPayees.length > 0) return { payee: 'changed' as const, knownPayees }
  const wasPaid = payees.some((each) => each.address === address)
  return { payee: wasPaid ? ('known' as const) : ('new' as const), knownPayees }
}

/** Whether a change would allow any payment that the policy now stops. */
export function loosens(policy: Policy, change: PolicyChange): boolean {
  const raisesLimit = change.limits.some(({ currency, perPayment, perDay }) => {
    const now = policy.limits.find((each) => each.currency === currency)
    return !now || exceeds(perPayment, now.perPayment) || exceeds(perDay, now.perDay)
  })
  const raisesCeiling = Object.values(networks).some(({ id }) =>
    exceeds(change.feeCeilings[id] ?? '0', policy.feeCeilings[id]),
  )
  return raisesLimit || raisesCeiling
}
