import { createHmac } from 'node:crypto'
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { gunzipSync } from 'node:zlib'
import { afterEach, describe, expect, onTestFinished, test } from 'vitest'
import { compareIdentities } from '../../src/main/accounts/identity.ts'
import { openCore } from '../../src/main/core.ts'
import { createClient } from '../../src/shared/contract/client.ts'
import { createManualClock } from '../support/clock.ts'
import { createTestHost, PASSPHRASE } from '../support/core.ts'
import { useConnectedCore } from './connected.ts'

const world = useConnectedCore({ screens: 12, campaigns: 4, clients: 2 })
const { call } = world
const tokens = () => world.sandbox.manifest.verseTokens
const control = (action, body = {}) => world.sandbox.control(action, body)
const total = async (list, input = {}) =>
  ((await call(`${list}.list` as never, input as never)) as { total: number }).total
const unnamed = () => control('dialect/set', { service: 'verse', traits: { me: 'empty' } })
const accounts = async () => (await call('accounts.list', {})).rows
const rekey = (id, token, more = {}) =>
  call('accounts.rekey', { id, credentials: { token }, ...more })

async function connect(token, label?) {
  const account = await world.connect(token, label)
  await call('accounts.sync', { id: account.id })
  return account
}

async function removeAll() {
  for (const { id, parentId } of await accounts())
    if (!parentId) await call('accounts.remove', { id })
}

async function figures() {
  const lists = ['screens', 'campaigns', 'payouts', 'invoices', 'ledger']
  return {
    totals: await Promise.all(lists.map((list) => total(list))),
    screens: await call('screens.summary', {}),
    payouts: await call('payouts.summary', {}),
  }
}

/** A token for a workspace other than the main one. */
async function strangersToken() {
  const [workspaceId] = Object.keys((await world.books()).clients)
  return { workspaceId, token: (await control('tokens/issue', { workspaceId })).token }
}

afterEach(async () => {
  await control('dialect/set', { service: 'verse', dialect: 'usual' })
  for (const token of Object.values(tokens())) await control('tokens/restore', { token })
  await removeAll()
})

test.for(['workspace', 'flat', 'empty'])('four tokens count once (/me: %s)', async (me) => {
  await removeAll()
  await control('dialect/set', { service: 'verse', traits: { me } })
  const first = await connect(tokens().full)
  const alone = await figures()
  for (const kind of ['readOnly', 'ads', 'screens']) {
    const { sameAs, warnings } = await connect(tokens()[kind])
    expect(sameAs).toBe(first.id)
    expect(warnings).toEqual(me === 'empty' ? [expect.stringContaining('does not name')] : [])
  }
  expect(alone.totals.slice(0, 2)).toEqual([12, 4])
  expect(await figures()).toEqual(alone)
})

test('each request goes under a token that may send it, whichever id a script gives', async () => {
  const ads = await connect(tokens().ads)
  const viewer = await connect(tokens().readOnly, 'Viewer')
  const { rows } = await call('screens.list', { accountId: viewer.id })
  expect(rows).toHaveLength(12)
  expect(rows[0].accountId).toBe(viewer.id)
  const rename = (accountId) => call('screens.update', { accountId, id: rows[0].id, label: 'New' })
  await expect(rename(ads.id)).rejects.toThrow('Only “Viewer” sees screens')

  const fleet = await connect(tokens().screens)
  await expect(rename(viewer.id)).rejects.toMatchObject({ code: 'read_only' })
  await rename(fleet.id)
  expect((await world.books()).screens.find(({ id }) => id === rows[0].id).label).toBe('New')
  expect(await accounts()).toMatchObject([{ surfaces: ads.surfaces }, { readOnly: true }, {}])
})

test('a revoked token is named, and the others carry on', async () => {
  const main = await connect(tokens().full, 'Main')
  await connect(tokens().readOnly)
  await control('tokens/revoke', { token: tokens().full })
  await call('accounts.sync', { id: main.id })
  expect((await call('overview.attention', {})).items).toContainEqual(
    expect.objectContaining({ title: 'Main needs a new token' }),
  )
  expect(await rekey(main.id, tokens().ads)).toMatchObject({ isRefused: false })
})

