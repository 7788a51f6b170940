import { randomUUID } from 'node:crypto'
import type { Ref } from '../../../shared/contract/common.ts'
import { hasCode, PlacardError } from '../../../shared/errors.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import type { CapParts } from './context.ts'
import type { Holds } from './holds.ts'
import { changesAfter, type Hold, isPauseDue } from './rules.ts'

/** How far the audit log's times may be from those of VERSE's replies without hiding an entry. */
const AUDIT_MARGIN_MS = 10 * MINUTE

/** An audit log that is slow or down must not let the spending go on. */
const AUDIT_WAIT_MS = 5 * SECOND

/** Pauses a campaign that has reached its cap. It throws unless VERSE then shows it as paused. */
export function createPause(parts: CapParts, holds: Holds) {
  const { clock, closing, caps, platform, today, serviceNow, statusChanges } = parts
  const { campaignStatus } = platform.lookups
  const isDue = (ref: Ref) => isPauseDue(caps.get(ref), today(ref))

  /** What the audit log holds before the pause, so that later entries can be told from these. */
  async function readAuditLog(ref: Ref): Promise<Pick<Hold, 'since' | 'known'>> {
    const since = Math.floor(serviceNow(ref)) - AUDIT_MARGIN_MS
    const timeout = new AbortController()
    const cancelTimeout = clock.after(AUDIT_WAIT_MS, () => timeout.abort())
    try {
      const earlier = await statusChanges(ref, { since, lane: 'urgent', signal: timeout.signal })
      return { since, known: earlier?.map(({ id }) => id) ?? [] }
    } catch {
      return { since: Math.floor(serviceNow(ref)) - AUDIT_WAIT_MS, known: [] }
    } finally {
      cancelTimeout()
    }
  }

  async function wasResumedSince(ref: Ref, hold: Hold) {
    const changes = await statusChanges(ref, { since: hold.since, lane: 'urgent' }).catch(
      () => null,
    )
    return changesAfter(hold, changes).length > 1
  }

  async function send(ref: Ref, hold: Hold, isRepeat: boolean) {
    const how = { by: 'guard', lane: 'urgent', withdraw: closing } as const
    const options = { ...how, key: hold.key, isRepeat, hasJustRead: !isRepeat }
    let answered = true
    try {
      const { sent } = await platform.campaigns.edit(ref, { status: 'paused' }, options)
      answered = sent || hold.answered
    } catch (error) {
      // Being turned away now says nothing of what became of an earlier try.
      const isTurnedAway = hasCode(error, 'out_of_scope', 'token_refused', 'rate_limited')
      if (hasCode(error, 'service_rejected') || (isTurnedAway && !isRepeat))
        caps.record(ref, { hold: null })
      if (!hasCode(error, 'contradicted')) throw error
    }
    if (caps.get(ref).hold) caps.record(ref, { hold: { ...hold, answered } })

    // A reply can repeat the request without acting on it, and money rides on this one.
    const status = await campaignStatus(ref, 'urgent')
    if (status === 'paused') return holds.begin(ref, { answered })
    if (status !== 'live' || (await wasResumedSince(ref, hold))) return holds.end(ref, status)
    // The hold stays, in case VERSE acts late. The same key would only replay this answer.
    if (caps.get(ref).hold) caps.record(ref, { hold: { ...hold, answered, key: randomUUID() } })
    const message = 'VERSE accepted the pause, but still shows the campaign as live.'
    throw new PlacardError('contradicted', message)
  }

  return {
    async pause(ref: Ref) {
      const audit = await readAuditLog(ref)
      const status = await campaignStatus(ref, 'urgent')
      if (!isDue(ref)) return
      if (status === 'paused') caps.record(ref, { reachedOn: today(ref) })
      if (status !== 'live') return
      const key = randomUUID()
      const hold: Hold = { ...audit, day: today(ref), phase: 'pausing', key, answered: false }
      caps.record(ref, { hold, otherPause: null }, { durable: true })
      await send(ref, hold, false)
    },

    /** Finds out what became of a pause that VERSE did not confirm, and asks again if it must. */
    async finishPause(ref: Ref, readSpend: () => Promise<unknown>) {
      const status = await campaignStatus(ref, 'urgent')
      if (status === 'live') await readSpend()
      const { hold } = caps.get(ref)
      if (!hold) return
      if (status === 'paused') holds.begin(ref, { answered: hold.answered })
      else if (status === 'live' && hold.day === today(ref) && isDue(ref))
        await send(ref, hold, true)
      else caps.record(ref, { hold: null })
    },
  }
}
