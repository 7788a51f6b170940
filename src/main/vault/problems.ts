import { PlacardError } from '../../shared/errors.ts'
import type { Fault } from './format.ts'

export interface Damage {
  fault: Fault
  restorable: boolean
}

const FAULTS: Record<Fault, string> = {
  missing: 'is missing',
  unreadable: 'cannot be read: check its permissions',
  cut: 'has been cut short',
  altered: 'has been altered',
  newer: 'was written by a newer Placard',
}

export function damageError(path: string, { fault, restorable }: Damage): PlacardError {
  const cause = `The vault file ${path} ${FAULTS[fault]}.`
  if (fault === 'newer') {
    return new PlacardError('newer_format', `${cause} Update Placard. Nothing was changed.`)
  }
  const next = restorable
    ? 'Restore its last good copy with your passphrase.'
    : 'Restore a backup in Settings, or put a copy of the file in its place and unlock.'
  return new PlacardError('vault_damaged', `${cause} ${next} Nothing was changed.`)
}

export function wrongPassphrase(): PlacardError {
  const message = 'That is not the vault’s passphrase. Check Caps Lock and try again.'
  return new PlacardError('wrong_passphrase', message, { fields: { passphrase: message } })
}

export function vaultMissing(): PlacardError {
  return new PlacardError('vault_missing', 'There is no vault yet. Set a passphrase to create it.')
}

export function vaultLocked(): PlacardError {
  return new PlacardError(
    'vault_locked',
    'The vault is locked. Enter your passphrase to unlock it.',
  )
}
