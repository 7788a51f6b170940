import { Alert, Button, Group, Text } from '@mantine/core'
import { IconCloudOff } from '@tabler/icons-react'
import type { UseQueryResult } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { Ago } from '../../components/Ago.tsx'
import { EmptyState } from '../../components/EmptyState.tsx'
import { Loading } from '../../components/Loaded.tsx'
import { ReadWarnings } from '../../components/ReadWarnings.tsx'
import { RefreshButton } from '../../components/RefreshButton.tsx'

interface Props {
  fetch: UseQueryResult
  /** Null while nothing is cached, and undefined while the cache is being read. */
  at: string | null | undefined
  warnings?: string[] | undefined
  /** The report's pickers and filters. */
  controls: ReactNode
  children: ReactNode
}

/** A cached report under its controls, with its age and why it could not be renewed. */
export function Fetched({ fetch, at, warnings, controls, children }: Props) {
  const problem =
    fetch.error?.code === 'out_of_scope'
      ? 'This account’s token may not read reports. Replace it in Accounts with one that may.'
      : fetch.error?.message
  return (
    <>
      <Group gap="xs" align="start" wrap="nowrap">
        <Group gap="xs" flex={1}>
          {controls}
        </Group>
        {/* A fixed width, or the controls would wrap afresh under the pointer as the age appears. */}
        <Group gap={4} flex="none" justify="end" wrap="nowrap" w={140} h={36}>
          {at && (
            <Text size="xs" c="dimmed" flex="none">
              Fetched <Ago at={at} />
            </Text>
          )}
          <RefreshButton label="Fetch again" loading={fetch.isFetching} onClick={fetch.refetch} />
        </Group>
      </Group>
      {at && problem && <Alert color="yellow">You are seeing the saved report. {problem}</Alert>}
      <ReadWarnings warnings={warnings} />
      {at ? (
        children
      ) : problem ? (
        <EmptyState
          icon={IconCloudOff}
          title="This report could not be fetched"
          action={
            <Button
              variant="default"
              loading={fetch.isFetching}
              onClick={() => void fetch.refetch()}
            >
              Try again
            </Button>
          }
        >
          {problem}
        </EmptyState>
      ) : (
        <Loading />
      )}
    </>
  )
}
