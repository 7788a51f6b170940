import { isInFlight } from '../../../shared/contract/payments.ts'
import { MINUTE } from '../../../shared/time.ts'
import { sleep } from '../../clock.ts'
import type { PaymentContext } from '../context.ts'
import type { PaymentRecord } from '../stored/schema.ts'

/** The longest that quitting waits for deliveries, whatever their windows. */
const LONGEST_HOLD_MS = 2 * MINUTE

const HOLD_LOOK_MS = 250

/** Whether a service's deadline for this payment is running, or could start at any moment. */
export function isUrgent({ kinds, clock }: PaymentContext, record: PaymentRecord): boolean {
  const windowMs = kinds.get(record.kind)?.urgent?.windowMs
  const lastStep = record.steps.at(-1)
  if (windowMs === undefined || !lastStep || !isInFlight(record.state)) return false
  return clock.now() < (record.blockTime ?? Date.parse(lastStep.at)) + windowMs
}

/** Resolves once no delivery is in its window. `announce` hears of one that is waited for. */
export async function awaitUrgent(
  context: PaymentContext,
  announce: (record: PaymentRecord) => void,
) {
  const { store, clock, closing } = context
  const urgent = () => store.outstanding().find((record) => isUrgent(context, record))
  const first = urgent()
  if (!first) return
  announce(first)
  const until = clock.now() + LONGEST_HOLD_MS
  do await sleep(clock, HOLD_LOOK_MS)
  while (!closing.aborted && clock.now() < until && urgent())
}
