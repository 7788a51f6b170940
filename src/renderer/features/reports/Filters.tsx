import {
  Button,
  Group,
  Popover,
  Select,
  type SelectProps,
  Stack,
  Text,
  TextInput,
} from '@mantine/core'
import { IconClock } from '@tabler/icons-react'
import { useState } from 'react'
import { daypart as daypartSchema } from '../../../shared/contract/campaigns.ts'
import type { ReportFilters } from '../../../shared/contract/reports.ts'
import { REPORT_ZONE } from '../../../shared/date-range.ts'
import { type Daypart, describeDaypart, isOvernight } from '../../../shared/daypart.ts'
import { useRead } from '../../app/data.ts'
import { sentenceCase } from '../../components/format.ts'
import { CITIES } from '../campaigns/TargetFields.tsx'
import type { TabProps } from './use-report-view.ts'

/** Daypart, venue and city. */
export function Filters({ view: { accountId, filters }, change }: TabProps) {
  const places = useRead('reports.places', { accountId }).data
  const set = (changes: ReportFilters) => change({ filters: { ...filters, ...changes } })
  const cities = [...new Set([...(places?.cities ?? []), ...CITIES])].toSorted()
  return (
    <>
      <DaypartFilter value={filters.daypart} onChange={(daypart) => set({ daypart })} />
      <OpenSelect
        aria-label="Venue"
        placeholder="Any venue"
        w={150}
        options={places?.venues.map(({ id, name }) => ({ value: id, label: name })) ?? []}
        value={filters.venueId}
        onChoose={(venueId) => set({ venueId })}
      />
      <OpenSelect
        aria-label="City"
        placeholder="Any city"
        w={150}
        options={cities.map((city) => ({ value: city, label: sentenceCase(city) }))}
        value={filters.city}
        onChoose={(city) => set({ city: city?.toLowerCase() })}
      />
    </>
  )
}

interface OpenSelectProps extends Pick<SelectProps, 'aria-label' | 'placeholder' | 'w'> {
  options: { value: string; label: string }[]
  value: string | undefined
  onChoose: (value: string | undefined) => void
}

/** VERSE lists no venues or cities, so one that Placard has not met can be typed. */
function OpenSelect({ options, value, onChoose, ...select }: OpenSelectProps) {
  const [search, setSearch] = useState('')
  const typed = search.trim()
  const isKnown = options.some(({ label }) => label.toLowerCase().includes(typed.toLowerCase()))
  const others = [...new Set([value, isKnown ? undefined : typed])].flatMap((word) =>
    word && !options.some((option) => option.value === word) ? { value: word, label: word } : [],
  )
  return (
    <Select
      {...select}
      searchable
      clearable
      limit={100}
      maxLength={60}
      comboboxProps={{ width: 260, position: 'bottom-start' }}
      data={[...options, ...others]}
      value={value ?? null}
      onSearchChange={setSearch}
      onChange={(chosen) => onChoose(chosen ?? undefined)}
    />
  )
}

function DaypartFilter(props: { value?: Daypart; onChange: (daypart?: Daypart) => void }) {
  const { value, onChange } = props
  const [opened, setOpened] = useState(false)
  const [hours, setHours] = useState(value ?? { start: '06:00', end: '11:00' })
  const problem = daypartSchema.safeParse(hours).error?.issues[0]?.message
  const shown = value ? describeDaypart(value) : 'All day'

  function apply(daypart?: Daypart) {
    setOpened(false)
    onChange(daypart)
  }
  const input = (label: string, end: keyof Daypart) => (
    <TextInput
      type="time"
      label={label}
      value={hours[end]}
      onChange={(event) => setHours({ ...hours, [end]: event.currentTarget.value })}
    />
  )

  return (
    <Popover
      opened={opened}
      onChange={setOpened}
      position="bottom-start"
      shadow="md"
      trapFocus
      returnFocus
    >
      <Popover.Target>
        <Button
          variant="default"
          fw={400}
          aria-label={`Daypart: ${shown}`}
          leftSection={<IconClock size={16} />}
          onClick={() => setOpened(!opened)}
        >
          {shown}
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <Stack gap="xs" w={250}>
          <Group grow>
            {input('From', 'start')}
            {input('Until', 'end')}
          </Group>
          <Text size="xs" c={problem ? 'red' : 'dimmed'}>
            {problem ??
              (isOvernight(hours)
                ? `Runs overnight, in ${REPORT_ZONE}. The hours after midnight count on the day they fall on.`
                : `Times are in ${REPORT_ZONE}.`)}
          </Text>
          <Group grow>
            <Button variant="default" onClick={() => apply()}>
              All day
            </Button>
            <Button disabled={problem !== undefined} onClick={() => apply(hours)}>
              Apply
            </Button>
          </Group>
        </Stack>
      </Popover.Dropdown>
    </Popover>
  )
}