test('removing a token keeps the workspace’s own data, and the last one says what goes', async () => {
  const first = await connect(tokens().screens)
  const second = await connect(tokens().ads)
  const [{ id, budget }] = (await call('campaigns.list', { status: 'live' })).rows
  await call('guards.saveCap', { accountId: first.id, id, amount: budget.amount })
  expect(await call('accounts.previewRemoval', { id: first.id })).toMatchObject({
    keepsWorkspace: true,
    surfaces: ['screens', 'playlists', 'payouts'],
    ownData: [],
  })
  await call('accounts.remove', { id: first.id })
  await call('accounts.sync', { id: second.id })
  expect([await total('screens'), await total('campaigns')]).toEqual([0, 4])
  expect((await call('guards.list', {})).caps).toMatchObject([{ accountId: second.id, id }])
  expect(await call('accounts.previewRemoval', { id: second.id })).toMatchObject({
    keepsWorkspace: false,
    ownData: ['1 spend cap'],
  })
})

test('a webhook sent to a further token’s address is accepted', async () => {
  await connect(tokens().full)
  const { id: accountId } = await connect(tokens().ads)
  const secret = 'whsec_a_secret_of_some_length'
  await call('webhooks.addSecret', { accountId, secret })
  world.core.host.ingress = { alwaysOn: true, freePort: true }
  await world.core.restart()
  const { url } = await call('ingress.status', {})
  const [t, body] = [Math.round(Date.now() / 1000), '{"id":"evt_1","type":"screen.offline"}']
  const v1 = createHmac('sha256', secret).update(`${t}.${body}`).digest('hex')
  const headers = { 'x-verse-signature': `t=${t},v1=${v1}` }
  const reply = await fetch(`${url}/verse/${accountId}`, { method: 'POST', headers, body })
  expect(reply.status).toBe(200)
})

test.for(['first', 'last'])('a client counts once if its own token comes %s', async (when) => {
  const { workspaceId, token } = await strangersToken()
  if (when === 'last') await connect(tokens().agency)
  const own = await connect(token)
  if (when === 'first') await connect(tokens().agency)
  const { agency, clients } = await world.books()
  const all = [agency, ...Object.values(clients)].flatMap(({ campaigns }) => campaigns)
  expect(await total('campaigns')).toBe(all.length)

  await call('accounts.remove', { id: (await accounts()).find(({ id }) => id !== own.id)!.id })
  await call('accounts.sync', { id: own.id })
  expect(await accounts()).toMatchObject([{ id: own.id, sameAs: null }])
  expect(await total('campaigns')).toBe(clients[workspaceId].campaigns.length)
})

describe('replacing a token', () => {
  test('refuses another workspace’s, whatever the operator says', async () => {
    const { id } = await connect(tokens().full)
    const { token } = await strangersToken()
    await expect(rekey(id, token, { sameWorkspace: true })).rejects.toThrow('another workspace')
  })

  test('goes by the cached lists where VERSE names no workspace and the old token is dead', async () => {
    await unnamed()
    const { id } = await connect(tokens().full)
    await control('tokens/revoke', { token: tokens().full })
    await expect(rekey(id, (await strangersToken()).token)).rejects.toThrow('sees other')
    expect((await rekey(id, tokens().ads)).warnings).toEqual([
      expect.stringContaining('the same campaigns'),
    ])
  })

  test('asks the operator where nothing tells', async () => {
    await unnamed()
    const { id } = await connect(tokens().screens)
    await control('tokens/revoke', { token: tokens().screens })
    await expect(rekey(id, tokens().ads)).rejects.toMatchObject({
      fields: { sameWorkspace: expect.stringContaining('nothing shows') },
    })
    await rekey(id, tokens().ads, { sameWorkspace: true })
  })
})

test('tokens that cannot be told apart say so, and merge once something shows it', async () => {
  await unnamed()
  await world.fault({ kind: 'status', status: 403, path: '^/v1/audit$', times: -1 })
  const ads = await connect(tokens().ads, 'Ads')
  const fleet = await connect(tokens().screens)
  expect(fleet).toMatchObject({ sameAs: null, warnings: [expect.stringContaining('“Ads”')] })
  await control('faults/clear')
  await control('audit/fill', { count: 1 })
  world.core.secrets.clear()
  await world.core.restart()
  await call('vault.unlock', { passphrase: PASSPHRASE })
  await expect.poll(accounts).toMatchObject([{ sameAs: null }, { sameAs: ads.id }])
  await call('accounts.sync', { id: fleet.id })
  expect(await total('screens', { accountId: ads.id })).toBe(12)
  expect(await call('screens.summary', {})).toMatchObject({ screens: 12 })
})

