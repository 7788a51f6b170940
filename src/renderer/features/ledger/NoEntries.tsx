import { IconBook2 } from '@tabler/icons-react'
import { EmptyState } from '../../components/EmptyState.tsx'

export function NoEntries({ isBlank }: { isBlank: boolean }) {
  return isBlank ? (
    <EmptyState icon={IconBook2} title="No money has moved yet">
      What your accounts earn and spend, and what your wallets pay, is entered here by itself.
    </EmptyState>
  ) : (
    <EmptyState icon={IconBook2} title="No entries match">
      Choose a longer period, or clear a filter.
    </EmptyState>
  )
}
