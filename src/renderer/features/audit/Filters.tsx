import { Select, TextInput } from '@mantine/core'
import type { AuditFilter } from '../../../shared/contract/audit.ts'
import { useRead } from '../../app/data.ts'
import { inWords } from './wording.ts'

/** What the operator picked. `first` and `last` are days in this computer's zone, both included. */
export type Picked = Partial<Record<'actor' | 'entityType' | 'action' | 'first' | 'last', string>>

function midnight(day: string | undefined, daysLater: number): string | undefined {
  const date = new Date(`${day}T00:00`)
  date.setDate(date.getDate() + daysLater)
  // A year that is still being typed, such as 0020, is no filter yet.
  return date.getTime() > 0 && date.getFullYear() < 9999 ? date.toISOString() : undefined
}

export function toFilter({ first, last, ...words }: Picked): AuditFilter {
  return { ...words, from: midnight(first, 0), to: midnight(last, 1) }
}

interface Props {
  accountId: string | undefined
  picked: Picked
  onChange: (picked: Picked) => void
}

export function Filters({ accountId, picked, onChange }: Props) {
  const choices = useRead('audit.choices', { accountId }, { keepPrevious: true }).data
  const choice = (name: keyof Picked, label: string, values: string[] | undefined) => (
    <Select
      aria-label={label}
      placeholder={`Any ${label.toLowerCase()}`}
      clearable
      searchable
      w={name === 'entityType' ? 125 : 180}
      comboboxProps={{ width: 260, position: 'bottom-start' }}
      data={values?.map((value) => ({ value, label: name === 'actor' ? value : inWords(value) }))}
      value={picked[name] ?? null}
      onChange={(value) => onChange({ ...picked, [name]: value ?? undefined })}
    />
  )
  const day = (name: keyof Picked, label: string) => (
    <TextInput
      type="date"
      aria-label={label}
      max="9998-12-31"
      w={165}
      leftSection={label}
      leftSectionWidth={44}
      leftSectionProps={{ style: { fontSize: 12 } }}
      error={name === 'last' && Boolean(picked.last) && (picked.last ?? '') < (picked.first ?? '')}
      value={picked[name] ?? ''}
      onChange={(event) => onChange({ ...picked, [name]: event.currentTarget.value })}
    />
  )
  return (
    <>
      {choice('actor', 'Actor', choices?.actors)}
      {choice('entityType', 'Entity', choices?.entityTypes)}
      {choice('action', 'Action', choices?.actions)}
      {day('first', 'From')}
      {day('last', 'To')}
    </>
  )
}
