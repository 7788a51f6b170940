import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { DAY } from '../../src/shared/time.ts'
import { scratchFolder, startConsole, type TestConsole } from '../support/console.ts'
import { startTestSandbox, type TestSandbox } from '../support/sandbox.ts'
import { ADDRESS, KEY, PHRASE } from '../wallets/known-wallet.ts'
import { hasKeyring, startKeyring } from './keyring.ts'
import { PASSPHRASE as passphrase } from './profile.ts'
import { scan, secretsIn } from './scan.ts'

describe.skipIf(!hasKeyring())('with a real keyring (needs gnome-keyring and dbus)', () => {
  const started = new AsyncDisposableStack()
  let profile: string
  let sandbox: TestSandbox
  let keyring: Awaited<ReturnType<typeof startKeyring>>
  let app: TestConsole
  let accountId: string
  let printed = ''

  const status = () => app.call('vault.status', {})
  const requests = async (): Promise<{ status: number }[]> => sandbox.control('requests')
  const bus = (path: string) => ({ DBUS_SESSION_BUS_ADDRESS: `unix:path=${path}` })

  /** Returns a way to see the statuses of the requests made since. */
  async function restart(env: Record<string, string>) {
    const { stdout, stderr } = await app.stop()
    printed += stdout + stderr
    // As if it had been off for a day, so that every poll is due.
    const db = new DatabaseSync(join(profile, 'placard.db'))
    db.prepare('UPDATE sync_state SET synced_at = synced_at - ?').run(DAY)
    db.close()
    const before = (await requests()).length
    app = await startConsole({ profile, env })
    return async () => (await requests()).slice(before).map((request) => request.status)
  }

  beforeAll(async () => {
    profile = started.adopt(scratchFolder(), (it) => rmSync(it, { recursive: true }))
    sandbox = started.adopt(await startTestSandbox(), (it) => it.close())
    keyring = started.adopt(await startKeyring(), (it) => it.stop())
    app = await startConsole({ profile, env: keyring.env })
    started.defer(async () => void (await app.kill()))
    await app.call('vault.create', { passphrase })
    accountId = (await app.call('accounts.add', sandbox.manifest.accounts[0])).id
    await app.call('accounts.sync', { id: accountId })
    await app.call('wallets.import', { chain: 'evm', secret: PHRASE, passphrase })
  })
  afterAll(() => started.disposeAsync())

  test('a restart resumes polling with no passphrase', async () => {
    await expect.poll(status).toMatchObject({ keychain: true })
    const since = await restart(keyring.env)
    await expect.poll(status).toMatchObject({ state: 'unlocked', keychain: true })
    await expect.poll(since).toContain(200)
  })

  test('with no keychain it starts locked, reads its cache, and polls once unlocked', async () => {
    const cached = await app.call('screens.list', {})
    expect(cached.total).toBeGreaterThan(0)
    const since = await restart(bus(join(profile, 'no-such-bus')))
    await expect.poll(status).toMatchObject({
      state: 'locked',
      problem: expect.stringMatching(/missing or locked/),
    })
    expect(await app.call('screens.list', {})).toEqual(cached)
    expect((await app.call('wallets.list', {})).rows).toMatchObject([{ address: ADDRESS }])
    await expect(app.call('accounts.sync', { id: accountId })).rejects.toThrow(/vault is locked/)
    expect(await since()).toEqual([])

    const unlocked = await app.call('vault.unlock', { passphrase })
    expect(unlocked).toMatchObject({ state: 'unlocked', keychain: false })
    await expect.poll(since).toContain(200)
  })

  test('a keychain that never answers holds up neither starting, unlocking nor quitting', async () => {
    const folder = scratchFolder()
    const silent = createServer((socket) => socket.resume().on('error', () => {}))
    await once(silent.listen(join(folder, 'bus')), 'listening')
    onTestFinished(() => {
      silent.close()
      rmSync(folder, { recursive: true, force: true })
    })
    await restart(bus(join(folder, 'bus')))
    expect(await status()).toMatchObject({ problem: expect.stringMatching(/not answered/) })
    expect(await app.call('vault.unlock', { passphrase })).toMatchObject({ state: 'unlocked' })
    await restart(keyring.env)
  })

  test('no secret is in the clear in the profile, the log or the terminal', async () => {
    const { token } = sandbox.manifest.accounts[0].credentials
    const secrets = { token, passphrase, key: KEY, phrase: PHRASE, typo: 'test jnuk' }
    const mistyped = { chain: 'evm', secret: PHRASE.replace('junk', 'jnuk'), passphrase } as const
    await expect(app.call('wallets.import', mistyped)).rejects.toThrow(/jnuk/)
    await app.call('accounts.rekey', { id: accountId, credentials: { token } })

    // Scanned while it runs, so that the write-ahead log is there too.
    const files = scan(profile, secrets)
    expect(Object.keys(files)).toEqual(
      expect.arrayContaining(['vault.json', 'placard.db', 'placard.db-wal', 'logs/placard.log']),
    )
    expect(Object.entries(files).filter(([, found]) => found.length > 0)).toEqual([])
    const terminal = printed + app.output.stdout + app.output.stderr
    expect(secretsIn(Buffer.from(terminal), secrets)).toEqual([])

    // The scan can fail: names are stored in the clear, so it finds secrets used as names.
    const [wallet] = (await app.call('wallets.list', {})).rows
    await app.call('wallets.rename', { id: wallet!.id, label: KEY.toUpperCase() })
    await app.call('accounts.rename', { id: accountId, label: btoa(`x${token}`) })
    expect(scan(profile, secrets)).toMatchObject({
      'vault.json': ['key'],
      'placard.db-wal': ['token'],
    })
  })
})
