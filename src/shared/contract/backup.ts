import { z } from 'zod'
import { base64Part, passphrase } from './common.ts'
import { command, nothing, query } from './define.ts'
import { download } from './files.ts'
import { chain } from './wallets.ts'

export const BACKUP_EXTENSION = '.placard-backup'
export const BACKUP_PART_BYTES = 384 * 1024
const LARGEST_BACKUP_BYTES = 16 * 1024 ** 3
export const DAILY_COPIES = 7
export const MONTHLY_COPIES = 3

const localCopy = z.object({ name: z.string(), createdAt: z.string(), bytes: z.int() })
export type LocalCopy = z.infer<typeof localCopy>

const restoredWallet = z.object({ chain, label: z.string(), address: z.string() })

const restored = z.object({
  /** When the backup was made. */
  createdAt: z.string(),
  /** The folder that holds the profile as it was, or null if there was nothing to keep. */
  setAside: z.string().nullable(),
  /** Unfinished work in the backup that was stopped, since it may have been done afterwards. */
  stopped: z.array(z.string()),
  /** Wallets, or their keys, that this profile had and the backup did not. They are still here. */
  keptWallets: z.array(restoredWallet),
  /** Wallets, or their keys, that only the backup had. */
  addedWallets: z.array(restoredWallet),
  /** Whose passphrase opens the vault now. */
  passphraseFrom: z.enum(['profile', 'backup']),
  /** The profile had a vault that could not be read, so none of its wallets could be kept. */
  unreadableVault: z.boolean(),
})
export type Restored = z.infer<typeof restored>

export const backupMethods = {
  'backup.status': query({
    summary: 'The local copies, newest first, and why the last one failed, if it did.',
    reads: ['backup'],
    input: nothing,
    output: z.object({
      automatic: z.boolean(),
      folder: z.string(),
      copies: z.array(localCopy),
      problem: z.string().nullable(),
    }),
  }),
  'backup.create': command({
    summary: 'The vault, database and settings as one file that the vault’s passphrase opens.',
    input: nothing,
    output: download,
  }),
  'backup.copyNow': command({
    summary: 'Make a local copy now, and rotate the older ones.',
    input: nothing,
    output: localCopy,
  }),
  'backup.configure': command({
    summary: 'Turn the daily local copy on or off.',
    input: z.object({ automatic: z.boolean() }),
    output: nothing,
  }),
}

/** The backup's, and that of this profile's vault if it is another. */
const passphrases = { passphrase, currentPassphrase: passphrase.optional() }

/** Answered by the host, because a restore replaces the core. */
export const restoreMethods = {
  'restore.begin': command({
    summary: 'Start sending a backup of this many bytes. It replaces any that was being sent.',
    input: z.object({
      size: z
        .int()
        .min(1, 'That file is empty. Choose a backup.')
        .max(LARGEST_BACKUP_BYTES, 'A backup can be 16 GB at most.'),
    }),
    output: z.object({ id: z.string() }),
  }),
  'restore.append': command({
    summary: 'Send the next part of the backup: at most 384 KB, in base64.',
    input: z.object({
      id: z.string(),
      offset: z.int().min(0),
      data: base64Part(BACKUP_PART_BYTES),
    }),
    output: nothing,
  }),
  'restore.finish': command({
    summary: 'Set this profile aside and restore the backup that was sent, by its id.',
    input: z.object({ id: z.string(), ...passphrases }),
    output: restored,
  }),
  'restore.fromCopy': command({
    summary: 'Set this profile aside and restore one of its local copies, by its name.',
    input: z.object({ name: z.string(), ...passphrases }),
    output: restored,
  }),
}
