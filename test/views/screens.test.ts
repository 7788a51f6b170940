import { expect, test } from 'vitest'
import { pathTo } from '../../src/shared/paths.ts'
import { expectAccessible } from '../support/axe.ts'
import { screenshot, setUpView } from '../support/browser.ts'
import { venueViews } from '../support/venue-views.ts'

const view = setUpView({ path: '/screens' })
const { button, field, see, books, writes, sync, choose, expectProblem, elsewhere, makeReadOnly } =
  venueViews(view)

const rows = () => view.page.locator('tbody tr[aria-rowindex]')
const venues = () => view.page.getByRole('navigation', { name: 'Venues' })
const screenAtVerse = async (id: string) =>
  (await books()).screens.find((each: { id: string }) => each.id === id)

async function openScreen(search: string) {
  const [screen] = (await view.app.call('screens.list', { search })).rows
  await view.open(pathTo('screens', screen!))
  return screen!
}

test('the fleet can be searched, sorted and filtered, and follows a screen that drops', async () => {
  await see('60 screens')
  await screenshot(view.page, 'screens')
  await view.page.getByRole('searchbox').fill('ironworks')
  await expect.poll(() => rows().count()).toBe(7)
  await button('Screen').click()
  await expect.poll(() => rows().first().innerText()).toContain('Cardio wall')
  await rows().first().click()
  await see('Screen id')
  await view.page.goBack()
  await expect.poll(() => rows().count()).toBe(7)

  await view.open('/screens/offline')
  const offline = (await books()).screens.filter(
    ({ status }: { status: string }) => status === 'offline',
  ).length
  await expect.poll(() => rows().count()).toBe(offline)
  await view.sandbox.control('screens/set-status', { count: 1, status: 'offline' })
  await button('Refresh').click()
  await expect.poll(() => rows().count()).toBe(offline + 1)
  await venues()
    .getByText(`${offline + 1} of 60 offline`)
    .waitFor()
  await choose('Status', 'Paired idle')
  await expect
    .poll(() => rows().allInnerTexts())
    .toEqual([expect.stringMatching(/Paired idle\s+Never/)])
})

test('a venue can be picked and named without telling VERSE', async () => {
  await view.open('/screens/offline')
  await choose('Status', 'Any status')
  await field('Find a venue').fill('slow')
  await venues()
    .getByRole('link', { name: /Slow Pour/ })
    .click()
  await expect.poll(() => rows().count()).toBe(4)
  const before = await writes()
  await button('Edit venue').click()
  await field('Name').fill(' ')
  await button('Save venue').click()
  await expectProblem(field('Name'), /Enter a name/)
  await field('Name').fill('Slow Pour <Leeds>')
  await button('Save venue').click()
  await view.page.getByRole('dialog').waitFor({ state: 'hidden' })
  await view.page.reload()
  await view.page.getByRole('heading', { name: 'Slow Pour <Leeds>' }).waitFor()
  await expect.poll(() => rows().count()).toBe(4)
  expect(await writes()).toBe(before)
})

test('every field of a screen can be changed, and an invalid one sends nothing', async () => {
  const { id } = await openScreen('Cardio wall')
  const before = await writes()
  await field('Label').fill('')
  await field('Ad ratio').fill('140')
  await button('Save changes').click()
  await expectProblem(field('Label'), /Enter a label/)
  await expectProblem(field('Ad ratio'), /0% to 100%/)
  await screenshot(view.page, 'screen')
  await expectAccessible(view.page)
  expect(await writes()).toBe(before)

  await field('Label').fill('Rowing wall')
  await field('Ad ratio').fill('35%')
  await choose('Venue', 'The Tin Heron, Bristol')
  await choose('Playlist', 'Venue default')
  await button('Save changes').click()
  await see('Screen saved')
  const [venue] = (await view.app.call('venues.list', { search: 'Tin Heron' })).rows
  expect(await screenAtVerse(id)).toMatchObject({
    label: 'Rowing wall',
    ad_ratio: 0.35,
    venue_id: venue!.id,
    playlist_id: null,
  })
})

test('typing survives a refresh and a failure, and only the changed field is sent', async () => {
  const { id } = await openScreen('Snug')
  await field('Label').fill('Fireside')
  await elsewhere('PATCH', `/screens/${id}`, { ad_ratio: 0.61 })
  await sync()
  await expect.poll(() => field('Ad ratio').inputValue()).toBe('61')
  await view.sandbox.control('faults/add', {
    service: 'verse',
    method: 'PATCH',
    kind: 'status',
    status: 422,
  })
  await button('Save changes').click()
  await view.page.locator('form').getByRole('alert').waitFor()
  expect(await field('Label').inputValue()).toBe('Fireside')

  await elsewhere('PATCH', `/screens/${id}`, { ad_ratio: 0.62 })
  await button('Save changes').click()
  await see('Screen saved')
  expect(await screenAtVerse(id)).toMatchObject({ label: 'Fireside', ad_ratio: 0.62 })
})

test('a value that VERSE contradicts is an error at its field, and one that it hides is marked', async () => {
  const speak = (traits) => view.sandbox.control('dialect/set', { service: 'verse', traits })
  const screen = await openScreen('Rowing wall')
  await speak({ ignoredField: 'label', screenSettings: 'hidden' })
  await field('Label').fill('Ignored')
  await button('Save changes').click()
  await expectProblem(field('Label'), /“Rowing wall”, not “Ignored”/)
  await button('Discard').click()
  await field('Ad ratio').fill('45')
  await choose('Playlist', 'Breakfast service')
  await button('Save changes').click()
  await see('VERSE has not confirmed the ad ratio (45%)')
  await see('45% Unconfirmed')
  await screenshot(view.page, 'screen-unconfirmed')
  await expectAccessible(view.page)

  const { rows: screens } = await view.app.call('screens.list', { venueId: screen.venueId })
  const job = await view.app.call('bulk.editScreens', { screens, change: { adRatio: 0.55 } })
  await view.open(`/bulk/${job.id}`)
  await see(`0 of ${screens.length} changed, ${screens.length} unconfirmed`)
  await screenshot(view.page, 'bulk-unconfirmed')
  await view.open(pathTo('screens/venue', { accountId: screen.accountId, id: screen.venueId }))
  await see('Unconfirmed')
  await screenshot(view.page, 'screens-unconfirmed')
  await speak({ ignoredField: 'none', screenSettings: 'listed' })
})

test('unpairing says what it affects, then removes the screen', async () => {
  const { id, venueName } = await openScreen('Poolside')
  await button('Unpair').click()
  await see(`This screen at ${venueName} stops playing`)
  expect(await screenAtVerse(id)).toBeDefined()
  await button('Unpair screen').click()
  await see('59 screens')
  expect(await screenAtVerse(id)).toBeUndefined()
})

test('a read-only account is offered no change, and is told why', async () => {
  await makeReadOnly()
  await view.open('/screens')
  await see('has a read-only token')
  expect(await view.page.getByRole('link', { name: 'Pair a screen' }).count()).toBe(0)
  await rows().first().click()
  await see('Screen id')
  await see('has a read-only token')
  expect(await button(/Unpair|Save changes/).count()).toBe(0)
  await view.open('/screens/pair')
  await see('has a read-only token')
  expect(await button('Get a code').count()).toBe(0)
})
