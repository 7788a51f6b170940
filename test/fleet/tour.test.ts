import { expect, test } from 'vitest'
import { expectAccessible } from '../support/axe.ts'
import { screenshot, setUpView } from '../support/browser.ts'
import { savedBy, sidebar } from '../support/clicks.ts'
import { press, tabTo, typeInto } from '../support/keyboard.ts'
import { venueViews } from '../support/venue-views.ts'

const view = setUpView({ path: '/screens' })
const { button, field, see, books, sync, choose, expectProblem } = venueViews(view)

const rows = () => view.page.locator('tbody tr[aria-rowindex]')
const tick = (name) => view.page.getByRole('checkbox', { name, exact: true })
const follow = (name) => view.page.getByRole('link', { name }).first().click()
const go = (name) => sidebar(view.page).getByRole('link', { name }).click()

test('a venue gets hours and a tag, which becomes a saved filter; a screen shows its uptime', async () => {
  await follow(/Slow Pour/)
  await button('Edit venue').click()
  await view.page.getByLabel('Tags').first().fill('North')
  await view.page.keyboard.press('Enter')
  await view.page.keyboard.press('Tab')
  await view.page.getByRole('combobox', { name: 'Time zone' }).fill('London')
  await view.page.getByRole('option', { name: 'Europe/London' }).click()
  await tick('Has opening hours').check()
  await view.page.getByLabel('Monday closes').fill('09:00')
  await button('Copy Monday to every day').click()
  await screenshot(view.page, 'fleet-venue')
  await expectAccessible(view.page)
  await button('Save venue').click()
  await see('Open now')

  await follow(/All venues/)
  await choose('Tag', 'North')
  await expect.poll(() => rows().count()).toBe(4)
  await button('Saved filters').click()
  await field('Name for this filter').fill('Up north')
  await button('Save').click()
  await button('Up north').click()
  await choose('Tag', 'Any tag')
  await choose('Platform', 'Samsung Tizen')
  const tizen = (await books()).screens.filter(({ platform }) => platform === 'tizen')
  await view.page.getByRole('status').getByText(`${tizen.length} screens`).waitFor()
  await button('Saved filters').click()
  await button('Up north').click()
  await expect.poll(() => rows().count()).toBe(4)

  await rows().filter({ hasText: 'Online' }).first().click()
  await see('Online for 100%')
  await view.sandbox.control('screens/set-status', {
    ids: [view.page.url().split('/').at(-1)],
    status: 'offline',
  })
  await sync()
  await sync()
  await see('Seen offline from')
  expect(
    await savedBy(view.page.getByRole('region', { name: 'Uptime' }).getByText('Export CSV')),
  ).toMatch(/,unknown\r\n[^]*,offline\r\n/)
  await screenshot(view.page, 'fleet-uptime')
})

test('all matching screens are edited by keyboard, and a failure is retried', async () => {
  await go('Screens')
  await choose('Tag', 'Any tag')
  await see('60 screens')
  await rows().nth(0).getByRole('checkbox').check()
  await rows()
    .nth(2)
    .getByRole('checkbox')
    .click({ modifiers: ['Shift'] })
  await see('3 screens selected')
  await screenshot(view.page, 'fleet-selection')
  await button('Select all 60 matching').click()
  await see('60 screens selected')
  await rows().first().getByRole('checkbox').focus()
  await tabTo(tick('Select every screen'), 'Shift+Tab')
  await view.page.keyboard.press('Space')
  await view.page.keyboard.press('Space')
  await see('60 screens selected')
  await press(rows().first().getByRole('checkbox'), 'Space')
  await view.page.keyboard.press('e')
  await press(tick('Change the ad ratio'), 'Space')
  await press(button('Preview'))
  await expectProblem(field('Ad ratio'), /Enter a percentage/)
  await typeInto(field('Ad ratio'), '12.3')
  await screenshot(view.page, 'fleet-edit')
  await expectAccessible(view.page)
  await view.sandbox.control('faults/add', {
    service: 'verse',
    method: 'PATCH',
    kind: 'status',
    status: 422,
  })
  await view.page.keyboard.press('Enter')
  await press(button('Change 59 screens'))
  await see('58 of 59 changed, 1 failed')
  await screenshot(view.page, 'fleet-job')
  await expectAccessible(view.page)
  await press(button('Retry 1 failure'))
  await see('59 of 59 changed')
  expect((await books()).screens.filter((each) => each.ad_ratio === 0.123)).toHaveLength(59)
})

