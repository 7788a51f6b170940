import { Text } from '@mantine/core'
import { formatMoney, type Money, toMoney, toUnits } from '../../../shared/money.ts'

/** Nine places show a lamport. An EVM fee has eighteen. */
const SHOWN_STEP = 10n ** 9n

/** An amount, cut short where it is too long to read. The whole of it is in its tooltip. */
export function Figure({ of, signed = false }: { of: Money; signed?: boolean }) {
  const units = toUnits(of.amount)
  if (units === 0n) {
    return (
      <Text span inherit c="dimmed">
        —
      </Text>
    )
  }
  const excess = units % SHOWN_STEP
  return (
    <span className="figure" title={formatMoney(of)} style={{ whiteSpace: 'nowrap' }}>
      {excess !== 0n && '≈ '}
      {signed && units > 0n && '+'}
      {formatMoney(toMoney(units - excess, of.currency))}
    </span>
  )
}
