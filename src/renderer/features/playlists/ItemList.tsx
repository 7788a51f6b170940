import {
  type Announcements,
  closestCenter,
  DndContext,
  KeyboardSensor,
  PointerSensor,
  type UniqueIdentifier,
  useSensor,
  useSensors,
} from '@dnd-kit/core'
import {
  arrayMove,
  SortableContext,
  sortableKeyboardCoordinates,
  verticalListSortingStrategy,
} from '@dnd-kit/sortable'
import { Box, Button, Group, Input, Text } from '@mantine/core'
import { useCallbackRef } from '@mantine/hooks'
import { IconPlus } from '@tabler/icons-react'
import { useMemo } from 'react'
import { newRow, type Row } from './draft.ts'
import { itemKinds } from './item-kinds.ts'
import { ItemRow } from './ItemRow.tsx'
import type { Library } from './use-library.ts'

interface Props {
  rows: Row[]
  onChange: (rows: Row[]) => void
  /** By dotted path, as `items.2.durationMs`. */
  problems: Record<string, string>
  library: Library
  readOnly: boolean
}

const addable = ['ai_menu', 'image', 'creative', 'sponsorship', 'ad_slot'] as const
const keyboard = { coordinateGetter: sortableKeyboardCoordinates }

export function ItemList({ rows, onChange, problems, library, readOnly }: Props) {
  const sensors = useSensors(useSensor(PointerSensor), useSensor(KeyboardSensor, keyboard))
  const order = rows.map((row) => row.key).join()
  // Every row is drawn again when this array is a new one.
  const keys = useMemo(() => order.split(','), [order])
  const indexOf = (key: UniqueIdentifier) => keys.indexOf(String(key))
  const move = useCallbackRef((from: number, to: number) => onChange(arrayMove(rows, from, to)))
  const change = useCallbackRef((index: number, row?: Row) =>
    onChange(row ? rows.with(index, row) : rows.toSpliced(index, 1)),
  )
  const problemOf = (index: number, ...fields: string[]) =>
    fields.map((field) => problems[`items.${index}.${field}`]).find(Boolean)

  const place = (key: UniqueIdentifier) => `position ${indexOf(key) + 1} of ${rows.length}`
  const announcements: Announcements = {
    onDragStart: ({ active }) => `Picked up the item at ${place(active.id)}.`,
    onDragOver: ({ over }) => (over ? `Now at ${place(over.id)}.` : undefined),
    onDragEnd: ({ over }) => (over ? `Dropped at ${place(over.id)}.` : 'Put back.'),
    onDragCancel: () => 'Put back.',
  }

  return (
    <div>
      <DndContext
        sensors={sensors}
        collisionDetection={closestCenter}
        accessibility={{ announcements }}
        onDragEnd={({ active, over }) => over && move(indexOf(active.id), indexOf(over.id))}
      >
        <SortableContext items={keys} strategy={verticalListSortingStrategy}>
          <Box component="ol" aria-label="Items" m={0} p={0}>
            {rows.map((row, index) => (
              <ItemRow
                key={row.key}
                row={row}
                index={index}
                isLast={index === rows.length - 1}
                library={library}
                readOnly={readOnly}
                subjectError={problemOf(index, 'template', 'assetId', 'creativeId')}
                amountError={problemOf(index, 'durationMs', 'weight')}
                onChange={change}
                onMove={move}
              />
            ))}
          </Box>
        </SortableContext>
      </DndContext>
      {rows.length === 0 && (
        <Text size="sm" c="dimmed">
          Items play in order, then start again. Add an ad slot where VERSE may show ads.
        </Text>
      )}
      {problems.items && <Input.Error mt={4}>{problems.items}</Input.Error>}
      {!readOnly && (
        <Group gap={6} mt="sm">
          {addable.map((type) => (
            <Button
              key={type}
              variant="default"
              size="xs"
              aria-label={`Add ${itemKinds[type].label}`}
              leftSection={<IconPlus size={13} />}
              onClick={() => onChange([...rows, newRow(type, crypto.randomUUID())])}
            >
              {itemKinds[type].label}
            </Button>
          ))}
        </Group>
      )}
    </div>
  )
}
