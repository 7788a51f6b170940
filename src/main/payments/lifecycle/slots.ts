import { PlacardError } from '../../../shared/errors.ts'
import { toUnits } from '../../../shared/money.ts'
import { networks } from '../../../shared/networks.ts'
import { toInstant } from '../../../shared/time.ts'
import type { PaymentContext } from '../context.ts'
import type { Bounds } from '../networks/driver.ts'
import { unlessItFails } from '../networks/rpc.ts'
import type { PaymentRecord } from '../stored/schema.ts'
import { isOwed } from './observe.ts'
import { advance } from './record.ts'
import { lookAt } from './watch.ts'

/** Whether Placard has at some time said that it would not be paid, or might not have been. */
function wasGivenUp(record: PaymentRecord): boolean {
  const { state, attempts, result, landedHash } = record
  const isStranded = state === 'needs_attention' && landedHash === null && result === null
  return attempts.length > 0 && (record.wasGivenUp === true || state === 'failed' || isStranded)
}

/** Whether a later payment must keep out of its slot. One that is not being sent would block it. */
function holdsSlot(record: PaymentRecord): boolean {
  if (record.minedHash) return !record.settled
  const isWanted = !record.wasGivenUp || record.result !== null || record.attempts.at(-1)?.cancels
  return isOwed(record) && !record.pricedOut && isWanted === true
}

/** What a wallet's payments on one network mean for the slot of its next. */
export function slotsOf(payments: PaymentRecord[]): Required<Omit<Bounds, 'maxFee' | 'offline'>> {
  const open = payments.filter(({ settled }) => !settled)
  return {
    taken: open.filter(holdsSlot).flatMap(({ attempts: [first], request }) => {
      return (first ?? request)?.slot ?? []
    }),
    released: open
      .filter((each) => !holdsSlot(each))
      .flatMap(({ attempts: [first] }) => first?.slot ?? []),
    spent: payments.flatMap(({ attempts: [first], settled, minedHash, block }) =>
      first && settled && minedHash ? { slot: first.slot, at: block?.time ?? first.signedAt } : [],
    ),
  }
}

/** A step after `to` was dated while the clock was ahead, and says nothing. */
function landedBetween({ steps }: PaymentRecord, from: string, to: string): boolean {
  return steps.some(({ state, at }) => state === 'confirmed' && at > from && at <= to)
}

const isSameWallet = (a: PaymentRecord, b: PaymentRecord) =>
  a.payer === b.payer && a.network === b.network

/** Whether two payments are for the same amount. A test network's money is not the real one's. */
function isSameAmount(a: PaymentRecord, b: PaymentRecord): boolean {
  if (!a.transfer || !b.transfer) return false
  const [first, second] = [a.transfer.amount, b.transfer.amount]
  return (
    networks[a.network].testnet === networks[b.network].testnet &&
    first.currency === second.currency &&
    toUnits(first.amount) === toUnits(second.amount)
  )
}

/**
 * A payment that was given up may be the very one that the operator is now making again. Throws
 * unless each such payment to this payee can never land, shares the new one's slot, or was known to
 * be paid before the new one was quoted. One from another wallet or network counts only if it was
 * for the same amount.
 */
export async function requireNoRepeat(
  context: PaymentContext,
  record: PaymentRecord,
  isOwnSlot: (slot: string) => boolean,
) {
  const { store, clock, follow } = context
  const { transfer } = record
  if (!transfer || transfer.direction) return
  const earlier = store
    .signedFor(transfer.payee)
    .filter((other) => wasGivenUp(other) && !other.transfer?.direction)
    .filter((other) => isSameWallet(other, record) || isSameAmount(other, record))

  for (const before of earlier) {
    const isInDoubt = before.landedHash === null && !before.settled
    const sharesSlot =
      isSameWallet(before, record) && before.attempts.some(({ slot }) => isOwnSlot(slot))
    if (isInDoubt && sharesSlot) continue
    if (isInDoubt) await unlessItFails(lookAt(context, before))
    const other = store.get(before.id)
    if (other.state !== before.state) follow(other.id)

    const isNews = isInDoubt || landedBetween(other, record.createdAt, toInstant(clock.now()))
    if (isNews && other.landedHash !== null) {
      const message = `“${other.title}” to ${other.party}, which had been given up, has been paid after all. This quote was cancelled, and nothing more was paid. If you do mean to pay again, ask for a new one.`
      const reason = { code: 'conflict', message }
      store.update(record.id, (current) => advance(current, 'cancel', clock.now(), reason))
      throw new PlacardError('conflict', message)
    }
    const isDecided = other.settled || other.landedHash !== null || other.state === 'failed'
    if (isDecided || other.dismissed) continue
    const message = `The earlier payment “${other.title}” to ${other.party} may still be paid, and this one would be paid as well. Under Payments, wait for its outcome, cancel it, or mark it as dealt with.`
    throw new PlacardError('conflict', message)
  }
}
