import { expect, test } from 'vitest'
import { expectAccessible } from '../support/axe.ts'
import { PASSPHRASE, screenshot, setUpView } from '../support/browser.ts'
import {
  besideField,
  button,
  field,
  fillVerseForm,
  heading,
  link,
  region,
  savedBy,
  sidebar,
  textOf,
} from '../support/clicks.ts'
import { press, typeInto } from '../support/keyboard.ts'

const view = setUpView({ empty: true, sandbox: { screens: 6, campaigns: 6 } })
const card = (label: string) => region(view.page, label)
const accountOf = (service) =>
  view.sandbox.manifest.accounts.find((each) => each.service === service)!
const dialog = () => view.page.getByRole('dialog')

async function startConnecting(service: RegExp) {
  await link(sidebar(view.page), 'Accounts').click()
  await link(view.page, 'Connect an account').click()
  await view.page.getByRole('button', { name: service }).click()
}

async function connect(label: string, token: string) {
  await startConnecting(/^VERSE/)
  await fillVerseForm(view.page, { label, token, baseUrl: accountOf('verse').baseUrl })
  await button(view.page, 'Connect').click()
}

async function backToAccounts() {
  await link(view.page, 'Open the console').click()
  await link(sidebar(view.page), 'Accounts').click()
}

async function choose(label: string, action: string) {
  await button(card(label), 'More actions').click()
  await view.page.getByRole('menuitem', { name: action }).click()
}

test('by keyboard, a first run sets a passphrase that is long enough and typed twice', async () => {
  const { page, app } = view
  await press(link(page, 'Connect an account'))
  await heading(page, 'Which service do you use?').waitFor()
  await screenshot(page, 'connect-service')
  await press(page.getByRole('button', { name: /^VERSE/ }))
  await page.getByText('cannot be recovered').waitFor()

  await typeInto(field(page, 'New passphrase'), 'short')
  await typeInto(field(page, 'Repeat the passphrase'), 'shorter')
  await page.keyboard.press('Enter')
  await expect.poll(besideField(page, 'New passphrase')).toContain('Use at least 8')
  await expect.poll(besideField(page, 'Repeat the passphrase')).toContain('The two differ')
  expect((await app.call('vault.status', {})).state).toBe('absent')
  await screenshot(page, 'connect-passphrase')
  await expectAccessible(page)

  await typeInto(field(page, 'New passphrase'), PASSPHRASE)
  await typeInto(field(page, 'Repeat the passphrase'), PASSPHRASE)
  await page.keyboard.press('Enter')
  await field(page, 'API token').waitFor()
  expect((await app.call('vault.status', {})).state).toBe('unlocked')
})

test('invalid fields are named, and nothing is sent', async () => {
  const { page, sandbox } = view
  await typeInto(field(page, 'API token'), 'two words')
  await typeInto(field(page, 'Name'), ' ')
  await press(button(page, 'Advanced'))
  await typeInto(field(page, 'Address'), `${accountOf('verse').baseUrl}?key=1`)
  await page.keyboard.press('Enter')
  await expect.poll(besideField(page, 'API token')).toContain('no spaces')
  await expect.poll(besideField(page, 'Name')).toContain('Enter a name')
  await expect.poll(besideField(page, 'Address')).toContain('no query')
  expect(await sandbox.control('requests')).toEqual([])
})

test('a wrong token’s error is put beside it, and what was typed is kept', async () => {
  const { page, app } = view
  await typeInto(field(page, 'Address'), accountOf('verse').baseUrl)
  await typeInto(field(page, 'API token'), 'sk_live_mistyped')
  await typeInto(field(page, 'Name'), 'Lantern')
  await page.keyboard.press('Enter')
  await expect.poll(besideField(page, 'API token')).toContain('VERSE refused the token')
  expect(await field(page, 'Name').inputValue()).toBe('Lantern')
  expect((await app.call('accounts.list', {})).rows).toEqual([])
  await screenshot(page, 'connect-token')
  await expectAccessible(page)
})

test('a screens token gets only the views that it can use', async () => {
  const { page, sandbox } = view
  await typeInto(field(page, 'API token'), ` ${sandbox.manifest.verseTokens.screens} `)
  await page.keyboard.press('Enter')
  await heading(page, 'Lantern is connected').waitFor()
  const found = await page.getByRole('main').innerText()
  expect(found).toMatch(/Screens.*Payouts[^]*Read and write[^]*Live/)
  expect(found).not.toContain('Campaigns')
  await screenshot(page, 'connect-done')

  await press(link(page, 'Open the console'))
  await expect.poll(textOf(region(page, 'Fleet health'))).toContain('Front counter')
  const views = await sidebar(page).getByRole('link').allInnerTexts()
  expect(views).toContain('Payouts')
  expect(views.join()).not.toMatch(/Campaigns|Wallets/)
  expect(await region(page, 'Live campaign pacing').count()).toBe(0)
})

