import { Anchor, Select, Stack, TextInput } from '@mantine/core'
import { useMemo, useState } from 'react'
import { useVenues } from './use-venues.ts'

interface Props {
  accountId: string
  value: string
  onChange: (venueId: string) => void
  error: string | undefined
  locked?: boolean
}

/** VERSE cannot list venues, so one that has no screen yet is given by its id. */
export function VenuePicker({ accountId, value, onChange, error, locked }: Props) {
  const venues = useVenues(accountId)
  const [wantsId, setWantsId] = useState(false)
  const options = useMemo(
    () => venues?.map(({ id, name }) => ({ value: id, label: name })),
    [venues],
  )
  const hasNone = venues?.length === 0
  const isUnknown = value !== '' && venues?.every(({ id }) => id !== value)
  const isTyping = wantsId || hasNone || isUnknown

  return (
    <Stack gap={4}>
      {isTyping ? (
        <TextInput
          label="Venue id"
          description="Copy it from your VERSE workspace. You can name the venue once it has a screen."
          placeholder="ven_3a14b2"
          spellCheck={false}
          value={value}
          error={error}
          readOnly={locked}
          onChange={(event) => {
            setWantsId(true)
            onChange(event.currentTarget.value)
          }}
        />
      ) : (
        <Select
          label="Venue"
          placeholder="Search venues"
          searchable
          limit={50}
          nothingFoundMessage="No venue matches"
          data={options}
          value={value || null}
          error={error}
          readOnly={locked}
          onFocus={(event) => event.currentTarget.select()}
          onChange={(venueId) => onChange(venueId ?? '')}
        />
      )}
      {!hasNone && !locked && (
        <Anchor
          component="button"
          type="button"
          size="xs"
          w="fit-content"
          onClick={() => {
            setWantsId(!isTyping)
            if (!isTyping || isUnknown) onChange('')
          }}
        >
          {isTyping ? 'Choose from your venues' : 'New venue? Enter its id'}
        </Anchor>
      )}
    </Stack>
  )
}
