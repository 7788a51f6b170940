import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createAnnouncer } from '../../src/main/announcer.ts'
import { type Clock, systemClock } from '../../src/main/clock.ts'
import type { Keychain } from '../../src/main/host.ts'
import { memoryKeychain } from '../../src/main/hosts/memory-keychain.ts'
import { openLog } from '../../src/main/log/log.ts'
import { openVault } from '../../src/main/vault/vault.ts'

export const PASSPHRASE = 'a caf\u00e9 by the harbour'

/** A scratch profile whose vault can be opened again and again, as by restarts. */
export function scratchProfile() {
  const dir = mkdtempSync(join(tmpdir(), 'placard-vault-'))
  const log = openLog(dir)
  const closing = new AbortController()
  const entries = new Map<string, string>()
  const keychain = memoryKeychain(entries)
  const base = { log, changes: createAnnouncer(), closing: closing.signal, clock: systemClock }
  return {
    ...base,
    dir,
    entries,
    keychain,
    path: join(dir, 'vault.json'),
    copyPath: join(dir, 'vault.last-good.json'),
    open: (faults: Partial<Keychain> = {}, clock: Clock = systemClock) =>
      openVault({
        ...base,
        clock,
        host: { profileDir: dir, keychain: { ...keychain, ...faults } },
      }),
    /** The bytes of every vault file, by name. */
    files: () =>
      Object.fromEntries(
        readdirSync(dir)
          .filter((name) => name.startsWith('vault'))
          .map((name) => [name, readFileSync(join(dir, name), 'latin1')]),
      ),
    remove: () => {
      closing.abort()
      log.close()
      rmSync(dir, { recursive: true, force: true })
    },
  }
}