test('an account is renamed', async () => {
  const [{ id }] = (await view.app.call('accounts.list', {})).rows
  await view.app.call('accounts.rekey', { id, credentials: accountOf('verse').credentials })
  await view.app.call('alerts.pause', { until: '2999-01-01T00:00:00Z' })
  await link(sidebar(view.page), 'Accounts').click()
  await choose('Lantern', 'Rename')
  await field(dialog(), 'Name').fill('')
  await button(dialog(), 'Rename').click()
  await expect.poll(besideField(dialog(), 'Name')).toContain('Enter a name')
  await field(dialog(), 'Name').fill('<b>Main</b>')
  await button(dialog(), 'Rename').click()
  await expect.poll(textOf(card('<b>Main</b>'))).toContain('Entered less than a day ago')

  await choose('<b>Main</b>', 'Rename')
  await field(dialog(), 'Name').fill('Main')
  await view.page.keyboard.press('Enter')
  await expect.poll(textOf(card('Main'))).toMatch(/Campaigns\s+Up to date/)
})

test('a read-only token is told apart', async () => {
  await connect('Analyst', view.sandbox.manifest.verseTokens.readOnly)
  await expect
    .poll(textOf(view.page.getByRole('main')))
    .toMatch(/is connected[^]*Read-only[^]*Live[^]*Shared with Main/)
  await screenshot(view.page, 'connect-further-token')
  await backToAccounts()
  await expect.poll(textOf(card('Analyst'))).toContain('Read-only')
  expect(await card('Main').innerText()).not.toMatch(/Read-only|Staging/)
})

test('a staging token is told apart', async () => {
  await connect('Rehearsal', view.sandbox.manifest.verseTokens.staging)
  await expect
    .poll(textOf(view.page.getByRole('main')))
    .toMatch(/is connected[^]*Read and write[^]*Staging/)
  await backToAccounts()
  await expect.poll(textOf(card('Rehearsal'))).toContain('Staging')
  await link(sidebar(view.page), 'Payouts').click()
  await expect.poll(textOf(view.page.getByRole('note'))).toContain('staging data, from Rehearsal')
})

test('a token is not connected twice', async () => {
  await connect('Again', view.sandbox.manifest.verseTokens.full)
  await expect.poll(besideField(view.page, 'API token')).toContain('already connected, as “Main”')
  await button(view.page, 'Back').click()
  await button(view.page, 'Back').click()
  await heading(view.page, 'Accounts').waitFor()
})

test('“Sync now” reports a row that could not be read, in the CSV too', async () => {
  const body = { data: [{ id: 'pay_odd', amount: 'plenty' }] }
  const fault = { service: 'verse', path: '^/v1/payouts$', kind: 'body', body, times: -1 }
  await view.sandbox.control('faults/add', fault)
  await button(card('Rehearsal'), 'Sync now').click()
  await expect.poll(textOf(card('Rehearsal'))).toMatch(/Payouts\s+1 row skipped[^]*pay_odd/)
  expect(await savedBy(button(view.page, 'Export CSV'))).toMatch(
    /Rehearsal,Payouts,1 row skipped,.*pay_odd/,
  )
  await view.sandbox.control('faults/clear')
})

test('a list that is cut short says so, and the connection check says why', async () => {
  const { page, sandbox } = view
  const data = Array.from({ length: 20 }, (_, index) => ({ id: `cre_${index}`, status: 'ready' }))
  await sandbox.control('faults/add', {
    service: 'verse',
    path: '^/v1/creatives$',
    kind: 'body',
    body: { data },
    times: -1,
  })
  await button(card('Rehearsal'), 'Sync now').click()
  await expect.poll(textOf(card('Rehearsal'))).toMatch(/Creatives\s+Incomplete/)
  await button(card('Rehearsal'), 'Check this connection').click()
  await expect.poll(textOf(dialog())).toMatch(/Broken\s+A list gives a cursor[^]*Held[^]*Not seen/)
  await screenshot(page, 'connection-check')
  await expectAccessible(page)
  await button(dialog(), 'Show report').click()
  await expect.poll(textOf(dialog())).toContain('200 {data: [{id: text, status: text}]}')
  await screenshot(page, 'connection-report')
  await page.keyboard.press('Escape')

  await link(sidebar(page), 'Creatives').click()
  await expect
    .poll(textOf(page.getByRole('main')))
    .toMatch(/may be incomplete[^]*looks like a full page/)
  await screenshot(page, 'incomplete-list')
  await sandbox.control('faults/clear')
  await link(sidebar(page), 'Accounts').click()
})

