import { Button, Group, Modal, Stack, Table, Text } from '@mantine/core'
import { useDisclosure } from '@mantine/hooks'
import type { NetworkSettings } from '../../../shared/contract/networks.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { Status } from '../../components/Status.tsx'
import { PaymentsPage } from './PaymentsPage.tsx'
import { RpcForm } from './RpcForm.tsx'

export default function Networks() {
  return (
    <PaymentsPage>
      <Text size="sm" c="dimmed" maw={860}>
        Placard reads balances and sends payments through these RPC hosts, in order. None is called
        until you use its network.
      </Text>
      <Loaded read={useRead('networks.list', {})}>
        {({ rows }) => (
          <Table maw={860} verticalSpacing="xs">
            <Table.Thead>
              <Table.Tr>
                <Table.Th w={140}>Network</Table.Th>
                <Table.Th>RPC hosts</Table.Th>
                <Table.Th w={130}>Source</Table.Th>
                <Table.Th w={170} aria-label="Actions" />
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {rows.map((settings) => (
                <NetworkRow key={settings.network} settings={settings} />
              ))}
            </Table.Tbody>
          </Table>
        )}
      </Loaded>
    </PaymentsPage>
  )
}

function NetworkRow({ settings }: { settings: NetworkSettings }) {
  const { network, name, custom, rpcHosts } = settings
  const [isEditing, editor] = useDisclosure()
  const check = useCommand('networks.check')
  function finishEditing() {
    check.reset()
    editor.close()
  }
  return (
    <Table.Tr>
      <Table.Td fw={500}>{name}</Table.Td>
      <Table.Td>
        <Stack gap={2}>
          {rpcHosts.map((host, index) => {
            const found = check.data?.rows[index]
            return (
              <div key={index}>
                <Group gap="sm">
                  {host}
                  {found && (
                    <Status tone={found.problem ? 'bad' : 'good'}>
                      {found.problem ? 'Not usable' : 'Working'}
                    </Status>
                  )}
                </Group>
                <Text size="xs" c="dimmed">
                  {found?.problem}
                </Text>
              </div>
            )
          })}
        </Stack>
      </Table.Td>
      <Table.Td c="dimmed">{custom ? 'Your own' : 'Public default'}</Table.Td>
      <Table.Td>
        <Group gap="xs" justify="end" wrap="nowrap">
          <Button
            size="xs"
            variant="default"
            loading={check.isPending}
            onClick={() => check.mutate({ network })}
          >
            Check
          </Button>
          <Button size="xs" variant="default" onClick={editor.open}>
            Change
          </Button>
        </Group>
        <Modal opened={isEditing} onClose={editor.close} title={`RPC URLs for ${name}`}>
          <RpcForm settings={settings} onDone={finishEditing} />
        </Modal>
      </Table.Td>
    </Table.Tr>
  )
}
