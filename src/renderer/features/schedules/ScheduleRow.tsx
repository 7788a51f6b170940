import type { PlaylistSchedule } from '../../../shared/contract/guards.ts'
import { plural } from '../../../shared/plural.ts'
import { useCommand } from '../../app/data.ts'
import { confirmDestructive } from '../../components/confirm.tsx'
import { formatInstant } from '../../components/format.ts'
import { Status } from '../../components/Status.tsx'
import { GuardRow } from '../guards/GuardRow.tsx'

export function ScheduleStatus({ schedule }: { schedule: PlaylistSchedule }) {
  if (!schedule.enabled) return <Status tone="quiet">Off</Status>
  if (schedule.problem) return <Status tone="bad">Needs attention</Status>
  return <Status tone="good">On</Status>
}

export function ScheduleRow(props: { schedule: PlaylistSchedule; onEdit: () => void }) {
  const { schedule, onEdit } = props
  const { accountId, id, name, venueIds, screenIds, slots, screens, nextSwitchAt } = schedule
  const save = useCommand('guards.saveSchedule')
  const remove = useCommand('guards.removeSchedule')
  const next = nextSwitchAt ? ` · next switch ${formatInstant(nextSwitchAt)}, your time` : ''
  return (
    <GuardRow
      guard={schedule}
      switchLabel={`Run ${name}`}
      title={name}
      detail={`${plural(screens, 'screen')} · ${plural(slots.length, 'slot')}${next}`}
      status={<ScheduleStatus schedule={schedule} />}
      isSaving={save.isPending}
      onSwitch={(enabled) =>
        save.mutate({ accountId, id, name, venueIds, screenIds, slots, enabled })
      }
      onEdit={onEdit}
      onRemove={() =>
        confirmDestructive({
          title: `Remove ${name}?`,
          consequence: `${plural(screens, 'screen')} will keep the playlist now playing.`,
          action: 'Remove schedule',
          onConfirm: () => remove.mutate({ accountId, id }),
        })
      }
    />
  )
}
