import type { AttentionItem } from '../../../../shared/contract/app.ts'
import type { Prize } from '../../../../shared/contract/lottery.ts'
import { formatMoney } from '../../../../shared/money.ts'
import { DAY, describeWait } from '../../../../shared/time.ts'

const URGENT_MS = 7 * DAY

/** Nothing for a prize whose deadline has passed: there is nothing left to do. */
export function prizeAttention(accountId: string, prize: Prize, now: number): AttentionItem[] {
  const left = prize.claimBy === null ? Infinity : Date.parse(prize.claimBy) - now
  if (left <= 0) return []
  const subject = `A lottery prize${prize.amount ? ` of ${formatMoney(prize.amount)}` : ''}`
  const deadline = prize.claimBy
    ? ` by ${prize.claimBy.slice(0, 10)} (UTC), in ${describeWait(left)}`
    : ''
  return [
    {
      id: `lottery:${accountId}:${prize.wallet}`,
      severity: left < URGENT_MS ? 'problem' : 'warning',
      title: `${subject} ${prize.state === 'unclaimed' ? 'is unclaimed' : 'could not be paid out'}`,
      detail: `Claim it on the Block Lottos site with ${prize.wallet}${deadline}.`,
      path: '/lottery',
    },
  ]
}
