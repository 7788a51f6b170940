import { once } from 'node:events'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { launch, ROOT, scratchFolder } from '../support/console.ts'
import { PASSPHRASE } from '../support/core.ts'
import { startTestSandbox, type TestSandbox } from '../support/sandbox.ts'
import { placard } from './terminal.ts'

const folder = scratchFolder()
const profile = join(folder, 'profile')
const passFile = join(folder, 'pass.txt')
const unlocked = ['--passphrase-file', passFile]
const HOSTILE = 'Bar \x1b[2J\x9b31m\u202e'
const CONTROLS = /(?![\r\n])[\p{Cc}\u202e]/u
let sandbox: TestSandbox
let accountId: string

/** Where the commands in this process tried to call. Nothing leaves this computer. */
const called = new Set<string>()
const realFetch = fetch
vi.stubGlobal('fetch', async (url: string, init: RequestInit) => {
  const { hostname } = new URL(url)
  called.add(hostname)
  if (hostname !== '127.0.0.1') throw new Error(`A test tried to call ${hostname}`)
  return realFetch(url, init)
})

const run = (args: string[], typing?: Parameters<typeof placard>[1]) =>
  placard([...args, '--profile', profile], typing)

async function call(method: string, input: object, ...flags: string[]) {
  const end = await run(['call', method, '-', ...flags], { stdin: JSON.stringify(input) })
  if (end.code !== 0) throw new Error(end.stderr)
  return end.json()
}

/** A JSON-RPC node of our own. */
async function startNode(
  answer: (method: string, body: string) => Promise<string> | string,
  date?: Date,
) {
  async function respond(request: IncomingMessage, response: ServerResponse) {
    const body = Buffer.concat(await request.toArray()).toString()
    if (date) response.setHeader('Date', date.toUTCString())
    response.end(await answer(JSON.parse(body).method, body))
  }
  const server = createServer((request, response) => void respond(request, response))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
}

beforeAll(async () => {
  sandbox = await startTestSandbox()
  writeFileSync(passFile, `\ufeff${PASSPHRASE}\r\n`)
})
afterAll(async () => {
  await sandbox.close()
  rmSync(folder, { recursive: true })
})

test('a vault is made at a prompt, and an account with its token from standard input', async () => {
  const slip = await run(['call', 'vault.create'], { answers: [PASSPHRASE, 'another one'] })
  expect(slip).toMatchObject({ code: 2, stderr: expect.stringContaining('differ') })
  const made = await run(['call', 'vault.create'], { answers: [PASSPHRASE, PASSPHRASE] })
  expect(made.json().state).toBe('unlocked')
  expect(made.stderr).not.toContain(PASSPHRASE)

  const { baseUrl, credentials } = sandbox.manifest.accounts.find(
    (each) => each.service === 'verse',
  )!
  const input = JSON.stringify({ service: 'verse', label: 'Ours', baseUrl })
  const add = ['call', 'accounts.add', input, '--secret', 'credentials.token=-', '--json']
  const stdin = `${(credentials as { token: string }).token}\n`
  const locked = await run(add, { stdin })
  expect([locked.code, locked.json().error.code]).toEqual([4, 'vault_locked'])
  accountId = (await run([...add, ...unlocked], { stdin })).json().id

  const sync = JSON.stringify({ id: accountId, topics: ['screens'] })
  expect((await run(['call', 'accounts.sync', sync], { answers: [PASSPHRASE] })).code).toBe(0)
})

test('with nothing running, nothing is polled or listened to, and lasting work is refused', async () => {
  const { rows } = await call('sync.status', {}, ...unlocked)
  expect(rows.length).toBeGreaterThan(1)
  expect(
    rows.filter((job: { running: boolean; nextAt: unknown }) => job.running || job.nextAt),
  ).toEqual([])
  expect(await call('ingress.configure', { enabled: true })).toMatchObject({ state: 'off' })
  await call('ingress.configure', { enabled: false })
  await expect(call('wallets.draft', { chain: 'evm' })).rejects.toThrow('keep running')
  await expect(call('guards.check', {})).rejects.toThrow('keep running')
  const takeover = { accountId: 'any', playlistId: 'any' }
  await expect(call('takeovers.start', takeover)).rejects.toThrow('keep running')

  const { total } = await call('screens.list', {})
  const [status, text] = await Promise.all([run(['status', '--json']), run(['status'])])
  expect(status.json()).toMatchObject({
    running: false,
    vault: 'locked',
    screens: { screens: total },
    alerts: { open: 0 },
  })
  expect(text.stdout).toMatch(
    new RegExp(`Screens +\\d+ of ${total} online[^]*Ours +VERSE .*synced`),
  )
})

