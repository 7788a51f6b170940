import { IconChecks } from '@tabler/icons-react'
import { DataTable } from '../../components/DataTable.tsx'
import { EmptyState } from '../../components/EmptyState.tsx'
import { postbackColumns as all, postbackPath } from './postback-columns.tsx'
import { PostbacksPage } from './PostbacksPage.tsx'

const columns = [all.at, all.user, all.reason, all.reward, all.payout]

export default function ReviewQueue() {
  return (
    <PostbacksPage>
      <DataTable
        method="postbacks.list"
        input={{ state: 'held' }}
        noun="held postback"
        columns={columns}
        href={postbackPath}
        empty={
          <EmptyState icon={IconChecks} title="Nothing to review">
            A postback that reuses a signature or a transaction with other details waits here, as
            does a chargeback that differs from its credit. It changes no balance until you apply
            it.
          </EmptyState>
        }
      />
    </PostbacksPage>
  )
}
