import { Anchor, Button } from '@mantine/core'
import { Link } from 'wouter'
import type { SpendCap } from '../../../shared/contract/guards.ts'
import { formatMoney } from '../../../shared/money.ts'
import { pathTo } from '../../../shared/paths.ts'
import { useCommand } from '../../app/data.ts'
import { Ago } from '../../components/Ago.tsx'
import { confirmDestructive } from '../../components/confirm.tsx'
import { CapStatus } from './CapStatus.tsx'
import { GuardRow } from './GuardRow.tsx'

export function CapRow({ cap, onEdit }: { cap: SpendCap; onEdit: () => void }) {
  const { accountId, id, name, spentToday, checkedAt } = cap
  const ref = { accountId, id }
  const save = useCommand('guards.saveCap')
  const remove = useCommand('guards.removeCap')
  const resume = useCommand('campaigns.resume', { success: 'Campaign resumed' })
  const keep = useCommand('guards.keepPaused', { success: 'It stays paused until you resume it' })
  const isHolding = cap.state === 'holding'
  const spent = spentToday && checkedAt && (
    <>
      {' '}
      · {formatMoney(spentToday)} spent today, checked <Ago at={checkedAt} />
    </>
  )

  function onSwitch(enabled: boolean) {
    const onConfirm = () => save.mutate({ ...ref, amount: cap.cap.amount, enabled })
    if (enabled || !isHolding) return onConfirm()
    confirmDestructive({
      title: 'Switch the cap off?',
      consequence: `${name} will resume, and spend with no daily cap.`,
      action: 'Switch off and resume',
      onConfirm,
    })
  }

  return (
    <GuardRow
      guard={cap}
      title={
        <Anchor component={Link} href={pathTo('campaigns', cap)} inherit c="inherit">
          {name}
        </Anchor>
      }
      detail={
        <>
          {formatMoney(cap.cap)} a day{spent}
          {cap.pausedBy && ` · paused by ${cap.pausedBy}, so this cap will not resume it`}
        </>
      }
      status={<CapStatus cap={cap} />}
      isSaving={save.isPending}
      onSwitch={onSwitch}
      onEdit={onEdit}
      onRemove={() =>
        confirmDestructive({
          title: `Remove the cap on ${name}?`,
          consequence: isHolding
            ? 'The campaign stays paused until you resume it.'
            : 'Only its budget will limit what it spends in a day.',
          action: 'Remove cap',
          onConfirm: () => remove.mutate(ref),
        })
      }
    >
      {(isHolding || cap.isOverdue) && (
        <>
          <Button
            variant="default"
            size="xs"
            loading={resume.isPending}
            onClick={() => resume.mutate(ref)}
          >
            Resume now
          </Button>
          <Button variant="default" size="xs" onClick={() => keep.mutate(ref)}>
            Keep paused
          </Button>
        </>
      )}
    </GuardRow>
  )
}
