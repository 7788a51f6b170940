import type { AttentionItem } from '../../shared/contract/app.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import type { guardMethods } from '../../shared/contract/guards.ts'
import { SCHEDULES_PATH } from '../../shared/paths.ts'
import { MINUTE, SECOND } from '../../shared/time.ts'
import type { AdPlatform } from '../edits/ad-platform.ts'
import type { Parts } from '../parts.ts'
import { repeat } from '../repeat.ts'
import { alarmRule } from './alarms.ts'
import { createCaps } from './caps/caps.ts'
import { createChecks } from './checks.ts'
import type { GuardParts } from './context.ts'
import { createGuardLog } from './log.ts'
import { createSchedules } from './schedules/schedules.ts'

/** Where each kind is shown. */
const PATHS = { caps: '/guards', schedules: SCHEDULES_PATH }

export function createGuards(base: Parts, platform: AdPlatform, bulk: GuardParts['bulk']) {
  const { accounts, serviceTime, changes } = base
  const guardLog = createGuardLog(base)
  const parts: GuardParts = {
    ...base,
    platform,
    bulk,
    guardLog,
    serviceNow: ({ accountId }) => serviceTime.now(accounts.get(accountId).baseUrl),
  }
  const caps = createCaps(parts)
  const schedules = createSchedules(parts)
  const capChecks = createChecks(parts, caps)
  const scheduleChecks = createChecks(parts, schedules)

  const list = ({ accountId }: { accountId?: string }) => ({
    caps: caps.store.all(accountId).map(caps.present),
    schedules: schedules.store.all(accountId).map(schedules.present),
  })

  const handlers: Handlers<typeof guardMethods> = {
    'guards.list': list,
    'guards.log': (input) => guardLog.list(input, schedules.unfinishedJobs()),
    'guards.saveCap'(input) {
      const cap = caps.save(input)
      capChecks.checkNow(cap)
      return cap
    },
    'guards.keepPaused': caps.keepPaused,
    'guards.removeCap': caps.remove,
    async 'guards.saveSchedule'(input) {
      const schedule = await schedules.save(input)
      scheduleChecks.checkNow(schedule)
      return schedule
    },
    'guards.removeSchedule': schedules.remove,
    async 'guards.check'() {
      await Promise.all([capChecks.checkAll(), scheduleChecks.checkAll()])
    },
    'guards.undo'({ id }) {
      const offered = guardLog.undoOf(id)
      const checks = offered.undo.kind === 'switch' ? scheduleChecks : capChecks
      return checks.betweenChecks(offered.guard, () => {
        // A check that ran meanwhile may have ended the offer.
        const { guard, undo } = guardLog.undoOf(id)
        return undo.kind === 'switch' ? schedules.undo(guard, undo) : caps.undo(guard, undo.kind)
      })
    },
  }

  function attention(): AttentionItem[] {
    const all = list({})
    return (['caps', 'schedules'] as const).flatMap((kind) =>
      all[kind].flatMap(({ accountId, id, name, enabled, problem }) =>
        enabled && problem
          ? {
              id: `guard:${accountId}:${id}`,
              severity: 'warning',
              title: `The ${kind === 'caps' ? 'guard on' : 'schedule'} ${name} needs attention`,
              detail: problem,
              path: PATHS[kind],
            }
          : [],
      ),
    )
  }

  const alarms = alarmRule((now) => [
    ...caps.store
      .all()
      .filter(caps.hasWork)
      .map((guard) => ({ guard, alarm: caps.alarm(guard), path: PATHS.caps })),
    ...schedules.store
      .all()
      .filter(schedules.hasWork)
      .map((guard) => ({ guard, alarm: schedules.alarm(guard, now), path: PATHS.schedules })),
  ])

  function start() {
    const stops = [capChecks.start(), scheduleChecks.start()]
    repeat(parts, {
      name: 'Tidying guards',
      firstAfterMs: 5 * SECOND,
      everyMs: MINUTE,
      run() {
        capChecks.adoptNew()
        scheduleChecks.adoptNew()
        guardLog.prune()
      },
    })
    const follow = repeat(parts, { name: 'Following switches', run: schedules.followAll })
    const unsubscribe = changes.subscribe((topics) => {
      // The helper has logged any failure.
      if (topics.includes('bulk')) follow.runNow().catch(() => {})
    })
    return async () => {
      unsubscribe()
      await Promise.all(stops.map((stop) => stop()))
    }
  }

  return { handlers, attention, alarms, start, timetable: schedules.timetable }
}
