import { randomUUID } from 'node:crypto'
import { createReadStream, rmSync } from 'node:fs'
import { rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import type { AttentionItem } from '../../shared/contract/app.ts'
import { BACKUP_EXTENSION, type backupMethods } from '../../shared/contract/backup.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import { PlacardError } from '../../shared/errors.ts'
import { HOUR, MINUTE, toInstant } from '../../shared/time.ts'
import type { Parts } from '../parts.ts'
import { repeat } from '../repeat.ts'
import { damagedDatabases } from '../store/open.ts'
import { createLine } from '../turns.ts'
import { reading } from './archive.ts'
import { copiesFolder, copyName, isCopyDue, listCopies, stamp, surplus } from './copies.ts'
import { createBackup, workFolder } from './create.ts'
import { readHeader } from './header.ts'

/** A start has enough to do without a copy. */
const FIRST_LOOK_MS = 10 * MINUTE

const FAILED = 'The local backup copy failed'

/** Backups to take away, and the daily copies that stay in the profile. */
export function createBackups(parts: Parts) {
  const { host, clock, closing, vault, changes, downloads, log, alerts } = parts
  const { profileDir } = host
  const folder = copiesFolder(profileDir)
  const inTurn = createLine()
  /** Files that were offered, each with the way to cancel its removal. */
  const offered = new Map<string, () => void>()
  /** Undefined until this run has tried a copy, so that a restart does not end a failure's alert. */
  let problem: string | null | undefined

  const isAutomatic = () => host.settings.read().automaticBackups !== false
  const discard = (path: string) => rm(path, { force: true }).catch(() => {})

  async function copy() {
    const now = clock.now()
    const name = copyName(now)
    try {
      await createBackup(parts, join(folder, name))
      // Copies of the empty database that replaced a damaged one must not push out the good ones.
      const mayRotate = damagedDatabases(profileDir).length === 0
      for (const old of mayRotate ? surplus(listCopies(profileDir)) : []) {
        if (old.name !== name) await discard(join(folder, old.name))
      }
      problem = null
      return { name, createdAt: toInstant(now), bytes: (await stat(join(folder, name))).size }
    } finally {
      changes.announce('backup')
    }
  }

  function report(error: unknown) {
    if (closing.aborted) return
    log.error('A local copy could not be made', { error })
    problem = error instanceof PlacardError ? error.message : 'The profile’s log has details.'
    changes.announce('backup')
  }

  async function look() {
    const isWanted = isAutomatic() && vault.status().state === 'unlocked'
    if (isWanted && isCopyDue(listCopies(profileDir), clock.now())) await copy()
  }

  const looking = repeat(parts, {
    name: 'Making a local copy',
    everyMs: HOUR,
    run: () => inTurn(look).catch(report),
  })

  /** An old passphrase would open this vault's older copies, and through them its wallets. */
  async function replaceCopies() {
    const { id } = vault.forBackup().wrapped
    const older = listCopies(profileDir)
    if (older.length === 0) return
    const fresh = await copy()
    for (const { name } of older.filter((each) => each.name !== fresh.name)) {
      const found = await reading(join(folder, name), readHeader).catch(() => null)
      if (found?.header.vault.id === id) await discard(join(folder, name))
    }
    changes.announce('backup')
  }

  function withdraw(path: string) {
    offered.get(path)?.()
    offered.delete(path)
    return discard(path)
  }

  alerts.watch({
    kind: 'backup_failed',
    reads: ['backup'],
    find() {
      if (problem === undefined) return null
      const about = { accountId: null, subject: 'copy', title: FAILED, path: '/settings' }
      return problem === null ? [] : [{ ...about, body: problem }]
    },
  })

  const handlers: Handlers<typeof backupMethods> = {
    'backup.status': () => ({
      automatic: isAutomatic(),
      folder,
      copies: listCopies(profileDir),
      problem: problem ?? null,
    }),
    // Made before it is offered, so that a failure is this call's error and not a broken download.
    'backup.create': () =>
      inTurn(async () => {
        const path = join(workFolder(profileDir), randomUUID())
        await createBackup(parts, path)
        offered.set(
          path,
          clock.after(HOUR, () => void withdraw(path)),
        )
        return downloads.offer({
          name: `placard-${stamp(clock.now())}${BACKUP_EXTENSION}`,
          type: 'application/octet-stream',
          async *content() {
            try {
              yield* createReadStream(path) as AsyncIterable<Buffer>
            } finally {
              await withdraw(path)
            }
          },
        })
      }),
    'backup.copyNow': () => inTurn(copy),
    'backup.configure'({ automatic }) {
      host.settings.write({ automaticBackups: automatic })
      problem = null
      changes.announce('backup')
    },
  }

  return {
    handlers,
    start() {
      rmSync(workFolder(profileDir), { recursive: true, force: true })
      looking.runWithin(FIRST_LOOK_MS)
    },
    /** Waits for work in progress, which the core's closing has already interrupted. */
    stop: () =>
      inTurn(async () => {
        await Promise.all([...offered.keys()].map(withdraw))
      }),
    passphraseChanged: () => inTurn(replaceCopies).catch(report),
    attention(): AttentionItem[] {
      if (!problem) return []
      return [
        { id: 'backup', severity: 'warning', title: FAILED, detail: problem, path: '/settings' },
      ]
    },
  }
}
