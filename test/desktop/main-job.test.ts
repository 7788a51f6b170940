import type { Page } from 'playwright-core'
import { getAddress } from 'viem/utils'
import { expect } from 'vitest'
import { PASSPHRASE } from '../support/browser.ts'
import {
  button,
  chooseOption,
  field,
  figureOf,
  fillVerseForm,
  heading,
  link,
  region,
  sees,
  sidebar,
} from '../support/clicks.ts'
import { type App, startApp } from './support/app.ts'
import { setUpDesktop } from './support/desktop.ts'
import { desktopTest } from './support/runtime.ts'

// One operator's first day, in order. This VERSE does only what the vendor's page shows.
// `npm run try-deb` runs the same file on the installed program.
const desktop = setUpDesktop({ dialect: 'documented', screens: 3, campaigns: 4, clients: 1 })
let app: App
let page: Page

const atVerse = async () => (await desktop.sandbox.control('state')).verse
const till = async () => (await atVerse()).screens.find(({ label }) => label === 'Till')
const goTo = (name: string) => link(sidebar(page), name).click()

async function start() {
  app = startApp(desktop.session)
  page = await app.page()
}

desktopTest('a token is connected', async () => {
  const { accounts, verseTokens } = desktop.sandbox.manifest
  const baseUrl = accounts.find(({ service }) => service === 'verse')!.baseUrl!
  await start()
  await link(page, 'Connect an account').click()
  await page.getByRole('button', { name: /^VERSE/ }).click()
  await field(page, 'New passphrase').fill(PASSPHRASE)
  await field(page, 'Repeat the passphrase').fill(PASSPHRASE)
  await page.keyboard.press('Enter')
  await fillVerseForm(page, { label: 'Our venues', token: verseTokens.full, baseUrl })
  await button(page, 'Connect').click()
  await link(page, 'Open the console').click()
  await goTo('Screens')
  await sees(page, (await atVerse()).screens[0].label)
  expect(await desktop.call('screens.list', {})).toMatchObject({ total: 3 })
})

desktopTest('after a restart the keychain opens the token, with no passphrase', async () => {
  await desktop.chooseInTray(/^Quit Placard$/)
  expect(await app.exited).toBe(0)
  await start()
  await goTo('Screens')
  const [{ id }] = (await desktop.call('accounts.list', {})).rows
  const asked = async () => (await desktop.sandbox.control('requests')).length
  const before = await asked()
  await desktop.call('accounts.sync', { id, topics: ['screens'] })
  expect(await asked()).toBeGreaterThan(before)
  expect(await desktop.call('vault.status', {})).toMatchObject({
    state: 'unlocked',
    keychain: true,
  })
})

desktopTest('a screen is paired', async () => {
  const { code } = await desktop.sandbox.control('device/show-code')
  await link(page, 'Pair a screen').click()
  await page.getByRole('radio', { checked: true }).press('ArrowRight')
  await button(page, 'New venue? Enter its id').click()
  await field(page, 'Venue id').fill('ven_corner')
  await field(page, 'Label').fill('Till')
  await field(page, 'Code on the device').fill(code)
  await page.keyboard.press('Enter')
  await link(region(page, 'Screen paired'), 'Set up this screen').click()
  expect(await till()).toMatchObject({ venue_id: 'ven_corner' })
})

desktopTest('a playlist is assigned to it', async () => {
  const [playlist] = (await atVerse()).playlists
  await chooseOption(page, 'Playlist', playlist.name)
  await button(page, 'Save changes').click()
  await expect.poll(till).toMatchObject({ playlist_id: playlist.id })
  await desktop.session.screenshot('assigned')
})

desktopTest('a campaign is paused', async () => {
  const { id, name } = (await atVerse()).campaigns.find(({ status }) => status === 'live')
  await goTo('Campaigns')
  await link(page, name).click()
  await button(page, 'Pause').click()
  await button(page, 'Resume').waitFor()
  expect((await atVerse()).campaigns).toContainEqual(
    expect.objectContaining({ id, status: 'paused' }),
  )
})

desktopTest('a payout is read', async () => {
  const { id, amount } = (await atVerse()).payouts.find(({ status }) => status === 'paid')
  const pounds = new Intl.NumberFormat('en-GB', { style: 'currency', currency: 'GBP' })
  await goTo('Payouts')
  await page.getByRole('row').filter({ hasText: id }).click()
  await expect.poll(figureOf(page, 'Payout')).toContain(pounds.format(amount.value))
})

desktopTest('a dropped screen gives a native notification, whose click opens it', async () => {
  const { id, label } = (await atVerse()).screens.find(({ status }) => status === 'online')
  await goTo('Screens')
  await desktop.closeNotifications()
  await desktop.sandbox.control('screens/set-status', { ids: [id], status: 'offline' })
  await button(page, 'Refresh').click()
  await desktop.notification(new RegExp(`^${RegExp.escape(label)} is offline$`))
  await desktop.session.screenshot('notification')
  await desktop.clickNotification()
  await heading(page, label).waitFor()
  expect(page.url()).toMatch(new RegExp(`#/screens/\\w+/${id}$`))
})

desktopTest('a payment is signed, and lands on the chain once', async () => {
  const { sandbox, call } = desktop
  const to = getAddress(`0x${'b2'.repeat(20)}`)
  const wallet = { ...sandbox.manifest.wallets[0], passphrase: PASSPHRASE }
  await call('networks.configure', {
    network: 'polygon',
    rpcUrls: [sandbox.manifest.networks.polygon],
  })
  const { id } = await call('wallets.import', wallet)

  await page.evaluate(`location.hash = '/payments/send/${id}'`)
  await page.getByLabel('To address').fill(to)
  await page.getByRole('textbox', { name: 'Amount' }).fill('12.50')
  await button(page, 'Review').click()
  await field(page, 'Passphrase').fill(PASSPHRASE)
  await page.getByRole('checkbox', { name: /I trust/ }).check()
  await desktop.session.screenshot('approval')
  await page.getByRole('button', { name: /12\.50 USDC/ }).click()
  await sees(page, 'The transfer is in a block')
  expect(await sandbox.usdcBalance('polygon', to, 'issued')).toBe(12_500_000n)

  await desktop.chooseInTray(/^Quit Placard$/)
  expect(await app.exited).toBe(0)
})
