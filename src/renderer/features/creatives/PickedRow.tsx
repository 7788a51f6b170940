import { CloseButton, Group, Select, Text, TextInput } from '@mantine/core'
import { SECONDS } from '../../../shared/contract/creatives.ts'
import { SECOND } from '../../../shared/time.ts'
import { formatSize, sentenceCase } from '../../components/format.ts'
import { Thumbnail } from './Thumbnail.tsx'
import type { Picked } from './use-picked.ts'
import { formatLength } from './wording.ts'

const LENGTHS = Array.from({ length: SECONDS.most - SECONDS.least + 1 }, (_, index) => {
  const ms = (SECONDS.least + index) * SECOND
  return { value: String(ms), label: formatLength(ms) }
})

const ORIENTATIONS = [
  { value: 'landscape', label: 'Landscape' },
  { value: 'portrait', label: 'Portrait' },
]

interface Props {
  picked: Picked
  onChange: (fields: Partial<Picked>) => void
  onRemove: () => void
}

/** Only what the file cannot say is asked: a still's length, and a square's orientation. */
export function PickedRow({ picked, onChange, onRemove }: Props) {
  const { file, media, name, orientation, durationMs, problem } = picked
  return (
    <Group role="group" aria-label={file.name} wrap="nowrap">
      <Thumbnail image={media.thumbnail} orientation={orientation} width={88} height={60} />
      <TextInput
        aria-label="Name"
        flex={1}
        value={name}
        error={problem}
        description={`${file.name} · ${media.width} × ${media.height} · ${formatSize(file.size)}`}
        inputWrapperOrder={['input', 'description', 'error']}
        onChange={(event) => onChange({ name: event.currentTarget.value, problem: undefined })}
      />
      {media.width === media.height ? (
        <Select
          aria-label="Orientation"
          w={120}
          data={ORIENTATIONS}
          value={orientation}
          onChange={(value) => value && onChange({ orientation: value as Picked['orientation'] })}
        />
      ) : (
        <Text size="sm" w={120}>
          {sentenceCase(orientation)}
        </Text>
      )}
      {media.durationMs === null ? (
        <Select
          aria-label="Time on screen"
          w={84}
          data={LENGTHS}
          value={String(durationMs)}
          onChange={(value) => value && onChange({ durationMs: Number(value) })}
        />
      ) : (
        <Text size="sm" w={84}>
          {formatLength(durationMs)}
        </Text>
      )}
      <CloseButton aria-label="Remove" onClick={onRemove} />
    </Group>
  )
}
