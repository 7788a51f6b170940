import type { Payment, Policy, Reason } from '../../shared/contract/payments.ts'
import { networks } from '../../shared/networks.ts'
import { toInstant } from '../../shared/time.ts'
import { breaches, payeeStanding } from './policy.ts'
import { canRetry, type PaymentRecord } from './record.ts'

export function obstacles(record: PaymentRecord, policy: Policy): Reason[] {
  const { simulationProblem } = record
  return [...breaches(policy, record), ...(simulationProblem ? [simulationProblem] : [])]
}

/** A payment as it crosses the bridge. The signed bytes stay behind: anyone could send them. */
export function present(record: PaymentRecord, policy: Policy): Payment {
  const { explorer, explorerQuery = '', confirmations } = networks[record.network]
  const txHash = record.landedHash ?? record.attempts.at(-1)?.hash ?? null
  const { state, transfer, party } = record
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
    transfer,
    notes: record.notes,
    simulation: record.simulation,
    approval:
      state === 'quoted' && transfer
        ? {
            by: toInstant(record.approveBy),
            ...payeeStanding(policy, party, transfer),
            obstacles: obstacles(record, policy),
          }
        : null,
    txHash,
    explorerUrl: txHash && `${explorer}/tx/${txHash}${explorerQuery}`,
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
