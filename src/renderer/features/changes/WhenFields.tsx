import { Alert, Checkbox, Group, Radio, Stack, Text, TextInput } from '@mantine/core'
import { IconInfoCircle } from '@tabler/icons-react'
import { useRead } from '../../app/data.ts'
import { formatDay } from '../../components/format.ts'
import { ChosenField } from './ChosenField.tsx'
import type { When } from './when.ts'

interface Props {
  value: When
  onChange: (when: When) => void
  problems: Record<string, string | undefined>
  /** Only screens have venues, and so local times and stages. */
  hasVenues: boolean
  /** Once a change has started, only its put-back can be moved. */
  hasStarted?: boolean
}

const BELOW = ['label', 'input', 'description', 'error'] as const

/** When a change starts and is put back, and whether it goes in stages. */
export function WhenFields({ value, onChange, problems, hasVenues, hasStarted }: Props) {
  const set = (next: When) => onChange({ ...value, ...next })
  const { startAt, revertAt, stages } = value
  const isDated = (hasStarted ? revertAt : (startAt ?? revertAt)) !== undefined

  const time = (field: 'startAt' | 'revertAt', tick: string, label: string) => (
    <ChosenField
      label={tick}
      isChosen={value[field] !== undefined}
      onChoose={(isChosen) => set({ [field]: isChosen ? '' : undefined })}
    >
      <TextInput
        type="datetime-local"
        aria-label={label}
        max="9999-12-31T23:59"
        w={240}
        value={value[field]}
        description={!problems[field] && value[field] && formatDay(value[field].slice(0, 10))}
        inputWrapperOrder={[...BELOW]}
        error={problems[field]}
        onChange={(event) => set({ [field]: event.currentTarget.value })}
      />
    </ChosenField>
  )

  const count = (field: 'venues' | 'watchMinutes', label: string) =>
    stages && (
      <TextInput
        label={label}
        inputMode="numeric"
        w={200}
        value={stages[field]}
        error={problems[`stages.${field}`]}
        onChange={(event) => set({ stages: { ...stages, [field]: event.currentTarget.value } })}
      />
    )

  return (
    <>
      <Group grow align="flex-start">
        {!hasStarted && time('startAt', 'Start later', 'Start at')}
        {time('revertAt', 'Put it back afterwards', 'Put back at')}
      </Group>
      {isDated && hasVenues && !(hasStarted && startAt) && (
        <Radio.Group
          label="These times are"
          value={value.venueTime ? 'venue' : 'instant'}
          error={problems.venueTime}
          onChange={(choice) => set({ venueTime: choice === 'venue' })}
        >
          <Group mt={6} mb={problems.venueTime ? 6 : 0}>
            <Radio value="instant" label="One instant, on this computer’s clock" />
            <Radio value="venue" label="Each venue’s local time" />
          </Group>
        </Radio.Group>
      )}
      {hasVenues && !hasStarted && (
        <ChosenField
          label="Try it at a few venues first"
          isChosen={stages !== undefined}
          onChoose={(isChosen) =>
            set({ stages: isChosen ? { venues: '2', watchMinutes: '10' } : undefined })
          }
        >
          <Group align="flex-start">
            {count('venues', 'Venues in the first stage')}
            {count('watchMinutes', 'Minutes to watch them')}
          </Group>
          <Text size="xs" c="dimmed">
            It halts, and alerts you, if one of their screens fails or goes offline.
          </Text>
        </ChosenField>
      )}
      {(isDated || (stages && !hasStarted)) && (
        <Alert color="gray" icon={<IconInfoCircle size={18} />}>
          <Stack gap="xs">
            <KeepRunning />
            {startAt !== undefined && !hasStarted && (
              <Checkbox
                label="Start it however late"
                description="Otherwise a start that is missed by over an hour asks you first. A put-back always runs."
                checked={value.runsLate ?? false}
                onChange={(event) => set({ runsLate: event.currentTarget.checked })}
              />
            )}
          </Stack>
        </Alert>
      )}
    </>
  )
}

function KeepRunning() {
  const desktop = useRead('desktop.get', {}).data?.preferences
  const isKept = desktop?.closeToTray && desktop.startAtLogin === 'on'
  const onDesktop = isKept
    ? 'It stays open when you close its window, and starts at login. Keep the computer awake.'
    : 'In Settings, switch on “Keep running when the window is closed” and “Start at login”, and keep the computer awake.'
  return (
    <div>
      <b>Placard must be running and unlocked then</b>, since VERSE keeps no timetable.{' '}
      {desktop ? onDesktop : 'Leave “placard serve” running on a computer that stays on.'}
    </div>
  )
}
