import { expect, test } from 'vitest'
import { expectAccessible } from '../support/axe.ts'
import { screenshot, setUpView } from '../support/browser.ts'
import {
  button,
  field,
  heading,
  link,
  openTab,
  region,
  savedBy,
  sees,
  sidebar,
  textOf,
} from '../support/clicks.ts'
import { expectListFits, NARROW } from '../support/fits.ts'
import { press, runFromPalette, typeInto } from '../support/keyboard.ts'
import { signed } from './site.ts'

const MARKUP = '<img src=x onerror=alert(1)>'
const view = setUpView({ with: ['adswed'], sandbox: { screens: 1, campaigns: 1, clients: 1 } })

test('a publisher reads revenue, finds an offer, reviews postbacks and integrates', async () => {
  const { page, sandbox, app, accountId } = view
  const go = (name: string) => link(sidebar(page), name).click()

  const table = textOf(page.getByRole('table'))

  await page.setViewportSize(NARROW)
  await page.getByRole('figure', { name: 'Offerwall revenue by day' }).waitFor()
  await screenshot(page, 'offerwall-overview')
  await link(page, 'Set up the postback URL').waitFor()
  expect(await region(page, 'Money this month').count()).toBe(0)
  await go('Offerwall')
  await page.getByRole('figure', { name: 'Revenue by day', exact: true }).waitFor()
  await expect
    .poll(textOf(page.getByRole('group', { name: 'Revenue', exact: true })))
    .toMatch(/\$[\d,]+\.\d\d/)
  await screenshot(page, 'offerwall-report')
  await app.call('accounts.rename', { id: accountId, label: 'AdswedMedia' })
  await sandbox.control('faults/add', { service: 'adswed', kind: 'status', status: 502, times: -1 })
  await button(page, 'Refresh').click()
  await sees(page, 'Sync failing')
  expect(await page.getByRole('alert').first().innerText()).toMatch(
    /^AdswedMedia is having trouble/,
  )
  await sandbox.control('faults/clear')
  await button(page, 'Refresh').click()
  await page.getByText('Sync failing').waitFor({ state: 'detached' })
  await page.getByText('By offer').click()
  await expect.poll(table).toContain('Harbour Tycoon')
  await screenshot(page, 'offerwall-by-offer')
  expect(await savedBy(button(page, 'Export CSV'))).toContain('Harbour Tycoon')

  await sandbox.control('adswed/edit-offer', { id: 1001, name: MARKUP, cents: 240 })
  await go('Offers')
  await page.locator('td img[src^="data:image/png"]').first().waitFor()
  await screenshot(page, 'offerwall-offers')
  await button(page, 'Refresh').click()
  await field(page, 'Search offers').fill('onerror')
  await expect.poll(table).toContain(MARKUP)

  await go('Integration')
  const setUp = region(page, 'Postback URL')
  await setUp.getByText('AdswedMedia cannot reach this').waitFor()
  await field(setUp, 'Public URL').fill(app.ingress)
  await button(setUp, 'Save').click()
  await setUp.getByText('AdswedMedia cannot reach this').waitFor({ state: 'detached' })
  const postbackUrl = await setUp.getByText(`/adswed/${accountId}`).innerText()
  await sandbox.control('adswed/configure', { postbackUrl })
  await button(page, 'Send a test postback').click()
  await page.getByText('The test arrived and was verified').waitFor()
  await field(page, 'Button text').fill('Earn "more"]')
  await openTab(page, 'WordPress')
  await page.getByText('button_text="Earn &#34;more&#34;&#93;"').waitFor()
  await screenshot(page, 'offerwall-integration')
  await button(page, 'Start session').click()
  await region(page, 'SDK tester').getByText('coins').waitFor()
  await sandbox.control('adswed/complete', { subId: 'test-user', offerId: 1001 })
  await button(page, 'Poll rewards').click()
  await page.getByText(`240 for ${MARKUP}`).waitFor()
  await button(page, 'Preview banners').click()
  await page.getByRole('img', { name: 'Banner 42' }).click()
  await region(page, 'Platform plugins').scrollIntoViewIfNeeded()
  await screenshot(page, 'offerwall-testers')

  await sandbox.control('adswed/repeat', { change: { payout: '9.00' } })
  await sandbox.control('adswed/repeat', { change: { reward: '-1' } })
  await go('Postbacks')
  await expect.poll(table).toContain(MARKUP)
  await expectListFits(page)
  await screenshot(page, 'offerwall-postbacks')
  await openTab(page, 'Refused')
  await expect.poll(table).toContain('Its reward is negative')
  await openTab(page, 'Review')
  await page.getByText('Its signature was already used').click()
  await region(page, 'Related credit').waitFor()
  expect(await page.locator('mark').allInnerTexts()).toEqual(['$9.00', '$2.40'])
  await expectAccessible(page)
  await screenshot(page, 'offerwall-review')
  await button(page, 'Apply').click()
  await button(page.getByRole('dialog'), 'Apply').click()
  await page.getByText('Nothing to review').waitFor()
  await openTab(page, 'Balances')
  await field(page, 'Search users').fill('test')
  await expect.poll(table).toMatch(/test-user.*\s240\s+0\s+240/)
  await app.call('accounts.sync', { id: accountId, topics: ['offerwall'] })
  await openTab(page, 'Reconciliation')
  await expect.poll(table).toMatch(/Amounts differ[^]*\s\$6\.60/)
  await expectListFits(page)
  await screenshot(page, 'offerwall-reconciliation')

  const unmatched = new URLSearchParams(
    signed('early-user', 'before-set-up', '50', { status: '2' }),
  )
  await fetch(`${postbackUrl}?${unmatched.toString()}`)
  await openTab(page, 'Received')
  await page.getByRole('row', { name: /early-user.*Unmatched/ }).click()
  await sees(page, 'No credit to charge back')
  await screenshot(page, 'offerwall-unmatched')

  const requests = await sandbox.control('requests')
  expect(requests.filter(({ path }) => /click|impression/.test(path))).toEqual([])
})

