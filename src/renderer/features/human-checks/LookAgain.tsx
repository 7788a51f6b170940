import { ActionIcon } from '@mantine/core'
import { IconRefresh } from '@tabler/icons-react'
import type { UseQueryResult } from '@tanstack/react-query'

export function LookAgain({ lookup, what }: { lookup: UseQueryResult; what: string }) {
  return (
    <ActionIcon
      variant="subtle"
      color="gray"
      size="sm"
      aria-label={`Read ${what} again`}
      loading={lookup.isFetching}
      onClick={() => void lookup.refetch()}
    >
      <IconRefresh size={15} />
    </ActionIcon>
  )
}
