import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import Conf from 'conf'
import { onTestFinished } from 'vitest'
import type { Host } from '../../src/main/host.ts'
import { openProfiles } from '../../src/main/hosts/profiles.ts'
import { settingsIn, settingsOptions } from '../../src/main/hosts/settings.ts'
import { BACKUP_PART_BYTES } from '../../src/shared/contract/backup.ts'
import { createClient } from '../../src/shared/contract/client.ts'
import { bytesOf, createTestHost, PASSPHRASE } from '../support/core.ts'

const refuse = () => Promise.reject(new Error('This computer has no keychain.'))

/** A host on an empty profile, with no keychain. */
export async function startMachine(change: Partial<Host> = {}) {
  const scratch = createTestHost()
  const host = { ...scratch.host, ...change }
  const profiles = await openProfiles({
    ...host,
    settings: settingsIn(new Conf(settingsOptions(host.profileDir))),
    keychain: { get: refuse, set: refuse, delete: refuse },
    spawnSandbox: () => {
      throw new Error('These tests do not enter the sandbox.')
    },
  })
  const call = createClient(profiles)

  const download = (offer: { path: string }) => bytesOf(profiles, offer)

  return {
    call,
    download,
    profileDir: host.profileDir,
    subscribe: profiles.subscribe,
    backUp: async () => download(await call('backup.create', {})),
    async restore(file: Buffer, passphrase = PASSPHRASE, currentPassphrase?: string) {
      const { id } = await call('restore.begin', { size: file.length })
      for (let offset = 0; offset < file.length; offset += BACKUP_PART_BYTES) {
        const data = file.subarray(offset, offset + BACKUP_PART_BYTES).toString('base64')
        await call('restore.append', { id, offset, data })
      }
      return call('restore.finish', { id, passphrase, currentPassphrase })
    },
    close: () => profiles.close().finally(scratch.discard),
  }
}
export type Machine = Awaited<ReturnType<typeof startMachine>>

/** One that lasts for the running test. */
export async function anotherMachine(change?: Partial<Host>) {
  const machine = await startMachine(change)
  onTestFinished(machine.close)
  return machine
}

/** The files directly in a folder, by name. */
export function filesIn(folder: string): Record<string, string> {
  const names = readdirSync(folder).filter((name) => statSync(join(folder, name)).isFile())
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'latin1')]))
}
