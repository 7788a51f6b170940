import { expect, test } from 'vitest'
import { HOUR } from '../../src/shared/time.ts'
import { expectAccessible } from '../support/axe.ts'
import { screenshot, setUpView } from '../support/browser.ts'
import { link, openTab, sidebar } from '../support/clicks.ts'
import { runFromPalette } from '../support/keyboard.ts'
import { venueViews } from '../support/venue-views.ts'

const view = setUpView({ path: '/campaigns' })
const { button, field, see, books, choose } = venueViews(view)

test('a cap and a schedule are set from their subjects’ pages, a switch is undone, and trouble shows', async () => {
  const { page, app, accountId, sandbox } = view
  await link(page, 'Morning flat white').click()
  await link(page, 'Set a cap').click()
  await button('Cancel').click()
  await link(page, 'Set a cap').click()
  await field('Most to spend in a day').fill('£4,000')
  await expectAccessible(page)
  await button('Save cap').click()
  await see('Guards act only while Placard runs.')
  await see('£4,000.00 a day')
  await page.getByRole('switch', { name: 'Guard on Morning flat white' }).press('Space')
  await see(/spent today/)

  const [venue] = (await app.call('venues.list', {})).rows
  const items = [{ type: 'ad_slot' as const, weight: 1 }]
  const playlist = await app.call('playlists.create', { accountId, name: 'All day', items })
  const playing = async () =>
    (await books()).screens.filter((screen) => screen.playlist_id === playlist.id).length
  await link(sidebar(page), 'Playlists').click()
  await link(page, 'All day').click()
  await link(page, 'Add to a new schedule').waitFor()
  await screenshot(page, 'guards-playlist')
  await link(page, 'Add to a new schedule').click()
  await field('Name').fill('Menus')
  await choose('Venues', venue.name)
  await field('Name').click()
  await choose('Slot 2 playlist', 'All day')
  await page.getByLabel('Switch this schedule on').check()
  await button('Save schedule').click()
  await see(/No time zone is set/)
  await screenshot(page, 'guards-schedule')
  await expectAccessible(page)
  await app.call('venues.update', { accountId, id: venue.id, timeZone: 'Europe/London' })
  await button('Save schedule').click()
  await see(/next switch/)
  await expect.poll(playing).toBe(venue.screens)
  await screenshot(page, 'guards')
  await expectAccessible(page)

  const [screen] = (await app.call('screens.list', { venueId: venue.id })).rows
  const startAt = new Date(Date.now() + 36 * HOUR).toISOString()
  await app.call('bulk.editScreens', { screens: [screen], change: { playlistId: null }, startAt })
  await link(sidebar(page), 'Changes').click()
  await openTab(page, 'Calendar')
  await button(/Starts.*Clash/).waitFor()
  await screenshot(page, 'calendar')
  await expectAccessible(page)
  await button(/Starts.*Clash/).click()
  await see(/the schedule “Menus” will replace its playlist/)
  await screenshot(page, 'calendar-entry')
  await button('Cancel the change').click()
  await expect.poll(() => button(/Clash/).count()).toBe(0)
  await button(/Weekly/)
    .first()
    .click()
  await link(page, 'Edit').click()
  await expect.poll(() => field('Name').inputValue()).toBe('Menus')
  await button('Cancel').click()

  await link(page, 'Log and undo').click()
  await see('Kept for 90 days')
  await button('Undo').waitFor()
  await screenshot(page, 'guards-log')
  await button('Undo').click()
  await expect.poll(playing).toBe(0)

  const [cap] = (await app.call('guards.list', {})).caps
  const [{ baseUrl, credentials }] = sandbox.manifest.accounts
  await fetch(`${baseUrl}/campaigns/${cap.id}`, {
    method: 'PATCH',
    headers: { authorization: `Bearer ${credentials.token}`, 'content-type': 'application/json' },
    body: JSON.stringify({ status: 'paused' }),
  })
  await app.call('accounts.sync', { id: accountId, topics: ['campaigns'] })
  await app.call('guards.check', {})
  const refusal = { service: 'verse', method: 'PATCH', kind: 'status', status: 422, times: -1 }
  await sandbox.control('faults/add', refusal)
  await link(sidebar(page), 'Guards').click()
  await see('Paused, not by this cap')
  await link(page, 'a schedule').click()
  await page.getByRole('switch', { name: 'Run Menus' }).press('Space')
  await see('Off')
  await page.getByRole('switch', { name: 'Run Menus' }).press('Space')
  await see(/Could not switch \d+ screens? to “All day”/)
  await screenshot(page, 'guards-problems')
  await link(page, 'Log and undo').click()
  await see('Problem')
  await screenshot(page, 'guards-log-problems')
})

test('a typed message takes over every screen in three steps, and one button ends it', async () => {
  const { page, app, accountId, sandbox } = view
  const text = 'We are closing at 4 pm <b>today</b> & tomorrow.\nPlease finish your drinks.'
  const playing = async () =>
    (await books()).screens.map((each) => [each.playlist_id, each.ad_ratio])
  const [schedule] = (await app.call('guards.list', {})).schedules
  await app.call('guards.removeSchedule', { accountId, id: schedule.id })
  await sandbox.control('faults/clear')
  const before = await playing()
  await link(sidebar(page), 'Screens').click()
  expect(await link(page, 'Take over').getAttribute('href')).toContain('/takeovers/new')
  await runFromPalette(page, 'Take over screens')
  await field('Message').fill(text)
  await button('Prepare for later').click()
  await see('VERSE is transcoding it')
  await screenshot(page, 'takeover-message')
  await expectAccessible(page)
  await button('Next').click()
  await see(/^\d+ screens in \d+ venues$/)
  await screenshot(page, 'takeover-where')
  await button('Next').click()
  await screenshot(page, 'takeover-confirm')
  await button('Take over when it is ready').click()
  await sandbox.control('creatives/transcode', { approve: true })
  await app.call('accounts.sync', { id: accountId, topics: ['creatives'] })
  await see(/<b>today<\/b>.*is on \d+ of \d+ screens \(\d+ offline\)/)
  await see('It cannot show it until it reconnects.')
  expect(new Set((await playing()).map(String)).size).toBe(1)
  await screenshot(page, 'takeover')
  await expectAccessible(page)
  await button('End and put back').click()
  await see('The takeover has ended')
  expect(await playing()).toEqual(before)
})
