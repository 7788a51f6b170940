import { Alert, Button, Group, Modal, Stack } from '@mantine/core'
import { IconAlertTriangle } from '@tabler/icons-react'
import { Link } from 'wouter'
import type { CalendarEntry } from '../../../shared/contract/calendar.ts'
import { pathTo } from '../../../shared/paths.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { Facts } from '../../components/Facts.tsx'
import { formatInstant } from '../../components/format.ts'

export const KIND_WORDS = { start: 'Starts', put_back: 'Put back', switch: 'Weekly' }

const CANCELLING = {
  start: ['Cancel the change', 'Nothing more of it is sent.'],
  put_back: ['Cancel the put-back', 'The change then stays in place.'],
  switch: [
    'Switch the schedule off',
    'It stops all its slots. Screens keep what they are playing.',
  ],
}

/** One entry, with its clashes and the ways to edit or cancel it. */
export function EntryDialog({ entry, onClose }: { entry: CalendarEntry; onClose: () => void }) {
  const { kind, id, accountId, at, title, detail, clashes } = entry
  const schedules = useRead('guards.list', accountId ? { accountId } : null).data?.schedules
  const options = { onSuccess: onClose }
  const cancel = useCommand('bulk.cancel', options)
  const update = useCommand('bulk.update', options)
  const save = useCommand('guards.saveSchedule', options)
  const [action, consequence] = CANCELLING[kind]

  function callOff() {
    const schedule = schedules?.find((each) => each.id === id)
    if (kind === 'start') cancel.mutate({ id })
    else if (kind === 'put_back') update.mutate({ id, revertAt: null })
    else if (schedule) {
      const { name, venueIds, screenIds, slots } = schedule
      save.mutate({
        accountId: schedule.accountId,
        id,
        name,
        venueIds,
        screenIds,
        slots,
        enabled: false,
      })
    }
  }

  return (
    <Modal opened title={title} onClose={onClose}>
      <Stack>
        <Facts
          rows={{
            [kind === 'switch' ? 'Switches' : KIND_WORDS[kind]]: `${formatInstant(at)}, your time`,
            What: detail,
            'If cancelled': consequence,
          }}
        />
        {clashes.map((clash) => (
          <Alert key={clash} color="yellow" icon={<IconAlertTriangle size={18} />}>
            {clash}
          </Alert>
        ))}
        <Group justify="end" gap="xs">
          <Button
            variant="default"
            loading={cancel.isPending || update.isPending || save.isPending}
            onClick={callOff}
          >
            {action}
          </Button>
          <Button
            component={Link}
            href={
              accountId ? pathTo('playlists/schedules/edit', { accountId, id }) : `/changes/${id}`
            }
          >
            Edit
          </Button>
        </Group>
      </Stack>
    </Modal>
  )
}
