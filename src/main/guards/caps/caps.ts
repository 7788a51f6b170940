import type { Ref } from '../../../shared/contract/common.ts'
import type { SpendCap } from '../../../shared/contract/guards.ts'
import { PlacardError } from '../../../shared/errors.ts'
import { formatMoney, toMoney, toUnits } from '../../../shared/money.ts'
import { SECOND, toDay, toInstant } from '../../../shared/time.ts'
import { requireWritable } from '../../accounts/writable.ts'
import { type Alarm, UNSAVED } from '../alarms.ts'
import type { GuardParts } from '../context.ts'
import { createGuardStore, keyOf } from '../store.ts'
import { tokenProblem } from '../token-problem.ts'
import { createCapCheck } from './check.ts'
import type { CapParts } from './context.ts'
import { createHolds, pauseAlertKey } from './holds.ts'
import { type Cap, isOverdue, isPauseDue, spentOn, stateOf, storedCap } from './rules.ts'

/**
 * Under a minute, so that a cap asks for its next turn in the request budget before its last one
 * is freed for a bulk job to take. The jitter keeps two copies of Placard out of step.
 */
const CHECK_EVERY_MS = { least: 54 * SECOND, jitter: 5 * SECOND }

const HERE = 'a person in Placard'
const NOT_LISTED = 'VERSE no longer lists this campaign. If it has been deleted, remove this cap.'
const OVERDUE =
  'It was paused elsewhere when it reached this cap, and that day has ended. If another copy of Placard paused it, that copy may not be running. Resume it, or keep it paused.'

