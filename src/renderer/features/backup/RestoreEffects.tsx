import { List } from '@mantine/core'
import { useAccounts } from '../../app/accounts.ts'
import { useRead } from '../../app/data.ts'
import { services } from '../../services/list.ts'

/** What a restore costs, in terms of what this profile uses. */
export function RestoreEffects({ hasProfile }: { hasProfile: boolean }) {
  const used = new Set(useAccounts().map(({ service }) => service))
  const hasWallet = Boolean(useRead('wallets.list', {}).data?.rows.length)
  const effects = [
    hasProfile &&
      'Data and settings are replaced. What is here now is set aside in a folder, not deleted.',
    hasWallet && 'Your wallets are kept, and any that only the backup has are added.',
    ...services.flatMap(({ id, restoreWarning = [] }) => (used.has(id) ? restoreWarning : [])),
    hasWallet && 'Placard stops following the present payments: let any in flight finish first.',
    (!hasProfile || hasWallet || used.has('verse')) &&
      'Quotes and bulk changes that the backup left unfinished are stopped, and guards are switched off.',
  ].filter((effect) => effect !== false)
  return (
    <List size="sm" c="dimmed" spacing={4} listStyleType="disc">
      {effects.map((effect) => (
        <List.Item key={effect}>{effect}</List.Item>
      ))}
    </List>
  )
}
