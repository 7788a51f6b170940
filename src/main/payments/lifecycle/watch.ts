import { payerOf, type PaymentContext } from '../context.ts'
import type { Mined, Sighting } from '../networks/driver.ts'
import type { PaymentRecord } from '../stored/schema.ts'
import { observe } from './observe.ts'

/** Where an earlier look found the payment. */
function lastMined(record: PaymentRecord): Mined | undefined {
  const { minedHash: hash, feePaid: fee, landedHash, block, attempts } = record
  if (!hash || !fee) return undefined
  const cancels = attempts.some((each) => each.hash === hash && each.cancels)
  return { hash, fee, block, succeeded: landedHash !== null || cancels }
}

/** Asks the chain about a signed payment once, and stores what that means. It sends nothing. */
export async function lookAt(
  { store, drivers, clock, follow }: PaymentContext,
  before: PaymentRecord,
): Promise<{ sighting: Sighting; record: PaymentRecord }> {
  const payer = payerOf(before)
  const { confirmations } = payer.network
  const driver = await drivers(payer.network)
  const sighting = await driver.locate(payer, before.attempts, lastMined(before))
  const isSlotEmpty = sighting.seen === 'nowhere' || sighting.seen === 'waiting'
  const rivals = isSlotEmpty ? [] : store.sharingSlot(before)
  const record = store.update(before.id, (current) =>
    observe(current, sighting, { now: clock.now(), confirmations, rivals }),
  )
  if (record.settled) for (const { id } of rivals.filter(({ settled }) => !settled)) follow(id)
  return { sighting, record }
}
