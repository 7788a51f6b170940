import { Group, Paper, SimpleGrid, Text } from '@mantine/core'

export function Phrase({ words }: { words: string[] }) {
  return (
    <Paper withBorder p="md" bg="var(--placard-panel)">
      {/* A browser that translated the page would change the words. */}
      <SimpleGrid
        component="ol"
        aria-label="Recovery phrase"
        translate="no"
        cols={3}
        m={0}
        p={0}
        verticalSpacing="xs"
      >
        {words.map((word, index) => (
          <Group component="li" key={index} gap={8} wrap="nowrap">
            <Text span size="xs" c="dimmed" className="figure" w={18} ta="right">
              {index + 1}
            </Text>
            <Text span ff="monospace" fw={600}>
              {word}
            </Text>
          </Group>
        ))}
      </SimpleGrid>
    </Paper>
  )
}
