// Makes a small profile and its backup with this release, and stores them in test/formats/stored,
// where every later release must open them. Run it again before a release; never after one.
import { copyFile, mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as rest } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import Conf from 'conf'
import manifest from '../package.json' with { type: 'json' }
import { openCore } from '../src/main/core.ts'
import { writeWhole } from '../src/main/files/disk.ts'
import type { Host } from '../src/main/host.ts'
import { seedProfile } from '../src/main/hosts/sandbox/seed.ts'
import { settingsIn, settingsOptions } from '../src/main/hosts/settings.ts'
import { uploadDirectly } from '../src/main/net/upload.ts'
import { startSandbox } from '../src/sandbox/server.ts'
import { type Call, createClient } from '../src/shared/contract/client.ts'
import { networks } from '../src/shared/networks.ts'

const passphrase = 'stored format passphrase'
const target = join(import.meta.dirname, '..', 'test', 'formats', 'stored', manifest.version)
const LISTS = ['screens', 'campaigns', 'playlists', 'payouts', 'payments', 'ledger'] as const

await using started = new AsyncDisposableStack()
const sandbox = started.adopt(
  await startSandbox({ still: true, screens: 6, campaigns: 3, clients: 1 }),
  (it) => it.close(),
)
const profileDir = started.adopt(await mkdtemp(join(tmpdir(), 'placard-format-')), (it) =>
  rm(it, { recursive: true }),
)
const noKeychain = () => Promise.reject(new Error('There is no keychain.'))
const host: Host = {
  profileDir,
  settings: settingsIn(new Conf(settingsOptions(profileDir))),
  keychain: { get: noKeychain, set: noKeychain, delete: noKeychain },
  fetch,
  upload: uploadDirectly,
  notify() {},
  openLink: () => Promise.resolve(),
  onResume: () => () => {},
}
const core = started.adopt(await openCore(host), (it) => it.close())
const call = createClient(core)

// The stand-ins' tokens and keys are throwaway, and worth nothing anywhere else.
const [verse, lottos] = sandbox.manifest.accounts
await seedProfile(call, { ...sandbox.manifest, accounts: [verse, lottos] }, passphrase)
await call('settings.set', { theme: 'dark' })
const wallets = (await call('wallets.list', {})).rows
await pay(call, wallets.find(({ chain }) => chain === 'evm')?.id ?? '')
const screens = (await call('screens.list', { limit: 2 })).rows
const accountId = screens[0]?.accountId ?? ''
const dated = await call('bulk.editScreens', {
  screens,
  change: { adRatio: 0.1 },
  startAt: '2999-01-01T00:00:00Z',
})
await call('images.update', { accountId, id: 'ast_logo', name: 'Our logo' })

const questions: [string, object][] = [
  ...LISTS.map((list): [string, object] => [`${list}.list`, { limit: 3 }]),
  ...wallets.map(({ id }): [string, object] => ['wallets.export', { id, passphrase }]),
  ['wallets.list', {}],
  ['bulk.items', { id: dated.id }],
  ['images.list', { accountId }],
  ['payments.getPolicy', {}],
  ['settings.get', {}],
]
const answers = []
for (const [method, input] of questions) {
  const reply = await core.call(method, input)
  if ('error' in reply) throw new Error(`${method}: ${reply.error.message}`)
  answers.push({ method, input, result: reply.result })
}
const accounts = (await call('accounts.list', {})).rows.map(({ id, service, label }) => ({
  id,
  service,
  label,
}))

await rm(target, { recursive: true, force: true })
await mkdir(target, { recursive: true })
const backup = core.takeDownload((await call('backup.create', {})).path)
await writeWhole(join(target, 'profile.placard-backup'), backup.content())
await core.close()
await writeFile(
  join(target, 'placard.db.gz'),
  gzipSync(await readFile(join(profileDir, 'placard.db'))),
)
for (const name of ['vault.json', 'config.json']) {
  await copyFile(join(profileDir, name), join(target, name))
}
const expected = { at: Date.now(), passphrase, ...verse.credentials, accounts, answers }
await writeFile(join(target, 'expected.json'), `${JSON.stringify(expected)}\n`)
console.log(`Stored ${target}`)

/** One payment, followed until the chain can change nothing about it. */
async function pay(ask: Call, walletId: string) {
  const token = networks.polygon.tokens[0]?.address ?? null
  const send = { walletId, network: 'polygon', token, to: `0x${'b2'.repeat(20)}` } as const
  const { id } = await ask('payments.quoteSend', { ...send, amount: '2' })
  const { confirmationsNeeded } = await ask('payments.approve', {
    id,
    passphrase,
    trustPayee: true,
  })
  const mine = { jsonrpc: '2.0', id: 1, method: 'anvil_mine', params: [confirmationsNeeded] }
  for (let looks = 0; looks < 60; looks++) {
    const { state, confirmations } = await ask('payments.get', { id })
    if (state === 'completed' && confirmations >= confirmationsNeeded) return
    await fetch(sandbox.manifest.networks.polygon, { method: 'POST', body: JSON.stringify(mine) })
    await rest(500)
  }
  throw new Error('The payment did not complete.')
}
