import { randomUUID } from 'node:crypto'
import type { Ref } from '../../../../shared/contract/common.ts'
import { REPORT_ZONE } from '../../../../shared/date-range.ts'
import { hasCode, PlacardError } from '../../../../shared/errors.ts'
import { HOUR, toDay } from '../../../../shared/time.ts'
import type { Mirror } from '../../../sync/mirror.ts'
import { RESUMED_STATUS } from '../assumptions.ts'
import { type CampaignDoc, wireCampaign } from '../campaigns/wire.ts'
import { route, rowIfAny } from '../client.ts'
import { wireDelivery } from '../reports/wire.ts'
import type { VerseParts } from '../surface.ts'
import { type Cap, type Hold, isOwnPause, isReached, reasonToResume } from './cap-rules.ts'
import type { Holds } from './holds.ts'
import type { GuardStore } from './store.ts'
import { changesSince } from './witness.ts'

/** How far this computer's clock may be ahead of VERSE's without hiding an audit entry. */
const SKEW_MS = HOUR

interface Needs {
  caps: GuardStore<Cap>
  holds: Holds
  campaigns: Mirror<CampaignDoc>
  /** Whether a person's change to the campaign is on its way to VERSE. */
  isBeingChanged: (ref: Ref) => boolean
}

/**
 * One check of one cap. It acts only on what VERSE has just said, and reads the cap again after
 * each request, because a person may have stepped in meanwhile.
 */
export function createCapCheck(parts: VerseParts, needs: Needs) {
  const { db, clock, verse, scheduler } = parts
  const { caps, holds, campaigns, isBeingChanged } = needs
  const today = () => toDay(clock.now())
  const pathOf = ({ id }: Ref) => route`/campaigns/${id}`
  let landed: Promise<unknown> = Promise.resolve()

  const read = (ref: Ref) =>
    verse.read(ref.accountId, { path: pathOf(ref), lane: 'watch' }, wireCampaign)
  const freshStatus = async (ref: Ref) => (await campaigns.refresh(ref, () => read(ref))).status

  async function statusChanges(ref: Ref, since: number) {
    const question = { entityType: 'campaign', field: 'status', since } as const
    const changes = await changesSince(parts, ref.accountId, question)
    return changes && changes.filter(({ entityId }) => entityId === ref.id)
  }

  /** A repeat may be answered with a replay and change nothing, so the campaign is read after it. */
  async function send(ref: Ref, status: string, key: string, isRepeat: boolean) {
    const request = {
      method: 'PATCH',
      path: pathOf(ref),
      body: { status },
      lane: 'urgent',
    } as const
    const sent = campaigns.change(ref, isRepeat ? {} : { status }, async () => {
      const reply = await verse.sendFor(ref.accountId, { ...request, idempotencyKey: key })
      return isRepeat ? read(ref) : rowIfAny(wireCampaign)(reply)
    })
    landed = sent.catch(() => {})
    return (await sent).status
  }

  async function readSpend(ref: Ref) {
    const day = today()
    const path = route`/reporting/campaigns/${ref.id}`
    const request = { path, query: { from: day, to: day, group: 'day' }, lane: 'watch' } as const
    const { delivery } = await verse.read(ref.accountId, request, wireDelivery)
    const { currency } = caps.get(ref).cap
    const money = delivery.spend ?? (delivery.impressions === 0 && { amount: '0.00', currency })
    if (!money || money.currency !== currency) {
      const message = `VERSE’s report gives no spend in ${currency} for today (${REPORT_ZONE}), so the cap cannot be checked.`
      throw new PlacardError('bad_reply', message)
    }
    caps.update(ref, { spent: { day, money, at: Math.round(clock.now()) } })
  }

  function isDue(ref: Ref) {
    const cap = caps.get(ref)
    return cap.enabled && cap.reachedOn !== today() && isReached(cap, today())
  }

  async function pause(ref: Ref) {
    const since = Math.floor(clock.now()) - SKEW_MS
    // An audit log that is down must not let the spending go on.
    const earlier = await statusChanges(ref, since).catch(() => null)
    const status = await freshStatus(ref)
    if (!isDue(ref) || isBeingChanged(ref)) return
    if (status === 'paused') caps.update(ref, { reachedOn: today() })
    if (status !== 'live') return
    const known = earlier?.map(({ id }) => id) ?? []
    const key = randomUUID()
    const hold: Hold = { day: today(), phase: 'pausing', key, answered: false, since, known }
    db.durably(() => caps.update(ref, { hold }))
    try {
      await send(ref, 'paused', key, false)
    } catch (error) {
      if (hasCode(error, 'service_rejected', 'out_of_scope', 'token_refused', 'rate_limited'))
        caps.update(ref, { hold: null })
      throw error
    }
    holds.paused(ref, { answered: true })
  }

  /** Finds out what became of a pause that was not answered. */
  async function settlePause(ref: Ref, hold: Hold) {
    const status = await freshStatus(ref)
    if (status === 'paused') return holds.paused(ref, { answered: false })
    if (status === 'live' && hold.day === today()) await readSpend(ref)
    if (!caps.get(ref).hold || isBeingChanged(ref)) return
    if (status !== 'live' || hold.day !== today() || !isDue(ref))
      return caps.update(ref, { hold: null })
    const after = await send(ref, 'paused', hold.key, true)
    if (after === 'paused') holds.paused(ref, { answered: true })
    else holds.ended(ref, after)
  }

  async function resumeIfDue(ref: Ref, { since }: Hold) {
    const reasonNow = () => {
      const cap = caps.get(ref)
      return cap.hold && reasonToResume(cap, cap.hold, today())
    }
    const changes = reasonNow() ? await statusChanges(ref, since) : undefined
    const status = await freshStatus(ref)
    if (status !== 'paused') return holds.ended(ref, status)
    const [{ hold }, reason] = [caps.get(ref), reasonNow()]
    if (!hold || !reason || changes === undefined || isBeingChanged(ref)) return
    if (!isOwnPause(hold, changes)) {
      return holds.leave(
        ref,
        'Someone else may have paused it since, so it stays paused until a person resumes it.',
      )
    }
    const isRepeat = hold.phase === 'resuming'
    const key = isRepeat ? hold.key : randomUUID()
    db.durably(() => caps.update(ref, { hold: { ...hold, phase: 'resuming', key, reason } }))
    const after = await send(ref, RESUMED_STATUS, key, isRepeat)
    if (after === 'paused') holds.handOver(ref)
    else holds.ended(ref, after)
  }

  async function check(ref: Ref) {
    const unanswered = caps.get(ref).hold
    if (unanswered?.phase === 'pausing') await settlePause(ref, unanswered)
    const { hold } = caps.get(ref)
    if (hold && hold.phase !== 'pausing') await resumeIfDue(ref, hold)
    const cap = caps.get(ref)
    const mayBeSpending = ['live', 'paused'].includes(campaigns.get(ref).status)
    if (!cap.enabled || cap.hold || !mayBeSpending) return
    await readSpend(ref)
    if (isDue(ref)) await pause(ref)
  }

  return {
    /** Resolves once the guard has no change on its way to VERSE. */
    landed: () => landed,
    check: ({ accountId, id }: Ref) =>
      check({ accountId, id }).catch((error: unknown) => {
        if (hasCode(error, 'not_found')) scheduler.runSoon(accountId, 'campaigns')
        throw error
      }),
  }
}
