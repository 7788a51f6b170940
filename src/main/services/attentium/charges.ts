import { acceptedOf, USDC_DECIMALS } from '../../../shared/human-checks.ts'
import { toUnits } from '../../../shared/money.ts'
import { beingAnswered, type Check, isRunning, unanswered } from './progress.ts'

// Every amount is in millionths of a USDC. Where Attentium leaves doubt, the answerers get it.

const costOf = ({ bidPerSecond }: Check, seconds: number) =>
  toUnits(bidPerSecond, USDC_DECIMALS) * BigInt(seconds)

/** The most that its answers so far can cost. */
export const spent = (check: Check) =>
  costOf(check, check.chargedSeconds ?? acceptedOf(check) * check.duration)

const leftOver = (check: Check) => costOf(check, check.quantity * check.duration) - spent(check)

/**
 * What of its deposit nobody can earn any more. It is negative where answers cost more than was
 * deposited, since the rest then comes out of the same escrow.
 */
export function neverSpent(check: Check): bigint {
  if (check.isFinal) return leftOver(check)
  // Someone who gives a place back reopens even an expired order.
  const isClosed = check.status === 'expired' && beingAnswered(check) === 0
  return costOf(check, (isClosed ? unanswered(check) * check.duration : 0) - check.overrunSeconds)
}

/** What an ended check will also leave, once it is final, if no late answer comes. */
export function notYetFinal(check: Check): bigint {
  // Attentium declares a rejected check's money forfeit.
  if (isRunning(check) || check.status === 'rejected_tos') return 0n
  return leftOver(check) - neverSpent(check)
}

/** The price of the answers that may still come. */
export function reserved(check: Check): bigint {
  return isRunning(check) ? costOf(check, unanswered(check) * check.duration) : 0n
}

/** What may be taken out without touching what answerers have earned or may yet earn. */
export function withdrawable(
  units: Record<'balance' | 'reserved' | 'neverSpent' | 'withdrawn', bigint>,
) {
  const ours = units.neverSpent - units.withdrawn
  const present = units.balance - units.reserved
  const least = ours < present ? ours : present
  return least > 0n ? least : 0n
}