test('a change is undone, and another is dated, previewed, edited and cancelled', async () => {
  const withRatio = async () => (await books()).screens.filter((each) => each.ad_ratio === 0.123)
  const included = () => view.page.getByRole('dialog').locator('tbody').getByRole('checkbox')
  await view.app.call('screens.update', {
    ...(await view.app.call('screens.list', {})).rows.find(({ adRatio }) => adRatio === 0.123),
    adRatio: 0.9,
  })
  await button('Undo').click()
  await included().last().uncheck()
  await screenshot(view.page, 'changes-undo')
  await expectAccessible(view.page)
  await button('Undo on 57 screens').click()
  await see('57 of 58 changed, 1 skipped')
  await see('Someone has changed its ad ratio (now 90%) since')
  await screenshot(view.page, 'changes-spared')
  expect(await withRatio()).toHaveLength(1)

  await go('Screens')
  await tick('Select every screen').click()
  await button('Edit selected').click()
  await tick('Change the ad ratio').check()
  await field('Ad ratio').fill('12.3')
  await tick('Start later').check()
  await tick('Put it back afterwards').check()
  await tick('Try it at a few venues first').check()
  await field('Start at').fill('2099-05-04T06:00')
  await field('Put back at').fill('2099-05-03T06:00')
  await button('Preview').click()
  await expectProblem(field('Put back at'), /after its start/)
  await field('Put back at').fill('2099-05-11T06:00')
  await see('Placard must be running')
  await screenshot(view.page, 'changes-dates')
  await expectAccessible(view.page)
  await button('Preview').click()
  await included().last().uncheck()
  await screenshot(view.page, 'changes-preview')
  await button('Schedule for 59 screens').click()
  await see('59 screens to change')
  await button('Edit').click()
  await field('Ad ratio').fill('15')
  await field('Start at').fill('2099-05-05T07:30')
  await button('Save').click()
  await see('Start: 5 May 2099, 07:30')
  await screenshot(view.page, 'changes-upcoming')
  await go('Changes')
  await see('Starts 5 May 2099, 07:30')
  await screenshot(view.page, 'changes-list')
  await follow('Ad ratio: 15%')
  await button('Cancel the change').click()
  await see('59 cancelled')
  expect(await withRatio()).toHaveLength(1)
})

test('a file’s problems are shown, then its changes are previewed and made', async () => {
  const [{ id }] = (await books()).screens
  const upload = (text) =>
    view.page
      .locator('input[type=file]')
      .setInputFiles({ name: 'changes.csv', mimeType: 'text/csv', buffer: Buffer.from(text) })
  await go('Screens')
  await follow('Import CSV')
  await upload(`Id;Label;Ad ratio\n${id};Terrace;half`)
  await see('The ad ratio “half”')
  // Between the export and the import, someone renames the screen that the file renames.
  const lines = (await savedBy(button('Export screens to edit'))).split('\r\n')
  const { accountId, label, adRatio } = await view.app.call('screens.get', {
    accountId: view.accountId,
    id,
  })
  await view.app.call('screens.update', { accountId, id, label: 'Patio' })
  const edited = (line) => line.replace(label, 'Terrace').replace(`,${adRatio},`, ',50%,')
  await upload(lines.map((line) => (line.includes(id) ? edited(line) : line)).join('\n'))
  await view.page.getByRole('cell', { name: 'Patio', exact: true }).waitFor()
  await tick('Use the file’s values for these too').check()
  await screenshot(view.page, 'fleet-import')
  await expectAccessible(view.page)
  await button('Change 1 screen').click()
  await see('1 of 1 changed')
  expect((await books()).screens[0]).toMatchObject({ label: 'Terrace', ad_ratio: 0.5 })
})

test('campaigns are paused and given a budget together', async () => {
  const { total } = await view.app.call('campaigns.list', { status: 'live' })
  await go('Campaigns')
  await choose('Status', `Live (${total})`)
  await expect.poll(() => rows().count()).toBe(total)
  // Other dates may hide a ticked campaign, and nothing out of sight is changed.
  await tick('Select every campaign').click()
  await button('Edit selected').waitFor()
  await button(/^Scheduled in/).click()
  await button('Today').click()
  await button('Edit selected').waitFor({ state: 'hidden' })
  await button(/^Scheduled in/).click()
  await button('Any dates').click()
  await expect.poll(() => rows().count()).toBe(total)
  await tick('Select every campaign').click()
  await button('Edit selected').click()
  await tick('Pause or resume').check()
  await tick('Change the budget').check()
  await field('Budget of each campaign').fill('90000.123')
  await button('Preview').click()
  await expectProblem(field('Budget of each campaign'), /decimal/)
  await field('Budget of each campaign').fill('90,000.50')
  await screenshot(view.page, 'fleet-campaigns')
  await expectAccessible(view.page)
  await button('Preview').click()
  await button(`Change ${total} campaigns`).click()
  await see(`${total} of ${total} changed`)
  expect((await books()).campaigns.filter(({ status }) => status === 'live')).toEqual([])
  const { rows: paused } = await view.app.call('campaigns.list', { status: 'paused' })
  expect(paused.filter(({ budget }) => Number(budget.amount) === 90_000.5)).toHaveLength(total)
})

test('a large assignment becomes a job, which is followed from other pages and cancelled', async () => {
  await view.sandbox.control('faults/add', {
    service: 'verse',
    method: 'PATCH',
    kind: 'html',
    times: -1,
  })
  await go('Playlists')
  await follow('Window display')
  await button('Assign to screens').click()
  await button('Select all').click()
  await button(/^Assign to \d+ screens/).click()
  await see('goes on by itself')
  await go('Screens')
  await see('Playlist: Window display')
  await screenshot(view.page, 'fleet-bar')
  await follow('Show progress')
  await button('Cancel the rest').click()
  await button('Resume').waitFor()
  await go('Changes')
  await see('8 changes')
})