test('a list is exported whole, beside an earlier export and never over it', async () => {
  const { total } = await call('screens.list', {})
  const save = async () => (await run(['export', 'screens', '-o', folder, '--json'])).json().file
  const [first, second] = [await save(), await save()]
  expect(second).toBe(first.replace('.csv', ' (2).csv'))
  expect(readFileSync(first, 'utf8').trim().split('\r\n')).toHaveLength(total + 1)
  const none = await run(['export', 'screens', '--search', 'no such screen', '-o', '-'])
  expect(none.stdout.trim().split('\r\n')).toHaveLength(1)
  expect((await run(['export'])).stdout.split('\n')).toEqual(
    expect.arrayContaining(['ledger', 'payouts']),
  )

  const table = JSON.stringify({ name: 'bars', head: ['Name'], rows: [[HOSTILE]] })
  const printed = await run(['call', 'tables.export', table, '-o', '-'])
  expect(printed.stdout).toContain('Bar')
  expect(printed.stdout).not.toMatch(CONTROLS)
})

test('doctor calls only what is in use, and reads the clock from it', async () => {
  called.clear()
  const well = await run(['doctor', '--json', ...unlocked])
  expect([...called]).toEqual(['127.0.0.1'])
  expect(well.code).toBe(0)
  expect(
    well.json().rows.map((row: Record<string, string>) => `${row.check} ${row.verdict}`),
  ).toEqual([
    'keychain warning',
    'database ok',
    'accounts ok',
    'rpcs skipped',
    'clock ok',
    'ingress skipped',
  ])
  const report = await run(['doctor', '--report', ...unlocked])
  expect(report.stdout).toMatch(/^Placard’s connection check of VERSE[^]*\nheld +\/me names/)
  expect(report.stdout).not.toContain('Ours')

  const refusal = JSON.stringify({
    jsonrpc: '2.0',
    id: 1,
    error: { code: -32000, message: HOSTILE },
  })
  const node = await startNode(() => refusal, new Date(Date.now() - 3_600_000))
  await call('networks.configure', { network: 'polygon', rpcUrls: [node] })
  const ill = await run(['doctor'])
  expect(ill.code).toBe(3)
  expect(ill.stdout).toMatch(/warning +accounts +Ours: .*locked/)
  expect(ill.stdout).toMatch(/problem +rpcs +Polygon/)
  expect(ill.stdout).toMatch(/problem +clock +It is about 6\d minutes ahead of 127/)
  expect(ill.stdout).not.toMatch(CONTROLS)
})

test('a payment is seen through, or said not to be, and reaches the ledger', async () => {
  const chain = sandbox.manifest.networks.polygon
  let broadcasts = false
  let onRequest = () => {}
  const node = await startNode(async (method, body) => {
    onRequest()
    if (method === 'eth_sendRawTransaction' && !broadcasts) return 'Bad gateway'
    return (await fetch(chain, { method: 'POST', body })).text()
  })
  await call('networks.configure', { network: 'polygon', rpcUrls: [node] })
  const wallet = await call('wallets.import', sandbox.manifest.wallets[0], ...unlocked)
  const to = `0x${'b2'.repeat(20)}`
  const send = {
    walletId: wallet.id,
    network: 'polygon',
    token: null,
    to,
    amount: '0.5',
    name: 'Printer',
  }
  const { id } = await call('payments.quoteSend', send)
  const approve = ['call', 'payments.approve', JSON.stringify({ id, trustPayee: true })]

  expect((await run([...approve, '--passphrase-file', '-'], { stdin: 'not this one' })).code).toBe(
    4,
  )
  const ctrlC = new AbortController()
  onRequest = () => ctrlC.abort()
  const cut = await run([...approve, ...unlocked, '--json'], { interrupt: ctrlC.signal })
  expect([cut.code, cut.json().error.code]).toEqual([5, 'outcome_unknown'])
  const stuck = await run([...approve, ...unlocked, '--wait', '0'])
  expect([stuck.code, stuck.json().state]).toEqual([5, 'signed'])
  expect(stuck.stderr).toMatch(/Do not pay again[^]*Nothing is following/)

  broadcasts = true
  const followed = await run(['call', 'payments.get', JSON.stringify({ id }), '--wait', '60'])
  expect([followed.code, followed.json().state]).toEqual([0, 'completed'])
  expect(BigInt(await sandbox.rpc('polygon', 'eth_getBalance', [to, 'latest']))).toBe(
    5n * 10n ** 17n,
  )
  expect((await run(['export', 'ledger', '-o', '-'])).stdout).toContain(followed.json().txHash)
})

