import { expect, test } from 'vitest'
import { PASSPHRASE } from '../support/core.ts'
import { useConnectedCore } from './connected.ts'

const world = useConnectedCore()
const tokens = () => world.sandbox.manifest.verseTokens

test.for([
  ['ads', { surfaces: ['campaigns', 'creatives', 'audit'], readOnly: false, staging: false }],
  [
    'screens',
    { surfaces: ['screens', 'playlists', 'payouts', 'audit'], readOnly: false, staging: false },
  ],
  ['readOnly', { readOnly: true, staging: false }],
  ['staging', { readOnly: false, staging: true }],
] as const)('the %s token is told apart, and syncs without alarm', async ([kind, access]) => {
  const account = await world.connect(tokens()[kind])
  expect(account).toMatchObject(access)
  await world.core.call('accounts.sync', { id: account.id })
  const { rows } = await world.core.call('sync.status', {})
  expect(rows.filter(({ error }) => error)).toEqual([])
  await world.core.call('accounts.remove', { id: account.id })
})

test('a wrong token is named beside its field, and nothing is stored', async () => {
  await expect(world.connect('sk_live_wrong_token')).rejects.toMatchObject({
    code: 'token_refused',
    fields: { 'credentials.token': expect.stringContaining('refused the token') },
  })
  expect((await world.core.call('accounts.list', {})).rows).toHaveLength(1)
})

test('a proxy’s refusal page is not taken for a read-only token', async () => {
  await world.fault({ kind: 'html', status: 403, method: 'PATCH' })
  await expect(world.connect(tokens().ads)).rejects.toThrow('sent a web page')
})

test('the same token is not connected twice', async () => {
  await expect(world.connect(` ${tokens().full}\n`)).rejects.toThrow('already connected, as “Main”')
})

test('plain http is for this computer only, and a token cannot hold a header', async () => {
  const add = (baseUrl, token) =>
    world.core.call('accounts.add', {
      service: 'verse',
      label: 'x',
      baseUrl,
      credentials: { token },
    })
  await expect(add('http://verse.invalid/v1', 'sk_live_a')).rejects.toThrow('Use an https address')
  await expect(add('http://127.0.0.1.invalid/v1', 'sk_live_a')).rejects.toThrow(
    'Use an https address',
  )
  await expect(world.connect('sk_live_a\r\nX-Workspace-Id: ws_1')).rejects.toThrow('no spaces')
})

test('a read-only account sends no write', async () => {
  const { id: accountId } = await world.connect(tokens().readOnly)
  await world.core.call('accounts.sync', { id: accountId })
  const [{ id }] = (await world.core.call('screens.list', { accountId })).rows
  await expect(world.core.call('screens.unpair', { accountId, id })).rejects.toMatchObject({
    code: 'read_only',
  })
  expect(await world.requests('DELETE', `/screens/${id}`)).toEqual([])
  await world.core.call('accounts.remove', { id: accountId })
  expect((await world.core.call('screens.list', { accountId })).total).toBe(0)
})

test('re-keying keeps the old token until a new one is accepted', async () => {
  const rekey = (token) =>
    world.core.call('accounts.rekey', { id: world.accountId, credentials: { token } })
  await expect(rekey('sk_live_wrong_token')).rejects.toMatchObject({ code: 'token_refused' })
  await expect(rekey(tokens().staging)).rejects.toThrow('this token is for staging')
  await world.sync()
  expect(await rekey(tokens().readOnly)).toMatchObject({ label: 'Main', readOnly: true })
  expect(await rekey(tokens().full)).toMatchObject({ readOnly: false })
})

test('with no keychain the cache reads, and polling resumes on unlocking', async () => {
  const { core } = world
  core.secrets.clear()
  await core.restart()
  expect((await core.call('screens.list', {})).total).toBe(60)
  await expect(world.sync()).rejects.toMatchObject({ code: 'vault_locked' })
  await world.sandbox.control('screens/set-status', { count: 1, status: 'paired_idle' })
  const idle = async () => (await core.call('screens.list', { status: 'paired_idle' })).total
  const before = await idle()
  await core.call('vault.unlock', { passphrase: PASSPHRASE })
  await expect.poll(idle).toBe(before + 1)
})
