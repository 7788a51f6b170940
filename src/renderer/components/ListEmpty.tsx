import { type Icon, IconCloudDownload, IconSearchOff } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import type { Topic } from '../../shared/contract/topics.ts'
import { EmptyState } from './EmptyState.tsx'
import { useSyncStates } from './use-sync.ts'

interface Props {
  topic: Topic
  /** Whether a search or a filter is narrowing the list. */
  filtered: boolean
  icon: Icon
  title: string
  children: ReactNode
  action?: ReactNode
}

/** Why a list is empty: nothing matches, nothing has been fetched yet, or there really is nothing. */
export function ListEmpty({ topic, filtered, ...nothing }: Props) {
  const isUnsynced = useSyncStates([topic]).some((state) => !state.syncedAt)
  if (filtered) {
    return (
      <EmptyState icon={IconSearchOff} title="Nothing matches">
        Try fewer words, or clear a filter.
      </EmptyState>
    )
  }
  if (isUnsynced) {
    return (
      <EmptyState icon={IconCloudDownload} title="Waiting for the first sync">
        Rows appear here as they arrive.
      </EmptyState>
    )
  }
  return <EmptyState {...nothing} />
}
