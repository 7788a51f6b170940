import type { Ref } from '../../../shared/contract/common.ts'
import { hasCode } from '../../../shared/errors.ts'
import type { CapParts } from './context.ts'
import type { Holds } from './holds.ts'
import { createOtherPauseWatch } from './other-pause.ts'
import { createPause } from './pause.ts'
import { createResume } from './resume.ts'
import { isPauseDue } from './rules.ts'

/**
 * One check of one cap. It acts only on what VERSE has just said, never on the cached status, and
 * reads the cap again after each request, because a person may have stepped in meanwhile.
 */
export function createCapCheck(
  parts: CapParts,
  holds: Holds,
  isBeingEdited: (ref: Ref) => boolean,
) {
  const { clock, caps, platform, scheduler, today } = parts
  const { campaignStatus, spendOn } = platform.lookups
  const pauses = createPause(parts, holds)
  const resumes = createResume(parts, holds, isBeingEdited)
  const checkOtherPause = createOtherPauseWatch(parts)

  /** The reply may show that the day is not the one that was asked about. It then asks again. */
  async function readSpend(ref: Ref, mayAskAgain = true): Promise<void> {
    const day = today(ref)
    const isWrongDay = () => mayAskAgain && today(ref) !== day
    try {
      const money = await spendOn(ref, day, caps.get(ref).cap.currency)
      if (!isWrongDay())
        return caps.record(ref, { spent: { day, money, at: Math.round(clock.now()) } })
    } catch (error) {
      if (!isWrongDay()) throw error
    }
    await readSpend(ref, false)
  }

  /** False where there is no report, and no need of one, as for a campaign awaiting review. */
  async function readSpendIfAny(ref: Ref): Promise<boolean> {
    try {
      await readSpend(ref)
      return true
    } catch (error) {
      const isMissing = hasCode(error, 'not_found', 'bad_reply', 'service_rejected')
      if (isMissing && (await campaignStatus(ref, 'watch')) !== 'live') return false
      throw error
    }
  }

  async function check(ref: Ref) {
    if (caps.get(ref).hold?.phase === 'pausing') await pauses.finishPause(ref, () => readSpend(ref))
    const { hold } = caps.get(ref)
    if (hold && hold.phase !== 'pausing') await resumes.resumeIfDue(ref, hold)
    const isWatching = () => caps.get(ref).enabled && !caps.get(ref).hold
    if (!isWatching()) return
    if ((await readSpendIfAny(ref)) && isPauseDue(caps.get(ref), today(ref)))
      await pauses.pause(ref)
    if (isWatching() && !isBeingEdited(ref)) await checkOtherPause(ref)
  }

  return {
    resumptionSettled: resumes.settled,
    check: (ref: Ref) =>
      check(ref).catch((error: unknown) => {
        if (hasCode(error, 'not_found') && platform.campaigns.find(ref))
          scheduler.runSoon(ref.accountId, 'campaigns')
        throw error
      }),
  }
}
