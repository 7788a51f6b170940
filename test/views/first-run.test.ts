import { describe, expect, test } from 'vitest'
import { PASSPHRASE, screenshot, setUpView } from '../support/browser.ts'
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

const view = setUpView({ empty: true })

describe('the sandbox', () => {
  const panel = () => view.page.getByRole('complementary', { name: 'The other side' })
  const role = (name: string) => panel().getByRole('group', { name })
  const offline = async () => (await view.app.call('screens.summary', {})).offline

  test('opens from the welcome screen, marked, with its passphrase', async () => {
    const { page, app } = view
    await heading(page, 'Welcome to Placard').waitFor()
    expect(await sidebar(page).count()).toBe(0)
    await screenshot(page, 'welcome')

    await button(page, 'Try the sandbox').click()
    // This one click starts a process, derives two keys and syncs a whole profile.
    await heading(page, 'Overview').waitFor({ timeout: 70_000 })
    const { passphrase } = await app.call('sandbox.status', {})
    await expect.poll(textOf(region(page, 'Sandbox'))).toContain(passphrase)
  })

  test('drops a screen and restores them all', async () => {
    const figure = textOf(view.page.getByRole('group', { name: 'Screens online' }))
    const before = await offline()
    await button(view.page, 'Play the other side').click()
    await button(panel(), 'Drop a screen').click()
    await expect.poll(figure).toContain(`${before + 1} offline`)
    await button(panel(), 'Restore all').click()
    await expect.poll(figure).toMatch(/\b0 offline/)
  })

  test('reviews what is pending, and says when nothing is', async () => {
    await button(role('Campaign review'), 'Approve').click()
    await expect.poll(textOf(role('Campaign review'))).toMatch(/\d campaigns? approved/)
    await expect
      .poll(textOf(view.page.getByRole('group', { name: 'Live campaigns' })))
      .toContain('0 in review')
    await button(role('Banner review'), 'Reject').click()
    await expect.poll(textOf(role('Banner review'))).toContain('No banner is waiting')
    await button(role('Human checks'), 'Have people answer').click()
    await expect.poll(textOf(role('Human checks'))).toContain('No human check is waiting')
    await screenshot(view.page, 'sandbox-people')
  })

  test('plays a device both ways, beside the pairing page', async () => {
    const { page, app } = view
    const venue = (await app.call('venues.list', {})).rows[0]!
    const paired = region(page, 'Screen paired')
    await link(sidebar(page), 'Screens').click()
    await link(page, 'Pair a screen').click()
    await page.getByRole('combobox', { name: 'Venue' }).click()
    await page.getByRole('option', { name: venue.name }).click()
    await button(page, 'Get a code').click()
    const minted = await field(page, 'Pairing code').innerText()

    await field(panel(), 'Code from the console').fill('12')
    await button(panel(), 'Enter').click()
    await expect.poll(besideField(panel(), 'Code from the console')).toContain('six digits')
    await button(panel(), 'Show a code on a device').click()
    const shown = await field(panel(), 'Code on the device').innerText()
    await screenshot(page, 'sandbox')
    await field(panel(), 'Code from the console').fill(minted)
    await button(panel(), 'Enter').click()
    await expect.poll(textOf(paired)).toContain(venue.name)

    await button(page, 'Pair another').click()
    await page.getByText('Type the device’s code').click()
    await page.getByRole('textbox', { name: 'Code on the device' }).fill(shown)
    await page.getByRole('textbox', { name: 'Label' }).fill('Porch')
    await button(page, 'Pair screen').click()
    await expect.poll(textOf(paired)).toContain('Porch')
  })

  test('leaves nothing in the real profile', async () => {
    const { page, app } = view
    await button(page, 'Leave').click()
    await heading(page, 'Welcome to Placard').waitFor()
    expect(await region(page, 'Sandbox').count()).toBe(0)
    expect(await panel().count()).toBe(0)
    expect((await app.call('vault.status', {})).state).toBe('absent')
  })
})

describe('connecting the first account', () => {
  test('sets a passphrase that is long enough and typed the same twice', async () => {
    const { page, app } = view
    await link(page, 'Connect an account').click()
    await heading(page, 'Which service do you use?').waitFor()
    await screenshot(page, 'connect-service')
    await page.getByRole('button', { name: /^VERSE/ }).click()
    await page.getByText('cannot be recovered').waitFor()

    await field(page, 'New passphrase').fill('short')
    await field(page, 'Repeat the passphrase').fill('shorter')
    await button(page, 'Set passphrase').click()
    await expect.poll(besideField(page, 'New passphrase')).toContain('Use at least 8')
    await expect.poll(besideField(page, 'Repeat the passphrase')).toContain('The two differ')
    expect((await app.call('vault.status', {})).state).toBe('absent')
    await screenshot(page, 'connect-passphrase')

    await field(page, 'New passphrase').fill(PASSPHRASE)
    await field(page, 'Repeat the passphrase').fill(PASSPHRASE)
    await button(page, 'Set passphrase').click()
    await field(page, 'API token').waitFor()
    expect((await app.call('vault.status', {})).state).toBe('unlocked')
  })

  test('names invalid fields and sends nothing', async () => {
    const { page, sandbox } = view
    const { baseUrl } = sandbox.manifest.accounts[0]
    await fillVerseForm(page, { label: ' ', token: 'two words', baseUrl: `${baseUrl}?key=1` })
    await button(page, 'Connect').click()
    await expect.poll(besideField(page, 'API token')).toContain('no spaces')
    await expect.poll(besideField(page, 'Name')).toContain('Enter a name')
    await expect.poll(besideField(page, 'Address')).toContain('no query')
    expect(await sandbox.control('requests')).toEqual([])
  })

  test('puts a wrong token’s error beside it, and keeps what was typed', async () => {
    const { page, sandbox, app } = view
    await field(page, 'Address').fill(sandbox.manifest.accounts[0].baseUrl)
    await field(page, 'Name').fill('Lantern')
    await field(page, 'API token').fill('sk_live_mistyped')
    await button(page, 'Connect').click()
    await expect.poll(besideField(page, 'API token')).toContain('VERSE refused the token')
    expect(await field(page, 'Name').inputValue()).toBe('Lantern')
    expect((await app.call('accounts.list', {})).rows).toEqual([])
    await screenshot(page, 'connect-token')
  })

  test('shows what a screens token may do, and only those views', async () => {
    const { page, sandbox } = view
    await field(page, 'API token').fill(` ${sandbox.manifest.verseTokens.screens} `)
    await button(page, 'Connect').click()
    await heading(page, 'Lantern is connected').waitFor()
    const found = await page.getByRole('main').innerText()
    expect(found).toMatch(/Screens.*Payouts[^]*Read and write[^]*Live/)
    expect(found).not.toContain('Campaigns')
    await screenshot(page, 'connect-done')

    await link(page, 'Open the console').click()
    await region(page, 'Fleet health').waitFor()
    const views = await sidebar(page).getByRole('link').allInnerTexts()
    expect(views).toContain('Payouts')
    expect(views).not.toContain('Campaigns')
    expect(await region(page, 'Live campaign pacing').count()).toBe(0)
  })
})
