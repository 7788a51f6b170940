import { Alert, List, Stack, Text } from '@mantine/core'
import type { Ref } from '../../../shared/contract/common.ts'
import type { CreativeUse } from '../../../shared/contract/creatives.ts'
import { plural } from '../../../shared/plural.ts'
import { useAccount } from '../../app/accounts.ts'
import { useCommand } from '../../app/data.ts'
import { ErrorAlert } from '../../components/ErrorAlert.tsx'
import { FormButtons } from '../../components/FormButtons.tsx'
import { Dependants } from '../library/Dependants.tsx'
import { useUses } from './use-uses.ts'

interface Props {
  creative: Ref
  onCancel: () => void
  onDeleted: () => void
}

export function DeleteCreative({ creative, onCancel, onDeleted }: Props) {
  const { rows, isSearching, error } = useUses(creative, { recheckLive: true })
  const seesCampaigns = useAccount(creative.accountId)?.surfaces.includes('campaigns')
  const remove = useCommand('creatives.delete', {
    success: 'Creative deleted',
    onSuccess: onDeleted,
    onError: () => {},
  })
  const doubt = seesCampaigns ? error?.message : 'This token cannot see campaigns.'
  const pausing = rows.filter(({ wouldPause }) => wouldPause)
  const others = rows.filter(({ wouldPause, status }) => !wouldPause && status !== 'finished')

  return (
    <Stack gap="sm">
      {pausing.length > 0 && (
        <Alert color="red" title={`${plural(pausing.length, 'live campaign')} will pause`}>
          <Names uses={pausing} />
        </Alert>
      )}
      {doubt && (
        <Alert color="yellow" title="Placard cannot tell which campaigns will pause">
          {doubt}
        </Alert>
      )}
      {others.length > 0 && (
        <div>
          <Text size="sm">It will be taken out of:</Text>
          <Names uses={others} />
        </div>
      )}
      <Dependants subject={{ kind: 'creative', ...creative }} removing />
      <Text size="sm">
        {isSearching && 'Checking which campaigns use it… '}
        {!isSearching && !doubt && pausing.length === 0 && 'No campaign will pause. '}
        Deleting cannot be undone.
      </Text>
      <ErrorAlert error={remove.error} />
      <FormButtons
        action="Delete creative"
        destructive
        disabled={isSearching}
        isPending={remove.isPending}
        onAction={() => remove.mutate(creative)}
        onCancel={onCancel}
      />
    </Stack>
  )
}

function Names({ uses }: { uses: CreativeUse[] }) {
  return (
    <List size="sm">
      {uses.map(({ id, name }) => (
        <List.Item key={id}>{name}</List.Item>
      ))}
    </List>
  )
}
