import { Badge } from '@mantine/core'
import type { Account } from '../../../shared/contract/accounts.ts'
import { sentenceCase } from '../../components/format.ts'

export function Surfaces({ account }: { account: Account }) {
  return account.surfaces.map(sentenceCase).join(', ') || 'Nothing that Placard shows'
}

export function Marks({ account }: { account: Account }) {
  return (
    <>
      {account.readOnly && (
        <Badge variant="light" color="gray" tt="none">
          Read-only
        </Badge>
      )}
      {account.staging && (
        <Badge variant="light" color="orange" tt="none">
          Staging
        </Badge>
      )}
    </>
  )
}
