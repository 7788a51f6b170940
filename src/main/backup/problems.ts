import { PlacardError } from '../../shared/errors.ts'
import { explainSqliteError } from '../store/database.ts'

const REFUSALS = {
  foreign: 'That file is not a Placard backup. Choose one that ends in .placard-backup.',
  zipped: 'That file is a zip archive. Extract the backup from it, and choose that.',
  cut: 'The backup has been cut short. Copy it again from where it was saved, or use another.',
  altered: 'The backup has been altered or damaged. Use another copy.',
}

export function refusal(fault: keyof typeof REFUSALS, cause?: unknown): PlacardError {
  return new PlacardError('backup_damaged', `${REFUSALS[fault]} Nothing was changed.`, { cause })
}

export function newerBackup(part: 'file' | 'database' | 'vault'): PlacardError {
  const message = `The backup’s ${part} was written by a newer Placard. Update Placard, then restore it. Nothing was changed.`
  return new PlacardError('newer_format', message)
}

export function wrongBackupPassphrase(): PlacardError {
  const message =
    'That passphrase does not open this backup. Use the one the vault had when the backup was made.'
  return new PlacardError('wrong_passphrase', message, { fields: { passphrase: message } })
}

export function needsCurrentPassphrase(wasGiven: boolean): PlacardError {
  const message = wasGiven
    ? 'That is not the passphrase of this profile’s vault. Nothing was changed.'
    : 'This profile’s vault has another passphrase than the backup, and a restore needs it too. Nothing was changed.'
  return new PlacardError('wrong_passphrase', message, { fields: { currentPassphrase: message } })
}

export function diskFull(folder: string, cause?: unknown): PlacardError {
  const message = `The disk that holds ${folder} is too full. Free some space and try again.`
  return new PlacardError('disk_error', message, { cause })
}

/** Names the failures that are the disk's and not the program's; passes on any other. */
export function explainDiskError(cause: unknown, folder: string): unknown {
  if (!(cause instanceof Error && 'syscall' in cause && 'code' in cause)) {
    return explainSqliteError(cause)
  }
  if (cause.code === 'ENOSPC' || cause.code === 'EDQUOT') return diskFull(folder, cause)
  const message = `Placard cannot write in ${folder} (${String(cause.code)}). Check its permissions, and that no other program has its files open.`
  return new PlacardError('disk_error', message, { cause })
}
