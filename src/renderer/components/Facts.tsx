import { Box, Text } from '@mantine/core'
import { Fragment, type ReactNode } from 'react'

/** Labelled values, one to a row. A row whose value is null or undefined is left out. */
export function Facts({ rows }: { rows: Record<string, ReactNode> }) {
  return (
    <Box
      component="dl"
      m={0}
      display="grid"
      style={{ gridTemplateColumns: 'max-content minmax(0, 1fr)', gap: '8px 24px' }}
    >
      {Object.entries(rows)
        .filter(([, value]) => value !== null && value !== undefined)
        .map(([label, value]) => (
          <Fragment key={label}>
            <Text component="dt" size="sm" c="dimmed">
              {label}
            </Text>
            <Text component="dd" size="sm" style={{ overflowWrap: 'anywhere' }}>
              {value}
            </Text>
          </Fragment>
        ))}
    </Box>
  )
}
