import { ActionIcon, Button, Group, Text, Title, UnstyledButton } from '@mantine/core'
import { IconAlertTriangle, IconChevronLeft, IconChevronRight } from '@tabler/icons-react'
import { useState } from 'react'
import type { CalendarEntry } from '../../../shared/contract/calendar.ts'
import { plural } from '../../../shared/plural.ts'
import { useChosenClient } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { Status } from '../../components/Status.tsx'
import { ChangeTabs } from '../changes/ChangeTabs.tsx'
import classes from './Calendar.module.css'
import { EntryDialog, KIND_WORDS } from './EntryDialog.tsx'

const DAYS = 7
const dayName = new Intl.DateTimeFormat('en-GB', {
  weekday: 'short',
  day: 'numeric',
  month: 'short',
})
const span = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long' })
const timeOfDay = new Intl.DateTimeFormat('en-GB', { timeStyle: 'short' })

/** Midnight in this computer's zone, some days after a moment's. */
const midnight = (date: Date, days = 0) =>
  new Date(date.getFullYear(), date.getMonth(), date.getDate() + days)

export default function CalendarPage() {
  const today = midnight(new Date())
  const [first, setFirst] = useState(today)
  const [opened, setOpened] = useState<CalendarEntry>()
  const range = { from: first.toISOString(), to: midnight(first, DAYS).toISOString() }
  const accountId = useChosenClient()?.id
  const read = useRead('calendar.list', { accountId, ...range }, { keepPrevious: true })
  const { rows = [], nextAt } = read.data ?? {}
  const clashing = rows.filter(({ clashes }) => clashes.length > 0).length
  const earlier = midnight(first, -DAYS)

  return (
    <Page title="Changes">
      <ChangeTabs />
      <Group gap="xs">
        <ActionIcon
          variant="default"
          aria-label="Earlier week"
          disabled={first <= today}
          onClick={() => setFirst(earlier < today ? today : earlier)}
        >
          <IconChevronLeft size={16} />
        </ActionIcon>
        <ActionIcon
          variant="default"
          aria-label="Later week"
          onClick={() => setFirst(midnight(first, DAYS))}
        >
          <IconChevronRight size={16} />
        </ActionIcon>
        <Title order={2} mx={4}>
          {span.formatRange(first, midnight(first, DAYS - 1))}
        </Title>
        {clashing > 0 && (
          <Status tone="warning">{plural(clashing, 'entry clashes', 'entries clash')}</Status>
        )}
        <Text size="sm" c="dimmed" ml="auto">
          {read.data && rows.length === 0
            ? 'Nothing is planned for these days. Give a change a date, or switch a schedule on.'
            : 'In your time zone'}
        </Text>
        {nextAt && (
          <Button variant="default" size="xs" onClick={() => setFirst(midnight(new Date(nextAt)))}>
            Next change: {dayName.format(new Date(nextAt))}
          </Button>
        )}
      </Group>
      <Loaded read={read}>
        {() => (
          <div className={classes.week}>
            {Array.from({ length: DAYS }, (_, index) => midnight(first, index)).map((day) => (
              <div key={+day} role="group" aria-label={dayName.format(day)} className={classes.day}>
                <Text size="xs" fw={600} px={2}>
                  {+day === +today ? 'Today' : dayName.format(day)}
                </Text>
                {rows
                  .filter(({ at }) => +midnight(new Date(at)) === +day)
                  .map((entry, index) => (
                    <Entry key={index} entry={entry} onOpen={() => setOpened(entry)} />
                  ))}
              </div>
            ))}
          </div>
        )}
      </Loaded>
      {opened && <EntryDialog entry={opened} onClose={() => setOpened(undefined)} />}
    </Page>
  )
}

function Entry({ entry, onOpen }: { entry: CalendarEntry; onOpen: () => void }) {
  const { kind, at, title, detail, clashes } = entry
  const hasClash = clashes.length > 0
  return (
    <UnstyledButton
      className={classes.entry}
      data-kind={kind}
      data-clash={hasClash || undefined}
      onClick={onOpen}
    >
      <Text component="span" display="block" size="xs">
        <b>{timeOfDay.format(new Date(at))}</b> {KIND_WORDS[kind]}
      </Text>
      <Text component="span" size="xs" fw={600} lineClamp={3}>
        {title}
      </Text>
      <Text component="span" size="xs" lineClamp={2}>
        {detail}
      </Text>
      {hasClash && (
        <Text component="span" display="block" size="xs" fw={600}>
          <IconAlertTriangle size={12} style={{ verticalAlign: -2 }} /> Clash
        </Text>
      )}
    </UnstyledButton>
  )
}
