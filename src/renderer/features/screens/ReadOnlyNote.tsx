import { Alert, Anchor } from '@mantine/core'
import { IconLock } from '@tabler/icons-react'
import { Link } from 'wouter'
import type { Account } from '../../../shared/contract/accounts.ts'

/** Says why a page offers no way to change things. Shows nothing for an account that may write. */
export function ReadOnlyNote({ account, cannot }: { account: Account | undefined; cannot: string }) {
  if (!account?.readOnly) return null
  return (
    <Alert color="gray" icon={<IconLock size={18} />} p="sm" flex="none">
      <b>{account.label}</b> has a read-only token, so it cannot {cannot}.{' '}
      <Anchor component={Link} href="/accounts" inherit underline="always">
        Replace the token
      </Anchor>
    </Alert>
  )
}