test('a backup restores into an empty profile, with its passphrase alone', async () => {
  const { file } = (await run(['backup', folder, '--json'], { answers: [PASSPHRASE] })).json()
  const other = ['--profile', join(folder, 'other')]
  expect((await placard(['restore', file, ...other], { answers: ['not this one'] })).code).toBe(4)
  expect((await placard(['restore', file, ...other, ...unlocked])).stdout).toMatch(/^Restored/)
  const { accounts } = (await placard(['status', '--json', ...other])).json()
  expect(accounts).toMatchObject([{ id: accountId, label: 'Ours' }])
})

test('a restore over another vault asks for its passphrase, and names the wallets it kept', async () => {
  const { file } = (await run(['backup', join(folder, 'ours'), '--json', ...unlocked])).json()
  const third = ['--profile', join(folder, 'third')]
  const address = `0x${'11'.repeat(20)}`
  const answers = () => ({ answers: ['another passphrase', 'another passphrase'] })
  await placard(['call', 'vault.create', ...third], answers())
  const watched = JSON.stringify({ chain: 'evm', address, label: 'Cold' })
  await placard(['call', 'wallets.watch', watched, ...third], answers())

  const restore = ['restore', file, ...third, ...unlocked]
  expect(await placard(restore)).toMatchObject({
    code: 4,
    stderr: expect.stringContaining('--current-passphrase-file'),
  })
  const { stdout } = await placard(restore, answers())
  expect(stdout).toMatch(new RegExp(`keeps this profile’s passphrase.*Kept.*Cold +${address}`, 's'))
})

test('with no display `placard` serves, and the built command reaches it', async () => {
  const env = { DISPLAY: '', WAYLAND_DISPLAY: '', SSH_CONNECTION: 'remote' }
  const at = ['--profile', join(folder, 'fresh')]
  const host = launch(at, { env })
  onTestFinished(() => void host.child.kill())
  await once(createInterface(host.child.stdout), 'line')
  expect(host.output.stderr).toMatch(/no display/)
  const status = await launch(['status', '--json', ...at]).ended
  expect(JSON.parse(status.stdout)).toMatchObject({ running: true, vault: 'absent' })
  host.child.kill()
  expect((await host.ended).code).toBe(0)
})

test.skipIf(process.platform !== 'linux')('with a display `placard` runs Electron', async () => {
  const script = `#!/bin/sh\necho "$@" > ${folder}/arguments\n`
  writeFileSync(join(folder, 'electron'), script, { mode: 0o755 })
  vi.stubEnv('WAYLAND_DISPLAY', 'none')
  vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', folder)
  onTestFinished(() => void vi.unstubAllEnvs())
  expect((await run(['--sandbox'])).code).toBe(0)
  const given = readFileSync(join(folder, 'arguments'), 'utf8')
  expect(given).toBe(`${ROOT} --profile ${profile} --sandbox\n`)
})

test('`serve` unlocks from a file, and commands go to it', async () => {
  await call('networks.configure', {
    network: 'solana',
    rpcUrls: [sandbox.manifest.networks.solana],
  })
  const host = launch(['serve', '--port', '0', '--json', '--profile', profile, ...unlocked])
  onTestFinished(() => void host.child.kill())
  await once(createInterface(host.child.stdout), 'line')
  expect((await run(['status', '--json'])).json()).toMatchObject({
    running: true,
    vault: 'unlocked',
  })
  expect((await call('networks.check', { network: 'solana' })).rows).toMatchObject([
    { problem: null },
  ])

  const file = join(folder, 'while-running.placard-backup')
  expect((await run(['backup', file])).code).toBe(0)
  await call('accounts.rename', { id: accountId, label: 'Renamed' })
  expect((await run(['restore', file, ...unlocked])).stdout).toContain('as it was is in')
  expect((await call('accounts.list', {})).rows).toMatchObject([{ label: 'Ours' }])
  host.child.kill()
  // Loading web3.js for the Solana check must not have printed a warning.
  expect(await host.ended).toMatchObject({ code: 0, stderr: '' })
})
