import { Anchor, Chip, CloseButton, Group, Input, Stack, TextInput } from '@mantine/core'
import { MAX_SLOTS, type Slot } from '../../../shared/contract/guards.ts'
import { PlaylistPicker } from '../screens/PlaylistPicker.tsx'

const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun']

export const daily = (from: string, playlistId: string | null = null): Slot => ({
  days: DAYS.map((_, index) => index + 1),
  from,
  playlistId,
})

interface Props {
  accountId: string
  slots: Slot[]
  /** By the path of the input, like `slots.0.from`. */
  errors: Record<string, string>
  onChange: (slots: Slot[]) => void
}

export function SlotsEditor({ accountId, slots, errors, onChange }: Props) {
  return (
    <Input.Wrapper
      label="Slots"
      labelElement="div"
      description="Each starts at the venue’s local time and plays until the next, overnight too."
      error={errors.slots}
    >
      <Stack gap="xs" my="xs">
        {slots.map((slot, index) => {
          const which = `Slot ${index + 1}`
          const edit = (change: Partial<Slot>) =>
            onChange(slots.with(index, { ...slot, ...change }))
          return (
            <Group key={index} gap="xs" wrap="nowrap" align="start">
              <Input.Wrapper error={errors[`slots.${index}.days`]}>
                <Chip.Group
                  multiple
                  value={slot.days.map(String)}
                  onChange={(days) => edit({ days: days.map(Number).toSorted((a, b) => a - b) })}
                >
                  <Group gap={3} h={30} wrap="nowrap" role="group" aria-label={`${which} days`}>
                    {DAYS.map((name, day) => (
                      <Chip key={name} value={String(day + 1)} size="xs" radius="sm" icon={null}>
                        {name}
                      </Chip>
                    ))}
                  </Group>
                </Chip.Group>
              </Input.Wrapper>
              <TextInput
                type="time"
                size="xs"
                w={110}
                aria-label={`${which} starts`}
                value={slot.from}
                error={errors[`slots.${index}.from`]}
                onChange={(event) => edit({ from: event.currentTarget.value })}
              />
              <PlaylistPicker
                size="xs"
                flex={1}
                aria-label={`${which} playlist`}
                placeholder="Choose a playlist"
                accountId={accountId}
                value={slot.playlistId}
                onChange={(playlistId) => edit({ playlistId })}
              />
              <CloseButton
                aria-label={`Remove slot ${index + 1}`}
                onClick={() => onChange(slots.toSpliced(index, 1))}
              />
            </Group>
          )
        })}
        {slots.length < MAX_SLOTS && (
          <Anchor
            component="button"
            type="button"
            size="xs"
            w="fit-content"
            onClick={() => onChange([...slots, daily('22:00')])}
          >
            Add a slot
          </Anchor>
        )}
      </Stack>
    </Input.Wrapper>
  )
}
