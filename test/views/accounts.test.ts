import { expect, test } from 'vitest'
import { screenshot, setUpView } from '../support/browser.ts'
import {
  besideField,
  button,
  field,
  fillVerseForm,
  heading,
  link,
  region,
  sidebar,
  textOf,
} from '../support/clicks.ts'

const view = setUpView({
  path: '/accounts',
  with: ['verse', 'blocklottos'],
  sandbox: { screens: 6, campaigns: 6 },
})
const card = (label: string) => region(view.page, label)
const dialog = () => view.page.getByRole('dialog')

async function connect(label: string, token: string) {
  const { page, sandbox } = view
  await link(sidebar(page), 'Accounts').click()
  await link(page, 'Connect an account').click()
  await page.getByRole('button', { name: /^VERSE/ }).click()
  await fillVerseForm(page, { label, token, baseUrl: sandbox.manifest.accounts[0].baseUrl })
  await button(page, 'Connect').click()
}

async function backToAccounts() {
  await link(view.page, 'Open the console').click()
  await link(sidebar(view.page), 'Accounts').click()
}

async function choose(label: string, action: string) {
  await button(card(label), 'More actions').click()
  await view.page.getByRole('menuitem', { name: action }).click()
}

test('an account is renamed', async () => {
  await choose(view.sandbox.manifest.accounts[0].label, 'Rename')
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
    .toMatch(/is connected[^]*Read-only[^]*Live/)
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

test('“Sync now” reports a row that could not be read', async () => {
  const body = { data: [{ id: 'pay_odd', amount: 'plenty' }] }
  const fault = { service: 'verse', path: '^/v1/payouts$', kind: 'body', body, times: -1 }
  await view.sandbox.control('faults/add', fault)
  await button(card('Rehearsal'), 'Sync now').click()
  await expect.poll(textOf(card('Rehearsal'))).toMatch(/Payouts\s+1 row skipped[^]*pay_odd/)
  await view.sandbox.control('faults/clear')
})

test('a revoked token is replaced, but not by a wrong or a staging one', async () => {
  const { page, sandbox } = view
  const tokens = sandbox.manifest.verseTokens
  await sandbox.control('tokens/revoke', { token: tokens.full })
  await button(card('Main'), 'Sync now').click()
  await expect.poll(textOf(card('Main'))).toContain('Token refused')
  await screenshot(page, 'accounts')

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
  await replaceWith(tokens.staging)
  await expect.poll(besideField(dialog(), 'API token')).toContain('this token is for staging')
  await replaceWith(tokens.ads)
  await expect.poll(textOf(card('Main'))).not.toMatch(/Token refused|Screens/)
  await expect.poll(textOf(card('Main'))).toMatch(/Campaigns\s+Up to date/)
})

test('removal says what it affects, and takes the account’s data and views with it', async () => {
  const { page, app } = view
  await choose('Analyst', 'Remove')
  await expect
    .poll(textOf(dialog()))
    .toMatch(/forgets its token.*screens.*Nothing changes at VERSE/)
  await button(dialog(), 'Cancel').click()
  await dialog().waitFor({ state: 'detached' })
  await link(sidebar(page), 'Payouts').waitFor()

  const { id } = (await app.call('accounts.list', {})).rows.find((row) => row.label === 'Analyst')!
  expect((await app.call('screens.list', { accountId: id })).total).toBe(6)
  await choose('Analyst', 'Remove')
  await button(dialog(), 'Remove').click()
  await link(sidebar(page), 'Payouts').waitFor({ state: 'detached' })
  expect((await app.call('screens.list', { accountId: id })).total).toBe(0)
})

test('Block Lottos is connected with no token', async () => {
  const { page, sandbox } = view
  const { label, baseUrl } = sandbox.manifest.accounts[1]
  await choose(label, 'Remove')
  await button(dialog(), 'Remove').click()
  await card(label).waitFor({ state: 'detached' })

  await link(page, 'Connect an account').click()
  await page.getByRole('button', { name: /^Block Lottos/ }).click()
  await button(page, 'Advanced').click()
  await field(page, 'Address').fill(baseUrl)
  expect(await field(page, 'API token').count()).toBe(0)
  await button(page, 'Connect').click()
  await heading(page, 'Block Lottos is connected').waitFor()
  await link(page, 'Open the console').click()
  await expect.poll(textOf(region(page, 'Latest banners'))).toContain('No banners yet')
})
