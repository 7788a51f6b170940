import { Button, Group, Modal, Stack, Table, Text, VisuallyHidden } from '@mantine/core'
import { useDisclosure } from '@mantine/hooks'
import type { NetworkSettings } from '../../../shared/contract/networks.ts'
import { useCommand, useRead } from '../../app/data.ts'
import { ExportTable } from '../../components/ExportTable.tsx'
import { Loaded } from '../../components/Loaded.tsx'
import { Section } from '../../components/Section.tsx'
import { PaymentsPage } from './PaymentsPage.tsx'
import { RpcForm } from './RpcForm.tsx'
import { RpcHost } from './RpcHost.tsx'

const sourceOf = ({ custom }: NetworkSettings) => (custom ? 'Your own' : 'Public default')

export default function Networks() {
  return (
    <PaymentsPage>
      <Loaded read={useRead('networks.list', {})}>
        {({ rows }) => (
          <Section
            title="RPC hosts"
            aside={
              <ExportTable
                name="networks"
                head={['Network', 'RPC hosts', 'Source']}
                rows={rows.map((row) => [row.name, row.rpcHosts.join(' '), sourceOf(row)])}
              />
            }
          >
            <Text size="sm" c="dimmed" mb="xs">
              Placard reads balances and sends payments through the one with the newest block. None
              is called until you use its network. Check shows how far each one lags.
            </Text>
            <Table aria-label="Networks">
              <Table.Thead>
                <Table.Tr>
                  <Table.Th w={160}>Network</Table.Th>
                  <Table.Th>Hosts</Table.Th>
                  <Table.Th w={130}>Source</Table.Th>
                  <Table.Th w={150}>
                    <VisuallyHidden>Actions</VisuallyHidden>
                  </Table.Th>
                </Table.Tr>
              </Table.Thead>
              <Table.Tbody>
                {rows.map((settings) => (
                  <NetworkRow key={settings.network} settings={settings} />
                ))}
              </Table.Tbody>
            </Table>
          </Section>
        )}
      </Loaded>
    </PaymentsPage>
  )
}

function NetworkRow({ settings }: { settings: NetworkSettings }) {
  const { network, name, rpcHosts } = settings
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
          {rpcHosts.map((host, index) => (
            <RpcHost key={index} host={host} report={check.data?.rows[index]} />
          ))}
        </Stack>
      </Table.Td>
      <Table.Td c="dimmed">{sourceOf(settings)}</Table.Td>
      <Table.Td>
        <Group gap="xs" justify="end" wrap="nowrap">
          <Button
            size="xs"
            variant="default"
            aria-label={`Check ${name}`}
            loading={check.isPending}
            onClick={() => check.mutate({ network })}
          >
            Check
          </Button>
          <Button size="xs" variant="default" aria-label={`Change ${name}`} onClick={editor.open}>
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
