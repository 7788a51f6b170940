import { Text } from '@mantine/core'
import type { Difference } from '../../../shared/contract/bulk.ts'

export const inOneLine = (differences: Difference[]) =>
  differences.map(({ field, from, to }) => `${field}: ${from} → ${to}`).join('; ')

/** Each field's value before and after, one to a line. */
export function Differences({ differences }: { differences: Difference[] }) {
  return differences.map(({ field, from, to }) => (
    <div key={field}>
      <Text span inherit c="dimmed">
        {field}: {from} →
      </Text>{' '}
      {to}
    </div>
  ))
}
