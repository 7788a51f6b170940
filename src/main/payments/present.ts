import type { Payment, Policy, Reason } from '../../shared/contract/payments.ts'
import { explorerUrlOf, networks } from '../../shared/networks.ts'
import { toInstant } from '../../shared/time.ts'
import { amountMoved } from './books/entries.ts'
import type { PaymentContext } from './context.ts'
import { findLookAlike } from './policy/look-alike.ts'
import { breaches, payeeStanding } from './policy/rules.ts'
import { canRetry, replacements } from './lifecycle/record.ts'
import type { PaymentRecord } from './stored/schema.ts'

export function obstacles(record: PaymentRecord, policy: Policy): Reason[] {
  const { simulationProblem } = record
  const maxFee = record.simulation?.outcome?.maxFee
  return [
    ...breaches(policy, { ...record, maxFee }),
    ...(simulationProblem ? [simulationProblem] : []),
  ]
}

/** The payment's call as another wallet app sent it, if that is what a block holds. */
function sentElsewhere({ attempts, minedHash: hash }: PaymentRecord) {
  const latest = attempts.at(-1)
  if (!hash || !latest || attempts.some((each) => each.hash === hash)) return []
  return [{ hash, signedAt: latest.signedAt, cancels: false }]
}

/** A payment as it crosses the bridge. The signed bytes stay behind: anyone could send them. */
export function present(
  context: PaymentContext,
  record: PaymentRecord,
  policy: Policy = context.policy.get(),
): Payment {
  const { confirmations } = networks[record.network]
  const txHash = record.minedHash ?? record.attempts.at(-1)?.hash ?? null
  const { state, transfer, party, request, attempts } = record
  const own = context.wallets.list()
  const hasKey = !own.some(({ id, watchOnly }) => id === record.walletId && watchOnly)
  return {
    id: record.id,
    state,
    kind: record.kind,
    title: record.title,
    details: record.details,
    party,
    accountId: record.accountId,
    walletId: record.walletId,
    payer: record.payer,
    network: record.network,
    purpose: record.purpose ?? null,
    transfer: transfer && { ...transfer, amount: amountMoved(record) ?? transfer.amount },
    notes: record.notes,
    simulation: record.simulation,
    approval:
      state === 'quoted' && transfer
        ? {
            by: toInstant(record.approveBy),
            ...payeeStanding(policy, party, transfer),
            lookAlike: findLookAlike(
              transfer.payee,
              [...policy.payees, ...own].map(({ address }) => address),
            ),
            obstacles: request ? [] : obstacles(record, policy),
          }
        : null,
    offline:
      request || !hasKey
        ? {
            requestedAt: request && toInstant(request.at),
            awaitsSignature: request !== null && attempts.length === 0,
          }
        : null,
    attempts: [...attempts, ...sentElsewhere(record)].map(
      ({ hash, signedAt, cancels = false }) => ({
        hash,
        signedAt: toInstant(signedAt),
        cancels,
        mined: hash === record.minedHash,
        external: attempts.every((own) => own.hash !== hash),
      }),
    ),
    replacements: hasKey ? replacements(record, context.clock.now()) : [],
    txHash,
    explorerUrl: txHash && explorerUrlOf(record.network, txHash),
    confirmations: record.confirmations,
    confirmationsNeeded: confirmations,
    feePaid: record.feePaid,
    reason: record.reason,
    delay: record.delay,
    canRetry: canRetry(record),
    dismissed: record.dismissed,
    delivers: record.delivers,
    evidence: record.evidence,
    result: record.result,
    steps: record.steps,
    createdAt: record.createdAt,
  }
}
