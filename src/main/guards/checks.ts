import type { Ref } from '../../shared/contract/common.ts'
import { explained, PlacardError } from '../../shared/errors.ts'
import { MINUTE, SECOND } from '../../shared/time.ts'
import { repeat, type Repeating } from '../repeat.ts'
import { createTurns } from '../turns.ts'
import type { GuardParts } from './context.ts'
import { type Guard, type GuardStore, keyOf } from './store.ts'

/** Time for the network to come up after a start or a sleep. */
const FIRST_CHECK_MS = 5 * SECOND

/** Between the first checks of many guards, so that they do not use up a request limit at once. */
const STAGGER_MS = 100

export interface GuardKind<Doc extends Guard> {
  store: GuardStore<Doc>
  hasWork: (guard: Doc) => boolean
  /** Why a check is not worth trying. */
  tokenProblem: (guard: Doc) => string | null
  /** `asked` is true where the operator or a script is waiting for it. */
  check: (ref: Ref, asked: boolean) => Promise<void>
  nextCheckInMs: (guard: Doc) => number
}

/** Checks each guard of a kind on a timer of its own, so that a slow one holds up no other. */
export function createChecks<Doc extends Guard>(parts: GuardParts, kind: GuardKind<Doc>) {
  const { clock, closing, host, vault, log, guardLog } = parts
  const { store } = kind
  const timers = new Map<string, Repeating>()
  const turns = createTurns()

  /** Runs work while the guard is not being checked. */
  const betweenChecks = <Result>(ref: Ref, work: () => Promise<Result>) => turns(keyOf(ref), work)

  function explain(error: unknown): string {
    if (!(error instanceof PlacardError) && !closing.aborted) log.error('A guard failed', { error })
    return explained(error).message
  }

  function noteOutcome(guard: Doc, trouble: string | null) {
    if (guard.trouble === trouble) return
    // One entry for each run of failures, however its wording varies.
    if (!trouble || guard.trouble) return store.record(guard, { ...guard, trouble })
    const write = (at: number) =>
      guardLog.add(guard, 'problem', `Could not act. ${trouble}`, { at })
    store.record(guard, { ...guard, trouble, troubleSince: clock.now() }, { write })
  }

  async function checkOnce(ref: Ref, asked: boolean) {
    if (closing.aborted) return
    if (store.isUnsaved(ref)) store.record(ref, {})
    const guard = store.find(ref)
    if (!guard || !kind.hasWork(guard)) return
    const trouble =
      kind.tokenProblem(guard) ?? (await kind.check(ref, asked).then(() => null, explain))
    const after = closing.aborted ? undefined : store.find(ref)
    if (after) noteOutcome(after, trouble)
  }

  function timerOf({ accountId, id }: Ref): Repeating {
    const ref = { accountId, id }
    const timer: Repeating =
      timers.get(keyOf(ref)) ??
      repeat(parts, {
        name: 'Checking a guard',
        everyMs: MINUTE,
        async run(signal) {
          await betweenChecks(ref, () => checkOnce(ref, false))
          if (signal.aborted) return undefined
          const guard = store.find(ref)
          if (guard) return { againInMs: kind.nextCheckInMs(guard) }
          timers.delete(keyOf(ref))
          void timer.stop()
          return undefined
        },
      })
    timers.set(keyOf(ref), timer)
    return timer
  }

  function checkSoon(guards: Ref[]) {
    for (const [index, guard] of guards.entries())
      timerOf(guard).runWithin(FIRST_CHECK_MS + index * STAGGER_MS)
  }

  return {
    betweenChecks,
    /** For a guard that has just been saved. It does not wait for the check. */
    checkNow(ref: Ref) {
      if (!host.brief) timerOf(ref).runNow().catch(explain)
    },
    /** Resolves when each guard has had a check that began after this call. */
    async checkAll() {
      const refs = store.all().map(({ accountId, id }) => ({ accountId, id }))
      await Promise.all(refs.map((ref) => betweenChecks(ref, () => checkOnce(ref, true))))
    },
    /** Gives a timer to any guard that lacks one, as after two accounts were made one. */
    adoptNew: () => checkSoon(store.all().filter((guard) => !timers.has(keyOf(guard)))),
    start() {
      const checkAllSoon = () => checkSoon(store.all())
      checkAllSoon()
      vault.onUnlock(checkAllSoon)
      const stopResume = host.onResume(checkAllSoon)
      return async () => {
        stopResume()
        await Promise.all([...timers.values()].map((timer) => timer.stop()))
        for (const guard of store.all()) if (store.isUnsaved(guard)) store.record(guard, {})
      }
    },
  }
}
