import { createReadStream, statSync } from 'node:fs'
import { BACKUP_PART_BYTES, type Restored } from '../../../shared/contract/backup.ts'
import { hasCode, PlacardError } from '../../../shared/errors.ts'
import { PASSPHRASE_KEPT, UNREADABLE_VAULT, walletChanges } from '../../../shared/restore-notes.ts'
import type { Passphrases } from '../../backup/restored-vault.ts'
import { tryLock } from '../profile-lock.ts'
import { EXIT } from './exit-codes.ts'
import { askSecret, obtainPassphrase, readSecretFile } from './read-input.ts'
import { requireProfile } from './require-profile.ts'
import { saveDownload } from './save-download.ts'
import type { Screen } from './screen.ts'
import {
  type CommonOptions,
  type Context,
  givenPassphrase,
  inSession,
  refuseSandbox,
  unlockingIfAsked,
} from './session.ts'

export async function runBackup(
  context: Context,
  output: string | undefined,
  options: CommonOptions,
) {
  requireProfile(context.profileDir)
  return inSession(context, await givenPassphrase(context, options), async (session) => {
    refuseSandbox(session)
    const offer = await unlockingIfAsked(session, () => session.call('backup.create', {}))
    return saveDownload(session, offer, output)
  })
}

export interface RestoreOptions extends CommonOptions {
  currentPassphraseFile?: string
}

const CURRENT_PASSPHRASE = 'the passphrase of this profile’s vault'

export async function runRestore(context: Context, file: string, options: RestoreOptions) {
  const { terminal, screen, profileDir } = context
  const stats = statSync(file, { throwIfNoEntry: false })
  if (!stats?.isFile())
    throw new PlacardError('not_found', `There is no file ${file}. Check its path.`)
  const passphrase = await obtainPassphrase(terminal, options.passphraseFile)
  const { currentPassphraseFile: currentFile } = options

  /** Asks for this profile's passphrase only if the backup's turns out not to be it. */
  async function withPassphrases(restore: (given: Passphrases) => Promise<Restored>) {
    let currentPassphrase =
      currentFile && (await readSecretFile(currentFile, CURRENT_PASSPHRASE, terminal.stdin))
    const restored = await restore({ passphrase, currentPassphrase }).catch(
      async (error: unknown) => {
        const isNeeded = hasCode(error, 'wrong_passphrase') && error.fields?.currentPassphrase
        if (!isNeeded || currentFile) throw error
        const option = '--current-passphrase-file FILE'
        if (!terminal.stdin.isTTY) {
          throw new PlacardError(error.code, `${error.message} Give it with ${option}.`, error)
        }
        currentPassphrase = await askSecret(terminal, CURRENT_PASSPHRASE, option)
        return restore({ passphrase, currentPassphrase })
      },
    )
    return report(screen, restored, Boolean(currentPassphrase))
  }

  // Without a core, so that a profile which no longer opens can be restored.
  const release = tryLock(profileDir)
  if (release) {
    const { restoreBackup } = await import('../../backup/restore.ts')
    const { afterRestore } = await import('../../core.ts')
    return withPassphrases((given) =>
      restoreBackup({ file, ...given, profileDir, afterRestore }),
    ).finally(release)
  }
  return inSession(context, undefined, async (session) => {
    refuseSandbox(session)
    const { id } = await session.call('restore.begin', { size: stats.size })
    let offset = 0
    const parts = createReadStream(file, { highWaterMark: BACKUP_PART_BYTES })
    for await (const part of parts as AsyncIterable<Buffer>) {
      await session.call('restore.append', { id, offset, data: part.toString('base64') })
      offset += part.length
    }
    return withPassphrases((given) => session.call('restore.finish', { id, ...given }))
  })
}

function report(screen: Screen, restored: Restored, gaveTwoPassphrases: boolean): number {
  const { createdAt, setAside, stopped, passphraseFrom, unreadableVault } = restored
  screen.result(restored, [
    `Restored the backup made at ${createdAt}.`,
    ...(setAside ? [`The profile as it was is in ${setAside}.`] : []),
    ...(unreadableVault ? [UNREADABLE_VAULT] : []),
    ...(gaveTwoPassphrases && passphraseFrom === 'profile' ? [PASSPHRASE_KEPT] : []),
    ...walletChanges(restored).flatMap(({ title, wallets }) => [
      `${title}:`,
      ...wallets.map(({ label, address }) => `  ${label}  ${address}`),
    ]),
    ...stopped.map((work) => `Stopped, since it may have been done after the backup: ${work}`),
  ])
  return EXIT.ok
}
