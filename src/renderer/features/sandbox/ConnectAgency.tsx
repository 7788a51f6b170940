import { Button } from '@mantine/core'
import { useMutation } from '@tanstack/react-query'
import { useLocation } from 'wouter'
import { useAccounts } from '../../app/accounts.ts'
import { call } from '../../app/bridge.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'

export function ConnectAgency() {
  const [, navigate] = useLocation()
  const isConnected = useAccounts('clients').length > 0
  const connect = useMutation({
    async mutationFn() {
      // This file loads at start-up, and the contract's schemas must not.
      const { accountMethods } = await import('../../../shared/contract/accounts.ts')
      const account = await call('sandbox.control', { action: 'agency/account' })
      await call('accounts.add', accountMethods['accounts.add'].input.parse(account))
    },
    onSuccess: () => navigate('/clients'),
  })
  return (
    <>
      <Button
        size="xs"
        variant="default"
        disabled={isConnected}
        loading={connect.isPending}
        onClick={() => connect.mutate()}
      >
        {isConnected ? 'The sandbox agency is connected' : 'Connect the sandbox agency'}
      </Button>
      <ErrorAlert error={connect.error} />
    </>
  )
}