test('ids decide before rows, and a list with no rows decides nothing', () => {
  const verdict = (a, b) =>
    compareIdentities({ id: null, rows: {}, ...a }, { id: null, rows: {}, ...b }).verdict
  expect(verdict({ id: '1', rows: { x: ['a'] } }, { id: '2', rows: { x: ['a'] } })).toBe(
    'different',
  )
  expect(verdict({ rows: { x: ['a'], y: ['b'] } }, { rows: { x: ['c'], y: ['b'] } })).toBe('same')
  expect(verdict({ id: '1', rows: { x: ['a'] } }, { rows: { x: [], y: ['a'] } })).toBe('unknown')
})

test.for(['named', 'unnamed'])(
  'a 0.2.0 profile with two tokens opens offline as one (%s)',
  async (way) => {
    const stored = (name) => join(import.meta.dirname, '../formats/stored/0.2.0', name)
    const expected = JSON.parse(readFileSync(stored('expected.json'), 'utf8'))
    const first = expected.accounts[0].id
    const { host, discard } = createTestHost()
    const path = join(host.profileDir, 'placard.db')
    writeFileSync(path, gunzipSync(readFileSync(stored('placard.db.gz'))))
    copyFileSync(stored('vault.json'), join(host.profileDir, 'vault.json'))

    // What that release did with a second token: the same rows again, under another account.
    const sqlite = new DatabaseSync(path)
    const tables = 'accounts sync_state snapshots screens campaigns payouts playlists watched_spans'
    for (const table of tables.split(' ')) {
      const key = table === 'accounts' ? 'id' : 'account_id'
      const names = sqlite
        .prepare('SELECT name FROM pragma_table_info(?)')
        .all(table)
        .map(({ name }) => name)
      const values = names.map((name) => (name === key ? `'acc_second'` : name))
      sqlite.exec(
        `INSERT INTO ${table} (${names.join()}) SELECT ${values.join()} FROM ${table} WHERE ${key} = '${first}'`,
      )
    }
    if (way === 'unnamed') sqlite.exec(`DELETE FROM snapshots WHERE kind = 'workspace'`)
    const campaign = sqlite.prepare('SELECT id FROM campaigns').get()!.id
    for (const [accountId, amount] of [
      [first, '50.00'],
      ['acc_second', '20.00'],
    ]) {
      const cap = {
        accountId,
        id: campaign,
        name: 'Spring',
        enabled: true,
        cap: { amount, currency: 'GBP' },
      }
      const doc = JSON.stringify({
        ...cap,
        trouble: null,
        spent: null,
        reachedOn: null,
        hold: null,
      })
      sqlite.prepare(`INSERT INTO guards VALUES (?, 'cap', ?, ?)`).run(accountId, campaign, doc)
    }
    sqlite.exec(
      `INSERT INTO venues SELECT 'acc_second', id, name, search, 'Europe/Paris', NULL, '["own"]' FROM venues`,
    )
    sqlite.close()

    const core = await openCore(host, createManualClock(expected.at))
    onTestFinished(() => core.close().finally(discard))
    const ask = createClient(core)
    for (const accountId of [undefined, first, 'acc_second'])
      expect((await ask('screens.list', { accountId })).total).toBe(6)
    expect(await ask('screens.summary', {})).toMatchObject({ screens: 6 })
    expect((await ask('campaigns.list', {})).total).toBe(3)
    expect((await ask('guards.list', {})).caps).toMatchObject([
      { accountId: first, cap: { amount: '20.00' } },
    ])
    const [{ venueId: id }] = (await ask('screens.list', {})).rows
    expect(await ask('venues.get', { accountId: first, id })).toMatchObject({
      timeZone: 'Europe/Paris',
      tags: ['own'],
    })
    const [{ body }] = (await ask('alerts.list', { kind: 'accounts_merged' })).rows
    expect(body).toContain(way === 'named' ? 'names the same workspace' : 'the same campaigns')
    expect(body).toContain('A second cap on Spring, of 50.00 GBP, was dropped.')
  },
)
