import type { AttentionItem } from '../../../../shared/contract/app.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import type { guardMethods } from '../../../../shared/contract/guards.ts'
import { PlacardError } from '../../../../shared/errors.ts'
import type { Bulk } from '../../../bulk/bulk.ts'
import type { Screens } from '../screens/screens.ts'
import type { VerseParts } from '../surface.ts'
import { failureRule } from './alerts.ts'
import { type Campaigns, createCaps } from './caps.ts'
import { createGuardLog } from './log.ts'
import { startPatrol } from './patrol.ts'
import { createSchedules } from './schedules.ts'

interface Subjects {
  campaigns: Campaigns
  screens: Screens
  bulk: Bulk
}

export function createGuards(parts: VerseParts, { campaigns, screens, bulk }: Subjects) {
  const log = createGuardLog(parts)
  const caps = createCaps(parts, log, campaigns, bulk)
  const schedules = createSchedules(parts, log, screens.mirror, bulk)
  const capPatrol = startPatrol(parts, log, caps)
  const schedulePatrol = startPatrol(parts, log, schedules)
  parts.alerts.watch(
    failureRule(log, () => [
      ...caps.store.all().filter(caps.hasWork),
      ...schedules.store.all().filter(schedules.hasWork),
    ]),
  )

  const list = ({ accountId }: { accountId?: string }) => ({
    caps: caps.store.all(accountId).map(caps.present),
    schedules: schedules.store.all(accountId).map(schedules.present),
  })

  const handlers: Handlers<typeof guardMethods> = {
    'guards.list': list,
    'guards.log': (input) => log.list(input),
    'guards.saveCap'(input) {
      const cap = caps.save(input)
      capPatrol.soon()
      return cap
    },
    'guards.keepPaused'(ref) {
      if (!caps.store.get(ref).hold)
        throw new PlacardError('conflict', 'The cap is not holding this campaign paused.')
      caps.handOver([ref])
    },
    'guards.removeCap': caps.remove,
    async 'guards.saveSchedule'(input) {
      const schedule = await schedules.save(input)
      schedulePatrol.soon()
      return schedule
    },
    'guards.removeSchedule': schedules.remove,
    async 'guards.check'() {
      await Promise.all([capPatrol.round(), schedulePatrol.round()])
    },
    'guards.undo'({ id }) {
      const patrol = log.undoOf(id).undo.kind === 'switch' ? schedulePatrol : capPatrol
      return patrol.between(() => {
        const { guard, undo } = log.undoOf(id)
        return undo.kind === 'switch' ? schedules.undo(guard, undo) : caps.undo(guard, undo.kind)
      })
    },
  }

  const attention = (): AttentionItem[] =>
    Object.values(list({}))
      .flat()
      .flatMap(({ accountId, id, name, enabled, problem }) =>
        enabled && problem
          ? {
              id: `guard:${accountId}:${id}`,
              severity: 'warning',
              title: `The guard on ${name} needs attention`,
              detail: problem,
              path: '/guards',
            }
          : [],
      )

  return { handlers, attention }
}
