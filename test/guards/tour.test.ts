import { expect, test } from 'vitest'
import { expectAccessible } from '../support/axe.ts'
import { screenshot, setUpView } from '../support/browser.ts'
import { link, sidebar } from '../support/clicks.ts'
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
  await page.getByLabel('Switch this guard on').check()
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
  await page.getByRole('switch', { name: 'Guard on Menus' }).press('Space')
  await see('Off')
  await page.getByRole('switch', { name: 'Guard on Menus' }).press('Space')
  await see(/Could not switch \d+ screens? to “All day”/)
  await screenshot(page, 'guards-problems')
  await link(page, 'Log and undo').click()
  await see('Problem')
  await screenshot(page, 'guards-log-problems')
})
