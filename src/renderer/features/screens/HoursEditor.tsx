import {
  ActionIcon,
  Anchor,
  Checkbox,
  CloseButton,
  Group,
  Input,
  Stack,
  Text,
  TextInput,
} from '@mantine/core'
import { IconPlus } from '@tabler/icons-react'
import { MAX_OPENINGS_A_DAY, type Opening } from '../../../shared/contract/screens.ts'

const DAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday']
const USUAL = { opens: '09:00', closes: '17:00' }

const everyDay = (openings: Omit<Opening, 'day'>[]) =>
  DAYS.flatMap((_, index) => openings.map((opening) => ({ ...opening, day: index + 1 })))

interface Props {
  hours: Opening[] | null
  error: string | undefined
  onChange: (hours: Opening[] | null) => void
}

export function HoursEditor({ hours, error, onChange }: Props) {
  return (
    <Stack gap={6}>
      <Group justify="space-between" my={4}>
        <Checkbox
          label="Has opening hours"
          checked={hours !== null}
          onChange={(event) => onChange(event.currentTarget.checked ? everyDay([USUAL]) : null)}
        />
        {hours && (
          <Anchor
            component="button"
            type="button"
            size="xs"
            onClick={() => onChange(everyDay(hours.filter(({ day }) => day === 1)))}
          >
            Copy Monday to every day
          </Anchor>
        )}
      </Group>
      {hours &&
        DAYS.map((name, index) => {
          const day = index + 1
          return (
            <DayRow
              key={name}
              name={name}
              openings={hours.filter((opening) => opening.day === day)}
              onChange={(next) =>
                onChange([
                  ...hours.filter((opening) => opening.day < day),
                  ...next.map((opening) => ({ ...opening, day })),
                  ...hours.filter((opening) => opening.day > day),
                ])
              }
            />
          )
        })}
      {error && <Input.Error>{error}</Input.Error>}
    </Stack>
  )
}

function DayRow(props: {
  name: string
  openings: Omit<Opening, 'day'>[]
  onChange: (openings: Omit<Opening, 'day'>[]) => void
}) {
  const { name, openings, onChange } = props
  return (
    <Group gap="xs" align="start" wrap="nowrap">
      <Text size="sm" w={84} lh="30px">
        {name}
      </Text>
      <Stack gap={4} flex={1}>
        {openings.length === 0 && (
          <Text size="sm" c="dimmed" lh="30px">
            Closed
          </Text>
        )}
        {openings.map((opening, index) => {
          const which = index === 0 ? name : `${name}, period ${index + 1},`
          const time = (edge: 'opens' | 'closes') => (
            <TextInput
              type="time"
              size="xs"
              w={120}
              aria-label={`${which} ${edge}`}
              value={opening[edge]}
              error={opening[edge] === ''}
              onChange={(event) =>
                onChange(openings.with(index, { ...opening, [edge]: event.currentTarget.value }))
              }
            />
          )
          return (
            <Group key={index} gap={6} wrap="nowrap">
              {time('opens')}–{time('closes')}
              <Text size="xs" c="dimmed" flex={1}>
                {opening.closes && opening.closes <= opening.opens && 'next day'}
              </Text>
              <CloseButton
                size="sm"
                aria-label={`Remove ${which} hours`}
                onClick={() => onChange(openings.toSpliced(index, 1))}
              />
            </Group>
          )
        })}
      </Stack>
      <ActionIcon
        variant="subtle"
        color="gray"
        size={30}
        aria-label={`Add hours on ${name}`}
        disabled={openings.length >= MAX_OPENINGS_A_DAY}
        onClick={() => onChange([...openings, USUAL])}
      >
        <IconPlus size={15} />
      </ActionIcon>
    </Group>
  )
}
