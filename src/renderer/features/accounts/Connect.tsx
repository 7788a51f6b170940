import { Anchor, Card, Group, Stack, Text, ThemeIcon, Title, UnstyledButton } from '@mantine/core'
import { IconArrowLeft, IconChevronRight } from '@tabler/icons-react'
import { useState } from 'react'
import { useLocation } from 'wouter'
import { type CheckedAccount, serviceNames } from '../../../shared/contract/accounts.ts'
import { useAccounts } from '../../app/accounts.ts'
import type { Service } from '../../app/service.ts'
import { FullWindow } from '../../components/FullWindow.tsx'
import { services } from '../../services/list.ts'
import { VaultGate } from '../vault/VaultGate.tsx'
import classes from './Accounts.module.css'
import { Connected } from './Connected.tsx'
import { ConnectForm } from './ConnectForm.tsx'

export default function Connect() {
  const [, navigate] = useLocation()
  const origin = useAccounts().length > 0 ? '/accounts' : '/welcome'
  const [service, setService] = useState<Service>()
  const [account, setAccount] = useState<CheckedAccount>()
  const form = service && <ConnectForm service={service} onConnected={setAccount} />

  return (
    <FullWindow title="Connect an account" width={540}>
      {account ? (
        <Connected account={account} />
      ) : (
        <>
          <Anchor
            component="button"
            size="sm"
            c="dimmed"
            mr="auto"
            onClick={() => (service ? setService(undefined) : navigate(origin))}
          >
            <Group component="span" gap={4}>
              <IconArrowLeft size={14} /> Back
            </Group>
          </Anchor>
          <Title order={1}>
            {service ? `Connect ${serviceNames[service.id]}` : 'Which service do you use?'}
          </Title>
          {service ? (
            <Card padding="lg">
              {service.secrets.length > 0 ? <VaultGate>{form}</VaultGate> : form}
            </Card>
          ) : (
            <ServiceList onChoose={setService} />
          )}
        </>
      )}
    </FullWindow>
  )
}

function ServiceList({ onChoose }: { onChoose: (service: Service) => void }) {
  return (
    <Stack gap="xs">
      {services.map((service) => (
        <UnstyledButton
          key={service.id}
          className={classes.service}
          onClick={() => onChoose(service)}
        >
          <ThemeIcon variant="light" size={36}>
            <service.icon size={20} stroke={1.6} />
          </ThemeIcon>
          <Stack component="span" gap={0} flex={1}>
            <Text span fw={600}>
              {serviceNames[service.id]}
            </Text>
            <Text span size="sm" c="dimmed">
              {service.summary}
            </Text>
          </Stack>
          <IconChevronRight size={16} />
        </UnstyledButton>
      ))}
    </Stack>
  )
}