export function createCaps(base: GuardParts) {
  const { db, accounts, alerts, platform, guardLog, serviceNow, closing, log } = base
  const { campaigns, lookups } = platform
  const store = createGuardStore(base, 'cap', storedCap)
  const today = (ref: Ref) => toDay(serviceNow(ref))
  const parts: CapParts = {
    ...base,
    caps: store,
    today,
    async statusChanges({ accountId, id }, query) {
      const changes = await lookups.findInAuditLog(accountId, { ...query, field: 'campaignStatus' })
      return changes && changes.filter(({ targetId }) => targetId === id)
    },
  }
  const holds = createHolds(parts)
  /** The campaigns whose status a person is changing, once for each edit under way. */
  const editing = new Set<Ref>()
  const isBeingEdited = (ref: Ref) => [...editing].some((each) => keyOf(each) === keyOf(ref))
  const { check, resumptionSettled } = createCapCheck(parts, holds, isBeingEdited)

  function onStatus(ref: Ref, status: string, isHere: boolean) {
    const cap = store.find(ref)
    if (!cap || status === 'paused') return
    if (cap.hold) {
      if (cap.hold.phase !== 'pausing') holds.end(ref, status, { isHere })
    } else {
      store.record(ref, { otherPause: null }, { write: () => guardLog.close(ref) })
    }
  }

  campaigns.onChange(({ accountId, before, after }) => {
    if (!before || !after || before.status === after.status) return
    const ref = { accountId, id: after.id }
    const cap = store.find(ref)
    if (!cap) return
    if (!cap.hold && after.status === 'paused') return guardLog.close(ref)
    const isHere = isBeingEdited(ref)
    // A guard's record stands on its own, so it waits for the end of the cache's transaction.
    queueMicrotask(() => {
      try {
        if (!closing.aborted) onStatus(ref, after.status, isHere)
      } catch (error) {
        log.error('A cap could not note its campaign’s status', { error })
      }
    })
  })

  // Pausing what is already paused changes nothing at VERSE, so the guard has to be told.
  campaigns.beforeEdit(async ({ target, after, by }) => {
    if (by === 'guard' || !after.status || !store.find(target)) return undefined
    const edit = { ...target }
    const isPause = after.status === 'paused'
    editing.add(edit)
    // The guard's resumption must not arrive after this.
    await resumptionSettled(target)
    if (isPause) holds.handOver(target, HERE)
    return () => {
      editing.delete(edit)
      if (closing.aborted) return
      // The guard may have paused it while a bulk job's pause waited for its turn.
      if (isPause && store.find(target)?.hold) holds.handOver(target, HERE)
    }
  })

  const problemWithToken = (cap: Cap) => tokenProblem(accounts.get(cap.accountId), ['campaigns'])

  function alarm(cap: Cap): Alarm | null {
    const { name, trouble } = cap
    if (trouble && isPauseDue(cap, today(cap))) {
      const body = `It may still be spending, so pause it in VERSE’s dashboard. ${trouble}`
      return { cause: 'overspend', title: `${name} is past its cap, and could not be paused`, body }
    }
    if (!isOverdue(cap)) return null
    return { cause: 'overdue', title: `${name} is still paused`, body: OVERDUE }
  }

  function present(cap: Cap): SpendCap {
    const campaign = campaigns.find(cap)
    const day = today(cap)
    const problems = [
      problemWithToken(cap) ?? (campaign ? (alarm(cap)?.body ?? cap.trouble) : NOT_LISTED),
      store.isUnsaved(cap) && UNSAVED,
    ]
    return {
      accountId: cap.accountId,
      id: cap.id,
      name: campaign?.name ?? cap.name,
      cap: cap.cap,
      enabled: cap.enabled,
      state: stateOf(cap, day),
      spentToday: spentOn(cap, day),
      checkedAt: cap.spent && toInstant(cap.spent.at),
      pausedBy: (campaign?.status === 'paused' && cap.otherPause?.by) || null,
      isOverdue: isOverdue(cap),
      problem: problems.filter(Boolean).join(' ') || null,
    }
  }

  function save({ amount, enabled, ...ref }: Ref & { amount: string; enabled: boolean }) {
    const account = accounts.get(ref.accountId, 'verse')
    if (enabled) requireWritable(account)
    store.flush(ref)
    const old = store.find(ref)
    const { name, budget } =
      old && !campaigns.find(ref) ? { name: old.name, budget: old.cap } : campaigns.get(ref)
    const cap = toMoney(toUnits(amount), budget.currency)
    const isSame = old?.enabled === enabled && old.cap.amount === cap.amount
    if (old && isSame) return present(old)
    const fresh = { ...ref, name, cap, enabled, trouble: null, troubleSince: 0, reachedOn: null }
    const saved = db.durably(() => {
      const terms = `Daily cap of ${formatMoney(cap)}, switched ${enabled ? 'on' : 'off'}.`
      guardLog.add(fresh, 'set', terms)
      return store.put({ spent: null, hold: null, otherPause: null, ...old, ...fresh })
    })
    return present(saved)
  }

  function remove(ref: Ref) {
    store.flush(ref)
    const cap = store.get(ref)
    db.durably(() => {
      store.remove(ref)
      alerts.resolve(pauseAlertKey(ref))
      guardLog.close(ref)
      guardLog.add(cap, 'set', `Cap removed.${cap.hold ? ' The campaign stays paused.' : ''}`)
    })
  }

  function keepPaused(ref: Ref) {
    const { hold, otherPause } = store.get(ref)
    if (!hold && !otherPause)
      throw new PlacardError('conflict', 'The cap is not holding this campaign paused.')
    holds.handOver(ref, HERE)
  }

  async function undo(guard: Ref & { name: string }, kind: 'pause' | 'resume') {
    await campaigns.edit(guard, { status: kind === 'pause' ? 'live' : 'paused' })
    const message =
      kind === 'pause' ? 'The pause was undone.' : 'Paused again, until a person resumes it.'
    const write = (at: number) => {
      guardLog.close(guard)
      guardLog.add(guard, 'undone', message, { at })
    }
    store.record(guard, {}, { write })
  }

  return {
    store,
    tokenProblem: problemWithToken,
    hasWork: (cap: Cap) => cap.enabled || cap.hold !== null,
    check,
    nextCheckInMs: () => CHECK_EVERY_MS.least + Math.random() * CHECK_EVERY_MS.jitter,
    alarm,
    present,
    save,
    remove,
    keepPaused,
    undo,
  }
}
