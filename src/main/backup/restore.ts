import { mkdir, open, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { Restored } from '../../shared/contract/backup.ts'
import { hasCode } from '../../shared/errors.ts'
import type { Service } from '../service.ts'
import { explainSqliteError } from '../store/database.ts'
import { migrations } from '../store/migrations.ts'
import { damagedDatabases, DATABASE_FILE, openDatabase } from '../store/open.ts'
import { readVaultFiles } from '../vault/files.ts'
import { parse, serialise, type VaultDocument } from '../vault/format.ts'
import { readArchive, reading } from './archive.ts'
import { readOffThread } from './off-thread.ts'
import { explainDiskError, newerBackup, refusal } from './problems.ts'
import { type Passphrases, restoredVault } from './restored-vault.ts'
import { stopBeforeDiskFills } from './room.ts'
import { stopStaleWork } from './stale-work.ts'
import { finishSwap, STAGED, swapIn } from './swap.ts'

const PRIVATE_FILE = { mode: 0o600, flush: true }

export interface Restore extends Passphrases {
  /** The path of the backup. */
  file: string
  profileDir: string
  now?: number
  /** What the services do to their own data, before any core opens it. */
  afterRestore?: Service['afterRestore']
  /** Runs the swap, once the backup has proved good: for a caller with a core to close first. */
  whileClosed?: <Result>(swap: () => Promise<Result>) => Promise<Result>
}

/**
 * Restores a backup into a profile folder whose lock the caller holds, and that no core has open
 * during the swap. The whole backup is unpacked and checked before the profile is touched.
 */
export async function restoreBackup(restore: Restore): Promise<Restored> {
  const { profileDir, now = Date.now(), afterRestore, whileClosed = (swap) => swap() } = restore
  const staged = join(profileDir, STAGED)
  try {
    await finishSwap(profileDir)
    const { createdAt, backupVault } = await unpack(restore, staged)
    await checkDatabase(join(staged, DATABASE_FILE)).catch(blameDatabase)
    const stopped = await prepareDatabase(staged, now, afterRestore).catch(blameDatabase)
    const planned = await stageVault(backupVault, restore, staged)
    return await whileClosed(async () => {
      // A wallet may have been made while the backup was being checked.
      const isCurrent = isDeepStrictEqual(planned.basis, await readVaultFiles(profileDir))
      const { outcome } = isCurrent ? planned : await stageVault(backupVault, restore, staged)
      return { createdAt, stopped, ...outcome, setAside: await swapIn(profileDir, now) }
    })
  } catch (error) {
    await rm(staged, { recursive: true, force: true }).catch(() => {})
    throw explainDiskError(error, profileDir)
  }
}

async function stageVault(backupVault: VaultDocument, restore: Restore, folder: string) {
  const vault = await restoredVault(backupVault, restore.profileDir, restore)
  await writeFile(join(folder, 'vault.json'), serialise(vault.document), PRIVATE_FILE)
  return vault
}

function unpack(restore: Restore, folder: string) {
  return reading(restore.file, async (read) => {
    const { createdAt, settings, database, ...archive } = await readArchive(
      read,
      restore.passphrase,
    )
    const { document: backupVault, fault } = parse(archive.vault)
    if (!backupVault) throw fault === 'newer' ? newerBackup('vault') : refusal('altered')
    await mkdir(folder, { recursive: true, mode: 0o700 })
    await writeFile(
      join(folder, DATABASE_FILE),
      stopBeforeDiskFills(database, folder),
      PRIVATE_FILE,
    )
    await writeFile(join(folder, 'config.json'), JSON.stringify(settings, null, '\t'), PRIVATE_FILE)
    return { createdAt, backupVault }
  })
}

/** Whatever SQLite objects to is the backup's fault, unless it is the disk's. */
function blameDatabase(error: unknown): never {
  const explained = explainSqliteError(error)
  const isSqlites = explained instanceof Error && 'errcode' in explained
  throw isSqlites || hasCode(explained, 'database_damaged') ? refusal('altered', error) : error
}

/** Opening a damaged or empty database would quietly start a new one. */
async function checkDatabase(path: string) {
  const format = Number(await readOffThread(path, 'PRAGMA user_version'))
  if (format > migrations.length) throw newerBackup('database')
  const isSound = format > 0 && (await readOffThread(path, 'PRAGMA quick_check(1)')) === 'ok'
  if (!isSound) throw refusal('altered')
}

/** Brings it to the current format first, so that no core ever sees the stale work. */
async function prepareDatabase(
  folder: string,
  now: number,
  afterRestore: Service['afterRestore'],
): Promise<string[]> {
  const db = openDatabase(folder, now)
  let stopped: string[]
  try {
    // Damage that only a migration meets gets the file set aside, and an empty one in its place.
    if (damagedDatabases(folder).length > 0) throw refusal('altered')
    stopped = [...stopStaleWork(db, now), ...(afterRestore?.(db, now) ?? [])]
  } finally {
    db.close()
  }
  await using written = await open(join(folder, DATABASE_FILE), 'r+')
  await written.sync()
  return stopped
}
