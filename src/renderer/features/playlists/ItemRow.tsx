import { useSortable } from '@dnd-kit/sortable'
import { CSS } from '@dnd-kit/utilities'
import { ActionIcon, Autocomplete, Group, Select, Text, TextInput, ThemeIcon } from '@mantine/core'
import { IconArrowDown, IconArrowUp, IconGripVertical, IconX } from '@tabler/icons-react'
import { memo, type ReactNode } from 'react'
import { SECOND } from '../../../shared/time.ts'
import { sentenceCase } from '../../components/format.ts'
import type { EditableRow, Row } from './draft.ts'
import { itemKinds } from './item-kinds.ts'
import { formatLength } from './loop.ts'
import classes from './Playlist.module.css'
import type { Library } from './use-library.ts'

interface Props {
  row: Row
  index: number
  isLast: boolean
  library: Library
  readOnly: boolean
  subjectError: string | undefined
  amountError: string | undefined
  /** With no row, removes it. */
  onChange: (index: number, row?: Row) => void
  onMove: (from: number, to: number) => void
}

const FIELD_HEIGHT = 36
const quiet = { variant: 'subtle', color: 'gray', c: 'dimmed', size: 24 }

/** Memoised, for a playlist may hold 500 of these and each key press changes one. */
export const ItemRow = memo(function ItemRow(props: Props) {
  const { row, index, isLast, readOnly, onChange, onMove } = props
  const {
    attributes,
    listeners,
    setNodeRef,
    setActivatorNodeRef,
    transform,
    transition,
    isDragging,
  } = useSortable({ id: row.key, disabled: readOnly })
  const { label, icon: Icon, color } = itemKinds[row.type]
  const name = `item ${index + 1}`

  return (
    <li
      ref={setNodeRef}
      aria-label={`Item ${index + 1}: ${label}`}
      className={classes.row}
      data-dragging={isDragging || undefined}
      style={{ transform: CSS.Translate.toString(transform && { ...transform, x: 0 }), transition }}
    >
      <Group h={FIELD_HEIGHT}>
        {!readOnly && (
          <ActionIcon
            ref={setActivatorNodeRef}
            {...quiet}
            {...attributes}
            {...listeners}
            aria-label={`Drag ${name}`}
            style={{ cursor: 'grab', touchAction: 'none' }}
          >
            <IconGripVertical size={16} />
          </ActionIcon>
        )}
      </Group>
      <Group h={FIELD_HEIGHT} gap={8} wrap="nowrap" fw={500}>
        <ThemeIcon variant="light" color={color} size={26}>
          <Icon size={15} />
        </ThemeIcon>
        {label}
      </Group>
      {row.type === 'other' ? (
        <>
          <Note>{sentenceCase(row.kind)}: Placard cannot edit this, and keeps it as it is.</Note>
          <Note>{row.durationMs !== null && formatLength(row.durationMs)}</Note>
        </>
      ) : (
        <>
          <Subject {...props} row={row} />
          <TextInput
            aria-label={row.type === 'ad_slot' ? 'Weight' : 'Seconds'}
            inputMode="decimal"
            rightSection={
              <Text size="xs" c="dimmed">
                {row.type === 'ad_slot' ? 'weight' : 'seconds'}
              </Text>
            }
            rightSectionWidth={64}
            rightSectionPointerEvents="none"
            styles={{ input: { textAlign: 'right', fontVariantNumeric: 'tabular-nums' } }}
            readOnly={readOnly}
            value={row.amount}
            error={props.amountError}
            onChange={(event) => onChange(index, { ...row, amount: event.currentTarget.value })}
          />
        </>
      )}
      {!readOnly && (
        <Group h={FIELD_HEIGHT} gap={2} wrap="nowrap">
          <Step
            label={`Move ${name} up`}
            icon={IconArrowUp}
            isAtEnd={index === 0}
            onClick={() => onMove(index, index - 1)}
          />
          <Step
            label={`Move ${name} down`}
            icon={IconArrowDown}
            isAtEnd={isLast}
            onClick={() => onMove(index, index + 1)}
          />
          <ActionIcon {...quiet} aria-label={`Remove ${name}`} onClick={() => onChange(index)}>
            <IconX size={15} />
          </ActionIcon>
        </Group>
      )}
    </li>
  )
})

/** Not `disabled` at the end of the list, which would drop the keyboard's focus. */
function Step(props: { label: string; icon: typeof IconX; isAtEnd: boolean; onClick: () => void }) {
  return (
    <ActionIcon
      {...quiet}
      aria-label={props.label}
      aria-disabled={props.isAtEnd}
      opacity={props.isAtEnd ? 0.3 : 1}
      onClick={props.isAtEnd ? undefined : props.onClick}
    >
      <props.icon size={15} />
    </ActionIcon>
  )
}

function Note({ children }: { children: ReactNode }) {
  return (
    <Text size="sm" c="dimmed" py={8} px={12}>
      {children}
    </Text>
  )
}

const subjectNames = {
  ai_menu: 'Template',
  image: 'Asset id',
  sponsorship: 'Asset id',
  creative: 'Creative id',
}

/** Memoised too, for dnd-kit draws every row again as one is dragged. */
const Subject = memo(function Subject({
  row,
  index,
  library,
  readOnly,
  subjectError,
  onChange,
}: Props & { row: EditableRow }) {
  if (row.type === 'ad_slot') return <Note>VERSE fills this with ads</Note>
  const common = { readOnly, error: subjectError, limit: 50, comboboxProps: { keepMounted: false } }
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
  return (
    <Autocomplete
      {...common}
      aria-label={subjectNames[row.type]}
      placeholder={subjectNames[row.type]}
      spellCheck={false}
      data={library.used[row.type]}
      value={row.subject}
      onChange={(subject) => onChange(index, { ...row, subject })}
    />
  )
})