test('a revoked token is replaced, but not by a wrong or a staging one', async () => {
  const { page, sandbox } = view
  const tokens = sandbox.manifest.verseTokens
  await sandbox.control('tokens/revoke', { token: tokens.full })
  await button(card('Main'), 'Sync now').click()
  await expect.poll(textOf(card('Main'))).toContain('Token refused')
  await screenshot(page, 'accounts')
  await expectAccessible(page)

  async function replaceWith(token: string) {
    await field(dialog(), 'API token').fill(token)
    await button(dialog(), 'Replace').click()
  }
  await choose('Rehearsal', 'Remove')
  await button(dialog(), 'Remove').click()
  await card('Rehearsal').waitFor({ state: 'detached' })

  await button(card('Main'), 'Replace token').click()
  await replaceWith('sk_live_mistyped')
  await expect.poll(besideField(dialog(), 'API token')).toContain('refused the token')
  await expectAccessible(page)
  await replaceWith(tokens.staging)
  await expect.poll(besideField(dialog(), 'API token')).toContain('this token is for staging')
  await replaceWith(tokens.ads)
  await expect.poll(textOf(card('Main'))).toMatch(/Can see\s+Campaigns, Creatives, Audit\n/)
  expect(await card('Main').innerText()).not.toContain('Token refused')
  await expect.poll(textOf(card('Main'))).toMatch(/Campaigns\s+Up to date/)
})

test('removal says what it affects, and takes the account’s data and views with it', async () => {
  const { page, app } = view
  await choose('Analyst', 'Remove')
  await expect
    .poll(textOf(dialog()))
    .toMatch(/forgets its token.*screens[^]*stays connected[^]*Nothing changes at VERSE/)
  await screenshot(page, 'remove-token')
  await expectAccessible(page)
  await button(dialog(), 'Cancel').click()
  await dialog().waitFor({ state: 'detached' })
  await link(sidebar(page), 'Payouts').waitFor()

  const { id } = (await app.call('accounts.list', {})).rows.find((row) => row.label === 'Analyst')!
  expect((await app.call('screens.list', { accountId: id })).total).toBe(6)
  await choose('Analyst', 'Remove')
  await button(dialog(), 'Remove').click()
  await link(sidebar(page), 'Payouts').waitFor({ state: 'detached' })
  expect((await app.call('screens.list', {})).total).toBe(0)

  const [{ accountId, id: campaignId }] = (await app.call('campaigns.list', {})).rows
  await app.call('guards.saveCap', { accountId, id: campaignId, amount: '500' })
  await choose('Main', 'Remove')
  await expect.poll(textOf(dialog())).toContain('Deleted with it, for good: 1 spend cap')
  await screenshot(page, 'remove-account')
  await button(dialog(), 'Cancel').click()
  await dialog().waitFor({ state: 'detached' })
})

test('a token whose workspace cannot be told replaces another only once that is confirmed', async () => {
  const { page, sandbox } = view
  const tokens = sandbox.manifest.verseTokens
  await sandbox.control('dialect/set', { service: 'verse', traits: { me: 'empty' } })
  await sandbox.control('tokens/revoke', { token: tokens.ads })
  await choose('Main', 'Replace token')
  await field(dialog(), 'API token').fill(tokens.screens)
  await button(dialog(), 'Replace').click()
  await expect.poll(textOf(dialog())).toContain('nothing shows that this token is for the same')
  await dialog().getByRole('checkbox').check()
  await screenshot(page, 'replace-unsure')
  await button(dialog(), 'Replace').click()
  await expect.poll(textOf(card('Main'))).toMatch(/Can see\s+Screens/)
})

test('Block Lottos is connected with no token', async () => {
  const { page } = view
  await startConnecting(/^Block Lottos/)
  await button(page, 'Advanced').click()
  await field(page, 'Address').fill(accountOf('blocklottos').baseUrl)
  expect(await field(page, 'API token').count()).toBe(0)
  await button(page, 'Connect').click()
  await heading(page, 'Block Lottos is connected').waitFor()
  await link(page, 'Open the console').click()
  await expect.poll(textOf(region(page, 'Latest banners'))).toContain('No banners yet')
  await link(sidebar(page), 'Wallets').waitFor()
})

test('AdswedMedia is connected with two keys, and leads on to its postback URL', async () => {
  const { page } = view
  const { baseUrl, credentials } = accountOf('adswed')
  await startConnecting(/^AdswedMedia/)
  await button(page, 'Advanced').click()
  await field(page, 'Address').fill(baseUrl)
  await field(page, 'Public Key').fill(credentials.siteKey!)
  await button(page, 'Connect').click()
  await expect.poll(besideField(page, 'Secret Key')).toMatch(/Enter|Paste/)
  await field(page, 'Secret Key').fill(credentials.siteSecret!)
  await button(page, 'Connect').click()
  await heading(page, 'AdswedMedia is connected').waitFor()
  expect(await page.getByRole('main').innerText()).not.toContain('Environment')
  await link(page, 'Set up the postback URL').click()
  await heading(page, 'Integration').waitFor()
})
