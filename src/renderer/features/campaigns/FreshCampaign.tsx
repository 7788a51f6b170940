import { Button } from '@mantine/core'
import { IconCloudOff } from '@tabler/icons-react'
import { skipToken, useQuery } from '@tanstack/react-query'
import { Fragment, type ReactNode } from 'react'
import type { Campaign } from '../../../shared/contract/campaigns.ts'
import { useAccount } from '../../app/accounts.ts'
import { call } from '../../app/bridge.ts'
import { useRouteRef } from '../../app/use-route-ref.ts'
import { ReadOnlyNotice } from '../../components/AccountMarks.tsx'
import { EmptyState } from '../../components/EmptyState.tsx'
import { Loading } from '../../components/Loaded.tsx'
import { Page } from '../../components/Page.tsx'
import { campaignList } from './route.ts'

interface Props {
  title: string
  children: (campaign: Campaign) => ReactNode
}

/** Fetches the route's campaign once, for a form to start from: lists lack its targets, and polls must not disturb typing. */
export function FreshCampaign({ title, children }: Props) {
  const ref = useRouteRef()
  const account = useAccount(ref.accountId)
  const { data, error, isFetching, refetch } = useQuery({
    queryKey: ['campaigns.refresh', ref, title],
    queryFn: account?.readOnly
      ? skipToken
      : () => call('campaigns.refresh', { ...ref, withDelivery: false }),
    gcTime: 0,
  })
  if (data) return <Fragment key={data.id}>{children(data)}</Fragment>
  return (
    <Page title={title} parent={campaignList}>
      {account?.readOnly ? (
        <ReadOnlyNotice accounts={[account]} things="campaigns" />
      ) : error ? (
        <EmptyState
          icon={IconCloudOff}
          title="The campaign’s present terms could not be fetched"
          action={
            <Button variant="default" loading={isFetching} onClick={() => void refetch()}>
              Try again
            </Button>
          }
        >
          {error.message}
        </EmptyState>
      ) : (
        <Loading />
      )}
    </Page>
  )
}
