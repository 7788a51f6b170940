import { rmSync } from 'node:fs'
import type { Clock } from '../../src/main/clock.ts'
import { type Core, openCore } from '../../src/main/core.ts'
import type { Host } from '../../src/main/host.ts'
import { memoryKeychain } from '../../src/main/hosts/memory-keychain.ts'
import { uploadDirectly } from '../../src/main/net/upload.ts'
import { createClient } from '../../src/shared/contract/client.ts'
import type { Notice } from '../../src/shared/contract/events.ts'
import { scratchFolder } from './scratch.ts'

export const PASSPHRASE = 'correct horse battery'

/** The bytes of a download that a method offered. */
export async function bytesOf(core: Pick<Core, 'takeDownload'>, { path }: { path: string }) {
  const chunks = await Array.fromAsync(core.takeDownload(path).content())
  return Buffer.concat(chunks.map((chunk) => Buffer.from(chunk)))
}

/** A host with a scratch profile and a keychain in memory. It refuses to leave this computer. */
export function createTestHost() {
  const secrets = new Map<string, string>()
  const settings = {}
  const notices: Notice[] = []
  const links: string[] = []
  const sleepers = new Set<() => void>()
  const host: Host = {
    profileDir: scratchFolder(),
    settings: { read: () => settings, write: (changes) => void Object.assign(settings, changes) },
    keychain: memoryKeychain(secrets),
    fetch: async (url, init) => {
      if (new URL(url).hostname !== '127.0.0.1') throw new Error(`A test tried to call ${url}`)
      return fetch(url, init)
    },
    upload: async (file) => {
      if (new URL(file.url).hostname !== '127.0.0.1') throw new Error('A test tried to upload')
      return uploadDirectly(file)
    },
    notify: (notice) => void notices.push(notice),
    openLink: async (url) => void links.push(url),
    onResume(listener) {
      sleepers.add(listener)
      return () => sleepers.delete(listener)
    },
  }
  return {
    host,
    secrets,
    notices,
    links,
    resume: () => sleepers.forEach((wake) => wake()),
    discard: () => rmSync(host.profileDir, { recursive: true, force: true }),
  }
}

export type TestCore = Awaited<ReturnType<typeof startTestCore>>

/** The real core in this process, with its vault made. `restart` reopens the same profile. */
export async function startTestCore({ clock }: { clock?: Clock } = {}) {
  const testHost = createTestHost()
  let core = await openCore(testHost.host, clock)
  const call = createClient({ call: (method, input) => core.call(method, input) })
  await call('vault.create', { passphrase: PASSPHRASE })
  return {
    ...testHost,
    call,
    /** The text of a download that a method offered. */
    download: async (offer: { path: string }) => (await bytesOf(core, offer)).toString(),
    subscribe: (listener: Parameters<typeof core.subscribe>[0]) => core.subscribe(listener),
    /** Closes as a host does, waiting for an urgent delivery. `restart` and `close` do not wait. */
    quit: () => core.close(),
    async restart() {
      await core.close({ hold: false })
      core = await openCore(testHost.host, clock)
    },
    async close() {
      await core.close({ hold: false })
      testHost.discard()
    },
  }
}
