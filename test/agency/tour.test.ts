import { expect, test } from 'vitest'
import { expectAccessible } from '../support/axe.ts'
import { screenshot, setUpView } from '../support/browser.ts'
import {
  button,
  field,
  heading,
  link,
  region,
  savedBy,
  sidebar,
  textOf,
} from '../support/clicks.ts'
import { expectListFits, NARROW } from '../support/fits.ts'

const view = setUpView({ sandbox: { screens: 2 } })
const go = (name) => link(sidebar(view.page), name).click()
const table = (name) => textOf(view.page.getByRole('table', { name }))
const switcher = () => sidebar(view.page).getByRole('combobox', { name: 'Client' })

async function switchTo(name) {
  await switcher().click()
  await switcher().fill(name.slice(0, 5))
  await view.page.getByRole('option', { name }).click()
}

test('an agency creates, edits and switches clients, and reads its spend and invoices', async () => {
  const { page, app, sandbox } = view
  const { id } = await app.call('accounts.add', await sandbox.control('agency/account'))
  await app.call('accounts.sync', { id })

  await page.setViewportSize(NARROW)
  await go('Clients')
  await button(page, 'New client').click()
  await button(page, 'Create client').click()
  await page.getByText('Enter a name.').waitFor()
  await expectAccessible(page)
  await field(page, 'Name').fill('Zinc Bar')
  await button(page, 'Create client').click()
  await page.getByRole('dialog').waitFor({ state: 'detached' })
  await button(page, 'Edit Zinc Bar').click()
  await field(page, 'Name').fill('Zinc & Co')
  await button(page, 'Save').click()
  await expect.poll(table('client list')).toContain('Zinc & Co')
  expect(await table('client list')()).toContain('22.0%')
  await screenshot(page, 'agency-clients')
  await expectListFits(page)

  const { rows } = await app.call('clients.list', {})
  const data = rows.filter(({ name }) => name !== 'Zinc & Co').map(({ id, name }) => ({ id, name }))
  const path = '/agency/clients$'
  await sandbox.control('faults/add', {
    service: 'verse',
    kind: 'body',
    path,
    body: { data },
    times: -1,
  })
  await app.call('accounts.sync', { id, topics: ['clients'] })
  await button(page, 'Forget Zinc & Co').waitFor()
  await screenshot(page, 'agency-former-clients')
  await button(page, 'Forget Zinc & Co').click()
  await button(page.getByRole('dialog'), 'Forget').click()
  await region(page, 'No longer listed by VERSE').waitFor({ state: 'detached' })
  await expect(app.call('clients.forget', rows[0])).rejects.toMatchObject({ code: 'not_found' })
  await sandbox.control('faults/clear')
  await app.call('accounts.sync', { id })

  await go('Campaigns')
  await expect.poll(table('campaign list')).toMatch(/^(?=[^]*Harbour Roasters)[^]*Lantern Group/)
  await screenshot(page, 'agency-campaigns')
  await expectListFits(page)
  await switchTo('Harbour Roasters')
  await expect
    .poll(table('campaign list'))
    .toMatch(/^(?![^]*(Ironworks|Lantern))[^]*Harbour Roasters/)

  await link(page, 'New campaign').click()
  await field(page, 'Name').fill('Typed for Harbour')
  await switchTo('Ironworks Gym')
  await expect.poll(() => switcher().inputValue()).toBe('Ironworks Gym')
  expect(await page.getByRole('main').getByRole('combobox', { name: 'Account' }).inputValue()).toBe(
    'Harbour Roasters',
  )
  expect(await field(page, 'Name').inputValue()).toBe('Typed for Harbour')

  await go('Invoices')
  await expect.poll(table('invoice list')).toMatch(/^(?![^]*(Harbour|Lantern))[^]*Ironworks Gym/)
  expect(await savedBy(page.getByRole('button', { name: /^PDF of/ }).first())).toMatch(
    /^%PDF[^]*Ironworks Gym/,
  )
  await switchTo('All clients')
  await expect.poll(table('invoice list')).toContain('Harbour Roasters')
  await screenshot(page, 'agency-invoices')
  await expectListFits(page)

  for (const [name, noun] of [
    ['Creatives', 'creative'],
    ['Audit log', 'change'],
  ]) {
    await go(name)
    await expect.poll(table(`${noun} list`)).toContain('Account')
    await expectListFits(page)
  }

  await page.keyboard.press('ControlOrMeta+k')
  await page.getByRole('dialog').getByRole('textbox').fill('Gift cards')
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /Gift cards.*Juniper Kitchen/ })
    .click()
  await expect.poll(textOf(region(page, 'Details'))).toContain('Juniper Kitchen')

  await go('Client spend')
  await expect.poll(table('Spend by client')).toContain('Juniper Kitchen')
  await page.getByRole('radiogroup').getByText('Campaign').click()
  await expect.poll(table('Spend by campaign')).toContain('Morning flat white')
  expect(await savedBy(button(page, 'Export CSV'))).toMatch(/Gift cards,cmp_\w+,Harbour Roasters/)
  await screenshot(page, 'agency-spend')
})

test('a refused token is one banner and one card', async () => {
  const { page, app, sandbox } = view
  await sandbox.control('tokens/revoke', { token: sandbox.manifest.verseTokens.agency })
  const { rows } = await app.call('accounts.list', {})
  await Promise.allSettled(
    rows.map(({ id }) => app.call('accounts.sync', { id, topics: ['campaigns'] })),
  )
  await go('Campaigns')
  await heading(page, 'Campaigns').waitFor()
  const banners = page.getByRole('main').getByRole('alert')
  await expect
    .poll(() => banners.allInnerTexts())
    .toEqual([expect.stringContaining('Northlight Media: VERSE refused')])
  await go('Accounts')
  await expect.poll(textOf(region(page, 'Northlight Media'))).toContain('7 not syncing')
  expect(await page.getByRole('main').getByRole('region').count()).toBe(2)
  await screenshot(page, 'agency-accounts')
})
