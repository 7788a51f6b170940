import type { Ref } from '../../../../shared/contract/common.ts'
import type { SpendCap } from '../../../../shared/contract/guards.ts'
import { formatMoney, toMoney, toUnits } from '../../../../shared/money.ts'
import { toDay, toInstant } from '../../../../shared/time.ts'
import { requireWritable } from '../../../accounts/writable.ts'
import type { Bulk } from '../../../bulk/bulk.ts'
import type { createCampaigns } from '../campaigns/campaigns.ts'
import type { VerseParts } from '../surface.ts'
import { createCapCheck } from './cap-check.ts'
import { type Cap, spentOn, stateOf } from './cap-rules.ts'
import { createHolds } from './holds.ts'
import type { GuardLog } from './log.ts'
import { tokenObstacle } from './obstacle.ts'
import { createGuardStore } from './store.ts'

export type Campaigns = ReturnType<typeof createCampaigns>

export function createCaps(parts: VerseParts, log: GuardLog, campaigns: Campaigns, bulk: Bulk) {
  const { db, clock, accounts, alerts } = parts
  const { mirror, editor } = campaigns
  const store = createGuardStore<Cap>(parts, 'cap')
  const holds = createHolds(parts, store, log)
  const pausing = new Set<Ref>()
  const isBeingChanged = (ref: Ref) =>
    bulk.isWaitingFor(ref) ||
    [...pausing].some(({ accountId, id }) => accountId === ref.accountId && id === ref.id)
  const { check, landed } = createCapCheck(parts, {
    caps: store,
    holds,
    campaigns: mirror,
    isBeingChanged,
  })

  mirror.onChange(({ accountId, before, after }) => {
    if (!before || before.status === after?.status) return
    const ref = { accountId, id: before.id }
    const cap = store.find(ref)
    if (!cap) return
    if (!cap.hold) log.close(ref)
    else if (!after) holds.leave(ref, 'The campaign was deleted.')
    else if (cap.hold.phase !== 'pausing' && after.status !== 'paused')
      holds.ended(ref, after.status)
  })

  function obstacle(cap: Cap): string | null {
    const gone = mirror.find(cap) ? null : 'The campaign has been deleted. Remove this cap.'
    return tokenObstacle(accounts.get(cap.accountId), ['campaigns']) ?? gone
  }

  function present(cap: Cap): SpendCap {
    const today = toDay(clock.now())
    return {
      accountId: cap.accountId,
      id: cap.id,
      name: mirror.find(cap)?.name ?? cap.name,
      cap: cap.cap,
      enabled: cap.enabled,
      state: stateOf(cap, today),
      spentToday: spentOn(cap, today),
      checkedAt: cap.spent && toInstant(cap.spent.at),
      problem: obstacle(cap) ?? cap.trouble,
    }
  }

  function save({ amount, enabled, ...ref }: Ref & { amount: string; enabled: boolean }) {
    const account = accounts.get(ref.accountId, 'verse')
    if (enabled) requireWritable(account)
    const old = store.find(ref)
    const { name, budget } =
      old && !enabled && !mirror.find(ref) ? { name: old.name, budget: old.cap } : mirror.get(ref)
    const cap = toMoney(toUnits(amount), budget.currency)
    const isSame = old?.enabled === enabled && old.cap.amount === cap.amount
    if (old && isSame) return present(old)
    const fresh = { ...ref, name, cap, enabled, trouble: null, reachedOn: null }
    return db.durably(() => {
      const saved = store.put({ spent: null, hold: null, ...old, ...fresh })
      log.add(saved, 'set', `Daily cap of ${formatMoney(cap)}, switched ${enabled ? 'on' : 'off'}.`)
      return present(saved)
    })
  }

  function remove(ref: Ref) {
    const cap = store.get(ref)
    db.durably(() => {
      store.remove(ref)
      alerts.resolve({ kind: 'guard_acted', accountId: ref.accountId, subject: ref.id })
      log.close(ref)
      log.add(cap, 'set', `Cap removed.${cap.hold ? ' The campaign stays paused.' : ''}`)
    })
  }

  /** Pausing what is already paused changes nothing at VERSE, so the guard has to be told. */
  function handOver(refs: Ref[]) {
    const held = refs.filter((ref) => store.find(ref)?.hold)
    if (held.length > 0) db.durably(() => held.forEach(holds.handOver))
  }

  editor.beforeEdit(({ target, after, by }) => {
    if (by === 'guard' || after.status !== 'paused') return undefined
    pausing.add(target)
    return () => void pausing.delete(target)
  })
  editor.beforeEdit(async ({ target, after, by }) => {
    if (by === 'guard' || after.status !== 'paused') return
    // The guard's resumption must not arrive after this pause.
    if (store.find(target)?.hold?.phase === 'resuming') await landed()
    handOver([target])
  })

  async function undo({ name, ...ref }: Ref & { name: string }, kind: 'pause' | 'resume') {
    await editor.edit(ref, { status: kind === 'pause' ? 'live' : 'paused' })
    log.close(ref)
    const message =
      kind === 'pause' ? 'The pause was undone.' : 'Paused again, until a person resumes it.'
    log.add({ ...ref, name }, 'undone', message)
  }

  return {
    store,
    obstacle,
    present,
    save,
    remove,
    handOver,
    undo,
    hasWork: (cap: Cap) => cap.enabled || cap.hold !== null,
    check,
  }
}
