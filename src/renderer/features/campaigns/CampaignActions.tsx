import { ActionIcon, Button, Menu } from '@mantine/core'
import {
  IconCopy,
  IconDots,
  IconPencil,
  IconPlayerPause,
  IconPlayerPlay,
  IconTrash,
} from '@tabler/icons-react'
import { Link } from 'wouter'
import type { Campaign } from '../../../shared/contract/campaigns.ts'
import { formatMoney, shareOf, subtract } from '../../../shared/money.ts'
import { pathTo } from '../../../shared/paths.ts'
import { useAccount } from '../../app/accounts.ts'
import { useCommand } from '../../app/data.ts'
import { confirmDestructive } from '../../components/confirm.tsx'
import { RowMenu } from '../../components/RowMenu.tsx'
import { Dependants } from '../library/Dependants.tsx'

interface Props {
  campaign: Campaign
  /** On a page of its own, the usual actions are buttons beside the menu. */
  withButtons?: boolean
  onDeleted?: () => void
}

/** What can be done with a campaign in its status. A read-only account gets nothing. */
export function CampaignActions({ campaign, withButtons = false, onDeleted }: Props) {
  const { accountId, id, name, status } = campaign
  const account = useAccount(accountId)
  const pause = useCommand('campaigns.pause', { success: `Paused “${name}”.` })
  const resume = useCommand('campaigns.resume', { success: `Resumed “${name}”.` })
  const remove = useCommand('campaigns.delete', {
    success: `Deleted “${name}”.`,
    onSuccess: onDeleted,
  })
  if (!account || account.readOnly) return null

  const path = pathTo('campaigns', campaign)
  const canEdit = status !== 'finished'
  const toggle =
    status === 'paused'
      ? { label: 'Resume', icon: <IconPlayerPlay size={15} />, command: resume }
      : ['live', 'scheduled'].includes(status) && {
          label: 'Pause',
          icon: <IconPlayerPause size={15} />,
          command: pause,
        }
  const isToggling = pause.isPending || resume.isPending
  const askToDelete = () =>
    confirmDestructive({
      title: `Delete “${name}”?`,
      consequence: (
        <>
          <Dependants subject={{ kind: 'campaign', accountId, id }} removing />
          {consequenceOfDeleting(campaign)}
        </>
      ),
      action: 'Delete campaign',
      onConfirm: () => remove.mutate({ accountId, id }),
    })

  const label = `Actions for ${name}`
  const items = (
    <>
      {!withButtons && canEdit && (
        <Menu.Item component={Link} href={`${path}/edit`} leftSection={<IconPencil size={15} />}>
          Edit
        </Menu.Item>
      )}
      {!withButtons && toggle && (
        <Menu.Item
          leftSection={toggle.icon}
          onClick={() => toggle.command.mutate({ accountId, id })}
        >
          {toggle.label}
        </Menu.Item>
      )}
      <Menu.Item component={Link} href={`${path}/duplicate`} leftSection={<IconCopy size={15} />}>
        Duplicate
      </Menu.Item>
      <Menu.Divider />
      <Menu.Item color="red" leftSection={<IconTrash size={15} />} onClick={askToDelete}>
        Delete
      </Menu.Item>
    </>
  )
  if (!withButtons) {
    return (
      <RowMenu label={label} isBusy={remove.isPending || isToggling}>
        {items}
      </RowMenu>
    )
  }

  return (
    <>
      {toggle && (
        <Button
          variant="default"
          leftSection={toggle.icon}
          loading={isToggling}
          onClick={() => toggle.command.mutate({ accountId, id })}
        >
          {toggle.label}
        </Button>
      )}
      {canEdit && (
        <Button component={Link} href={`${path}/edit`}>
          Edit
        </Button>
      )}
      <Menu position="bottom-end" width={160}>
        <Menu.Target>
          <ActionIcon
            variant="default"
            size="input-sm"
            aria-label={label}
            loading={remove.isPending}
          >
            <IconDots size={16} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>{items}</Menu.Dropdown>
      </Menu>
    </>
  )
}

function consequenceOfDeleting({ status, budget, spent }: Campaign): string {
  const mayHoldBudget =
    !['finished', 'rejected'].includes(status) && (shareOf(spent, budget) ?? 1) < 1
  return [
    status === 'live' && 'It stops showing on every screen at once.',
    mayHoldBudget &&
      `VERSE returns what is still reserved of its budget, about ${formatMoney(subtract(budget, spent))}, to the wallet.`,
    'The campaign and its delivery history leave Placard. This cannot be undone.',
  ]
    .filter(Boolean)
    .join(' ')
}
