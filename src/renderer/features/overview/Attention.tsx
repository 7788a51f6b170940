import { Anchor, Group, Text } from '@mantine/core'
import { useDisclosure } from '@mantine/hooks'
import {
  IconAlertCircle,
  IconAlertTriangle,
  IconChevronRight,
  IconCircleCheck,
  IconInfoCircle,
} from '@tabler/icons-react'
import type { AttentionItem } from '../../../shared/contract/app.ts'
import { useRead } from '../../app/data.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Section } from '../../components/Section.tsx'
import { PanelRow } from './Panel.tsx'

const SHOWN_AT_FIRST = 5

const marks = {
  problem: { Icon: IconAlertCircle, color: 'red-6', word: 'Problem' },
  warning: { Icon: IconAlertTriangle, color: 'yellow-7', word: 'Warning' },
  info: { Icon: IconInfoCircle, color: 'blue-5', word: 'Note' },
}

export function Attention() {
  const read = useRead('overview.attention', {})
  const [isWhole, { toggle }] = useDisclosure()
  const count = read.data?.items.length ?? 0
  const more = count > SHOWN_AT_FIRST && (
    <Anchor component="button" size="xs" fw={500} aria-expanded={isWhole} onClick={toggle}>
      {isWhole ? 'Show fewer' : `Show all ${count}`}
    </Anchor>
  )
  return (
    <Section title="Needs attention" aside={more}>
      <Loaded read={read}>
        {({ items }) =>
          items.length === 0 ? (
            <Group gap={12} c="dimmed">
              <IconCircleCheck size={18} color="var(--mantine-color-teal-6)" />
              Nothing needs you right now.
            </Group>
          ) : (
            items
              .slice(0, isWhole ? undefined : SHOWN_AT_FIRST)
              .map((item) => <Item key={item.id} item={item} />)
          )
        }
      </Loaded>
    </Section>
  )
}

function Item({ item }: { item: AttentionItem }) {
  const { Icon, color, word } = marks[item.severity]
  return (
    <PanelRow path={item.path}>
      <Icon
        role="img"
        aria-label={word}
        size={18}
        color={`var(--mantine-color-${color})`}
        style={{ flex: 'none' }}
      />
      <Text size="sm" flex={1} miw={0} style={{ overflowWrap: 'anywhere' }}>
        <Text span inherit fw={500} mr={6}>
          {item.title}
        </Text>{' '}
        <Text span inherit c="dimmed">
          {item.detail}
        </Text>
      </Text>
      <IconChevronRight size={14} color="var(--mantine-color-dimmed)" style={{ flex: 'none' }} />
    </PanelRow>
  )
}
