import { Autocomplete, Group, Select } from '@mantine/core'
import { memo } from 'react'
import { SECOND } from '../../../shared/time.ts'
import { sentenceCase } from '../../components/format.ts'
import { ImageButton } from '../library/ImageButton.tsx'
import type { EditableRow } from './draft.ts'
import classes from './Playlist.module.css'
import type { Library } from './use-library.ts'

interface Props {
  row: EditableRow
  index: number
  library: Library
  readOnly: boolean
  error: string | undefined
  onChange: (index: number, row: EditableRow) => void
}

const subjectNames = {
  ai_menu: 'Template',
  image: 'Asset id',
  sponsorship: 'Asset id',
  creative: 'Creative id',
}

/** What an item shows. Memoised, for dnd-kit draws every row again as one is dragged. */
export const ItemSubject = memo(function ItemSubject({
  row,
  index,
  library,
  readOnly,
  error,
  onChange,
}: Props) {
  if (row.type === 'ad_slot') return <div className={classes.note}>VERSE fills this with ads</div>
  const common = { readOnly, error, limit: 50, comboboxProps: { keepMounted: false } }
  const { creatives } = library

  if (row.type === 'creative' && creatives) {
    const options = creatives.map(({ id, name, status }) => ({
      value: id,
      label: status === 'ready' ? name : `${name} (${sentenceCase(status).toLowerCase()})`,
      disabled: status !== 'ready',
    }))
    const isUnlisted = row.subject && creatives.every(({ id }) => id !== row.subject)
    return (
      <Select
        {...common}
        aria-label="Creative"
        placeholder="Choose a creative"
        searchable
        nothingFoundMessage="No creative matches"
        data={isUnlisted ? [{ value: row.subject, label: row.subject }, ...options] : options}
        value={row.subject || null}
        onChange={(id) => {
          const lengthMs = creatives.find((creative) => creative.id === id)?.durationMs
          const amount = lengthMs ? String(lengthMs / SECOND) : row.amount
          onChange(index, { ...row, subject: id ?? '', amount })
        }}
      />
    )
  }
  const isImage = row.type === 'image' || row.type === 'sponsorship'
  const nameOf = (id: string) => (isImage && library.images.get(id)?.name) || null
  const input = (
    <Autocomplete
      {...common}
      flex={1}
      aria-label={subjectNames[row.type]}
      placeholder={`Choose or paste the ${subjectNames[row.type].toLowerCase()}`}
      spellCheck={false}
      data={library.used[row.type]}
      value={row.subject}
      description={nameOf(row.subject)}
      inputWrapperOrder={['input', 'description', 'error']}
      renderOption={({ option: { value } }) =>
        nameOf(value) ? `${nameOf(value)} (${value})` : value
      }
      filter={({ options, search, limit }) =>
        options
          .filter(
            (option) =>
              'value' in option &&
              `${nameOf(option.value) ?? ''} ${option.value}`
                .toLowerCase()
                .includes(search.trim().toLowerCase()),
          )
          .slice(0, limit)
      }
      onChange={(subject) => onChange(index, { ...row, subject })}
    />
  )
  if (!isImage) return input
  const id = row.subject.trim()
  const image = library.images.get(id) ?? { id, name: null, thumbnail: null }
  return (
    <Group gap={6} wrap="nowrap" align="start">
      {input}
      {id && <ImageButton accountId={library.accountId} image={image} />}
    </Group>
  )
})
