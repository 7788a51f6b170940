import type { ReactNode } from 'react'
import { useRead } from '../../app/data.ts'
import { Loaded } from '../../components/Loaded.tsx'
import { CreateVault } from './CreateVault.tsx'
import { UnlockVault } from './UnlockVault.tsx'

/**
 * Shows its children once a vault exists and is unlocked. Until then it shows, in their place, the
 * form that gets there. It suits a page or a dialog, but not the inside of another form.
 */
export function VaultGate({ children }: { children: ReactNode }) {
  return (
    <Loaded read={useRead('vault.status', {})}>
      {(status) => {
        if (status.state === 'unlocked') return children
        return status.state === 'absent' ? <CreateVault /> : <UnlockVault status={status} />
      }}
    </Loaded>
  )
}
