import { Text } from '@mantine/core'
import type { Money } from '../../../shared/money.ts'
import { Ago } from '../../components/Ago.tsx'

const dollars = new Intl.NumberFormat('en-US', {
  style: 'currency',
  currency: 'USD',
  maximumSignificantDigits: 4,
  minimumFractionDigits: 2,
  maximumFractionDigits: 2,
  roundingPriority: 'morePrecision',
})
const coins = new Intl.NumberFormat('en-GB', { minimumFractionDigits: 3, maximumFractionDigits: 3 })

// Rounded for reading at a glance. `Intl` takes the decimal string as it is, without a float.
export const formatPrice = ({ amount }: Money) => dollars.format(amount as `${number}`)
export const formatCoins = ({ amount, currency }: Money) =>
  `${coins.format(amount as `${number}`)} ${currency}`

/** When ORE last gave a value. */
export function AsOf({ part }: { part: { at: string } | null }) {
  return (
    <Text span size="xs" c="dimmed">
      {part ? <Ago at={part.at} /> : 'Not given yet'}
    </Text>
  )
}