async function creditAndChargeBack(subId: string) {
  const { sandbox, app, accountId } = view
  await sandbox.control('adswed/configure', { postbackUrl: `${app.ingress}/adswed/${accountId}` })
  await sandbox.control('adswed/edit-offer', { id: 1001, cents: 240 })
  await sandbox.control('adswed/complete', { subId, offerId: 1001 })
  await sandbox.control('adswed/charge-back')
  await app.call('accounts.sync', { id: accountId, topics: ['offerwall'] })
}

test('a chargeback is traced from its user’s balance by keyboard alone', async () => {
  const { page } = view
  const subId = 'team/ana #1?'
  await creditAndChargeBack(subId)

  await runFromPalette(page, 'Look up a user')
  await field(page, 'Search users').waitFor()
  await typeInto(field(page, 'Search users'), 'ana')
  await page.getByText('1 user', { exact: true }).waitFor()
  await press(link(page, subId))
  await heading(page, subId).waitFor()
  const row = page.getByRole('row', { name: /Charged back −240 −\$2\.40/ })
  await row.waitFor()
  expect(await page.getByRole('group', { name: 'Balance' }).innerText()).toMatch(/\s0\s/)
  await expectAccessible(page)
  await screenshot(page, 'offerwall-user')
  await press(row.getByRole('link'))
  await region(page, 'Related credit').waitFor()
})

test('the ledger and the alerts offer only what a publisher can have', async () => {
  const { page } = view
  await creditAndChargeBack('bo')
  await link(sidebar(page), 'Ledger').waitFor()
  expect(await sidebar(page).innerText()).not.toMatch(/Wallets|Payments/)
  await link(sidebar(page), 'Ledger').click()
  const headings = region(page, 'Totals').getByRole('columnheader')
  await expect.poll(() => headings.allInnerTexts()).toEqual(['Currency', 'Income'])
  await page.getByRole('tab', { name: 'Entries' }).click()
  await page.getByRole('combobox', { name: 'Category' }).click()
  await expect.poll(textOf(page.getByRole('option'))).toBe('Offerwall revenue\nChargeback')
  await expectListFits(page)

  await runFromPalette(page, 'Alert settings')
  await field(page, 'Chargebacks rising').waitFor()
  expect(await page.getByRole('table').innerText()).not.toMatch(/gas|Guard|Payment/)
})
