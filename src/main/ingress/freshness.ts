import { describeWait } from '../../shared/time.ts'
import type { Parts } from '../parts.ts'
import { TOLERANCE_MS } from './limits.ts'
import { type Genuine, type Refused, type Route, unauthorised } from './route.ts'

const STALE = unauthorised(
  `It was signed over ${describeWait(TOLERANCE_MS)} from the sender’s present time, so it may be a replay.`,
)
const TIME_UNKNOWN: Refused = {
  status: 503,
  refused: 'Its time is not this computer’s, and the sender’s is not known yet. Send it again.',
}

/** Judges a delivery's age by its sender's clock, so that a wrong one here refuses nothing. */
export function refuseIfStale(
  { accounts, clock, serviceTime }: Pick<Parts, 'accounts' | 'clock' | 'serviceTime'>,
  route: Route,
  { signedAt, accountId }: Genuine,
  arrivedAt: number,
): Refused | undefined {
  if (signedAt === undefined) return undefined
  const url = accountId === null ? '' : accounts.get(accountId).baseUrl
  const waitedMs = clock.now() - arrivedAt
  if (Math.abs(serviceTime.now(url) - waitedMs - signedAt) < TOLERANCE_MS) return undefined
  return route.whileLocked === 'ask-again' && !serviceTime.isKnown(url) ? TIME_UNKNOWN : STALE
}
