import type { Ref } from '../../../shared/contract/common.ts'
import { toUnits } from '../../../shared/money.ts'
import { DAY, MINUTE, toDay } from '../../../shared/time.ts'
import type { CapParts } from './context.ts'
import { isByToken, spentOn } from './rules.ts'

const LOOK_BACK_MS = 2 * DAY

/** How long after midnight another copy of Placard is given to end its own pause. */
const GRACE_MS = 5 * MINUTE

/**
 * Follows a pause that the guard did not make. The audit log names a token, not the program that
 * used it, so another copy's cap cannot be told from a person's click there. Such a pause is never
 * ended from here: if it outlasts its day, a person is asked.
 */
export function createOtherPauseWatch(parts: CapParts) {
  const { caps, platform, guardLog, today, serviceNow, statusChanges } = parts
  const { campaignStatus, spendOn } = platform.lookups

  async function identify(ref: Ref) {
    const since = Math.floor(serviceNow(ref)) - LOOK_BACK_MS
    const last = (await statusChanges(ref, { since, lane: 'watch' }))?.at(-1)
    const isPerson = last !== undefined && !isByToken(last)
    const day = last ? toDay(last.at) : today(ref)
    const limit = caps.get(ref).cap
    const spent = isPerson
      ? null
      : (spentOn(caps.get(ref), day) ?? (await spendOn(ref, day, limit.currency)))
    const mayBeCap = spent !== null && toUnits(spent.amount) >= toUnits(limit.amount)

    const cap = caps.get(ref)
    if (cap.hold || cap.otherPause) return
    const by = isPerson ? last.actor : 'someone else'
    const whose = mayBeCap ? ', perhaps a cap in another copy of Placard' : ''
    const message = `Paused by ${by}${whose}. This cap will not resume it.`
    caps.record(
      ref,
      { otherPause: { by, dueAfter: mayBeCap ? day : null, isOverdue: false } },
      { write: (at) => guardLog.add(cap, 'left', message, { at }) },
    )
  }

  function hasOutlastedItsDay(ref: Ref): boolean {
    const dueAfter = caps.get(ref).otherPause?.dueAfter
    return Boolean(dueAfter && toDay(serviceNow(ref) - GRACE_MS) > dueAfter)
  }

  return async function check(ref: Ref) {
    const known = caps.get(ref).otherPause
    const seemsPaused = platform.campaigns.find(ref)?.status === 'paused'
    const isAsExpected = known ? seemsPaused && !hasOutlastedItsDay(ref) : !seemsPaused
    if (isAsExpected) return
    const isPaused = (await campaignStatus(ref, 'watch')) === 'paused'
    const { otherPause } = caps.get(ref)
    if (!otherPause) return isPaused ? identify(ref) : undefined
    if (!isPaused) caps.record(ref, { otherPause: null })
    else if (hasOutlastedItsDay(ref) && !otherPause.isOverdue)
      caps.record(ref, { otherPause: { ...otherPause, isOverdue: true } })
  }
}
