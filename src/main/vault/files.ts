import { randomUUID } from 'node:crypto'
import { copyFile, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { PlacardError } from '../../shared/errors.ts'
import { flushFolder } from '../files/disk.ts'
import type { Log } from '../log/log.ts'
import { systemCode } from '../system-code.ts'
import { parse, type Reading, serialise, type VaultDocument } from './format.ts'

const LARGEST_FILE = 4 * 1024 * 1024
const SET_ASIDE = 'vault.set-aside-'
const VAULT_FILE = 'vault.json'
const COPY_FILE = 'vault.last-good.json'

/** Reads the vault file and its last good copy, in that order, without opening the vault. */
export const readVaultFiles = (profileDir: string): Promise<Reading[]> =>
  Promise.all([VAULT_FILE, COPY_FILE].map((name) => read(join(profileDir, name))))

/** The vault file and its last good copy. Callers take turns: writes must not overlap. */
export function vaultFiles(profileDir: string, log: Pick<Log, 'warn'>) {
  const path = join(profileDir, VAULT_FILE)
  const copyPath = join(profileDir, COPY_FILE)

  function notSaved(cause: unknown): PlacardError {
    const message = `The vault could not be saved (${systemCode(cause) ?? 'bad write'}). Check that ${profileDir} is writable and its disk has room. Nothing was changed.`
    return new PlacardError('disk_error', message, { cause })
  }

  async function removeCopy(known: VaultDocument) {
    try {
      await keepIfUnknown(copyPath, [known])
      await rm(copyPath, { force: true })
    } catch (error) {
      throw notSaved(error)
    }
    await flushFolder(profileDir)
  }

  async function replace(target: string, next: VaultDocument, known: VaultDocument | null) {
    const text = serialise(next)
    const draft = `${target}.tmp`
    try {
      await writeFile(draft, text, { mode: 0o600, flush: true })
      if ((await readFile(draft, 'utf8')) !== text) throw new Error('It read back differently')
      await keepIfUnknown(target, [next, known])
      await rename(draft, target)
    } catch (error) {
      await rm(draft, { force: true }).catch(() => {})
      throw notSaved(error)
    }
    await flushFolder(profileDir)
  }

  /** Bytes that this run did not put there may hold someone's only key: never overwrite them. */
  async function keepIfUnknown(target: string, known: (VaultDocument | null)[]) {
    const { document, fault } = await read(target)
    if (fault === 'missing') return
    if (document && known.some((each) => each && serialise(each) === serialise(document))) return
    const aside = join(profileDir, `${SET_ASIDE}${randomUUID().slice(0, 8)}.json`)
    await copyFile(target, aside)
    log.warn('A vault file was set aside', { path: aside })
  }

  /** The vault itself is safe by now, so a copy that cannot be written is only reported. */
  async function writeCopy(next: VaultDocument, known: VaultDocument | null) {
    await replace(copyPath, next, known).catch((error: unknown) =>
      log.warn('The vault’s last good copy could not be updated', { error }),
    )
  }

  return {
    path,
    read: () => read(path),
    readCopy: () => read(copyPath),
    /** The copy follows once the file is safe, so a restore loses nothing that was acknowledged. */
    async write(next: VaultDocument, previous: VaultDocument | null) {
      await replace(path, next, previous)
      await writeCopy(next, previous)
    },
    /** As `write`, but no crash or failure leaves `previous` on disk beside `next`. */
    async supersede(next: VaultDocument, previous: VaultDocument) {
      // The file is about to be the only one, and may have been damaged since it was read.
      await replace(path, previous, previous)
      await removeCopy(previous)
      try {
        await replace(path, next, previous)
      } catch (error) {
        await writeCopy(previous, null)
        throw error
      }
      await writeCopy(next, null)
    },
    setAside: async () => {
      const names = await readdir(profileDir).catch(() => [])
      return names
        .filter((name) => name.startsWith(SET_ASIDE))
        .map((name) => join(profileDir, name))
    },
    /** Brings the copy up to date after a crash between the two writes, or after its loss. */
    async mendCopy(current: VaultDocument) {
      const { document } = await read(copyPath)
      if (!document || serialise(document) !== serialise(current)) await writeCopy(current, null)
    },
  }
}

async function read(path: string): Promise<Reading> {
  try {
    if ((await stat(path)).size > LARGEST_FILE) return { fault: 'altered' }
    const bytes = await readFile(path)
    // Windows PowerShell writes UTF-16 when a file is copied through it with `>`.
    return parse(bytes.toString(bytes.toString('hex', 0, 2) === 'fffe' ? 'utf16le' : 'utf8'))
  } catch (error) {
    return { fault: systemCode(error) === 'ENOENT' ? 'missing' : 'unreadable' }
  }
}
