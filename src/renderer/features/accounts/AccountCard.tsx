import { Button, Card, Group, Title } from '@mantine/core'
import { IconRefresh } from '@tabler/icons-react'
import { type Account, serviceNames } from '../../../shared/contract/accounts.ts'
import { plural } from '../../../shared/plural.ts'
import { DAY } from '../../../shared/time.ts'
import { useAccount, useAccounts, useTokens } from '../../app/accounts.ts'
import { useCommand, useRead } from '../../app/data.ts'
import type { Service } from '../../app/service.ts'
import { Facts } from '../../components/Facts.tsx'
import { Status } from '../../components/Status.tsx'
import { useNow } from '../../components/use-now.ts'
import { AccountMenu } from './AccountMenu.tsx'
import { ClientsSync } from './ClientsSync.tsx'
import { ConnectionCheck } from './ConnectionCheck.tsx'
import { Jobs } from './Jobs.tsx'
import { Marks, Surfaces } from './marks.tsx'
import { serviceOf } from './services.ts'

/** One token. The card of the one that holds its workspace's data shows the syncing for all. */
export function AccountCard({ account }: { account: Account }) {
  const { id, label, sameAs } = account
  const service = serviceOf(account)
  const hasSecrets = service !== undefined && service.secrets.length > 0
  const workspace = useAccount(id) ?? account
  const further = useTokens().filter((token) => token.sameAs === id)
  const jobs = (useRead('sync.status', {}).data?.rows ?? []).filter(
    (job) => job.accountId === id && workspace.surfaces.includes(job.topic),
  )
  const clients = useAccounts().filter(({ parentId }) => parentId === id)
  const isRefused =
    account.isRefused ||
    (further.length === 0 && jobs.some((job) => job.error?.code === 'token_refused'))
  const sync = useCommand('accounts.sync', { success: `${label} was synced` })

  return (
    <Card component="section" aria-label={label} flex="none">
      <Group gap="xs" mb="sm" wrap="nowrap">
        {service && <service.icon size={18} stroke={1.6} style={{ flex: 'none' }} />}
        <Title order={2} lineClamp={1}>
          {label}
        </Title>
        <Marks account={account} />
        <Group gap="xs" ml="auto" wrap="nowrap" flex="none">
          <AccountMenu account={account} isRefused={isRefused}>
            {sameAs === null && (
              <Button
                size="xs"
                variant="default"
                leftSection={<IconRefresh size={14} />}
                loading={sync.isPending}
                onClick={() => sync.mutate({ id })}
              >
                Sync now
              </Button>
            )}
          </AccountMenu>
        </Group>
      </Group>
      <Facts
        rows={{
          Service: sameAs ? null : `${serviceNames[account.service]} at ${account.baseUrl}`,
          Workspace: sameAs && `Shared with ${workspace.label}, and shown under that name`,
          'Can see': <Surfaces account={account} />,
          'Further tokens': further.map((token) => token.label).join(', ') || null,
          Clients: clients.length > 0 ? <ClientsSync clients={clients} /> : null,
          Token: account.isRefused ? (
            <Status tone="bad">Token refused</Status>
          ) : hasSecrets ? (
            <TokenAge keyedAt={account.keyedAt} service={service} />
          ) : null,
          Assumptions: <ConnectionCheck account={account} />,
        }}
      />
      <Jobs jobs={jobs} />
    </Card>
  )
}

function TokenAge({ keyedAt, service }: { keyedAt: string; service: Service }) {
  const days = Math.floor((useNow() - Date.parse(keyedAt)) / DAY)
  const age = days < 1 ? 'Entered less than a day ago' : `Entered ${plural(days, 'day')} ago`
  const { id, rotateAfterDays = Infinity } = service
  if (days < rotateAfterDays) return age
  return (
    <Status tone="warning">
      {age}. {serviceNames[id]} advises a new one every {rotateAfterDays} days.
    </Status>
  )
}
