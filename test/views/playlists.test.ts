import { expect, test } from 'vitest'
import { pathTo } from '../../src/shared/paths.ts'
import { expectAccessible } from '../support/axe.ts'
import { screenshot, setUpView } from '../support/browser.ts'
import { press, tabTo, typeInto } from '../support/keyboard.ts'
import { venueViews } from '../support/venue-views.ts'

const view = setUpView({ path: '/playlists' })
const { button, field, see, books, writes, sync, choose, expectProblem, elsewhere, makeReadOnly } =
  venueViews(view)

const item = (position: number) => view.page.getByRole('listitem', { name: `Item ${position}:` })
const group = (name: string) => view.page.getByRole('group', { name, exact: true })
const slider = (name: string) => view.page.getByRole('slider', { name })
const atVerse = async (name: string) =>
  (await books()).playlists.find((each: { name: string }) => each.name === name)
const playing = async (id: string) =>
  (await books()).screens.filter((each: { playlist_id: string }) => each.playlist_id === id)

async function openPlaylist(search: string) {
  const [playlist] = (await view.app.call('playlists.list', { search })).rows
  await view.open(pathTo('playlists', playlist!))
  await item(1).waitFor()
  return playlist!
}

test('a playlist is built from every type of item, with its loop worked out as it goes', async () => {
  await see('5 playlists')
  await screenshot(view.page, 'playlists')
  await view.page.getByRole('link', { name: 'New playlist' }).click()
  const before = await writes()
  await button('Create playlist').click()
  await expectProblem(field('Name'), /Enter a name/)
  await see('Add at least one item')
  await field('Name').fill('Late')
  for (const kind of ['AI menu', 'Image', 'Creative', 'Sponsorship', 'Ad slot'])
    await button(`Add ${kind}`).click()
  await item(1).getByLabel('Seconds').fill('0.2')
  await field('Weight').fill('lots')
  await button('Create playlist').click()
  await expectProblem(item(1).getByLabel('Seconds'), /at least 1 second/)
  await expectProblem(item(2).getByRole('combobox'), /Enter an asset id/)
  await expectProblem(field('Weight'), /Enter a weight/)
  await screenshot(view.page, 'playlist-invalid')
  await expectAccessible(view.page)
  expect(await writes()).toBe(before)

  await choose('Template', 'drinks-list')
  await item(1).getByLabel('Seconds').fill('7')
  await item(2).getByRole('combobox').fill('ast_poster')
  await choose('Creative', 'Quiz night teaser')
  await item(4).getByRole('combobox').fill('ast_brewery')
  await field('Weight').fill('1.5')
  await expect.poll(() => group('Loop length').innerText()).toContain('1 min')
  expect(await group('Ad share').innerText()).toContain('30%')
  await slider('Ad ratio to preview').press('Home')
  await expect.poll(() => group('Loop length').innerText()).toContain('42 s')
  await button('Create playlist').click()
  await see('No screen plays this playlist yet')
  expect((await atVerse('Late')).items).toEqual([
    { type: 'ai_menu', template: 'drinks-list', duration_ms: 7000 },
    { type: 'image', asset_id: 'ast_poster', duration_ms: 10_000 },
    { type: 'creative', creative_id: expect.stringMatching(/^cre_/), duration_ms: 15_000 },
    { type: 'sponsorship', asset_id: 'ast_brewery', duration_ms: 10_000 },
    { type: 'ad_slot', weight: 1.5 },
  ])
})

test('items are reordered by dragging; then by keyboard alone reordered, removed and saved', async () => {
  const { page } = view
  await openPlaylist('Evening bar')
  const { items } = await atVerse('Evening bar')
  await button('Drag item 1').hover()
  await page.mouse.down()
  const target = (await button('Drag item 3').boundingBox())!
  await page.mouse.move(target.x + 12, target.y + 12, { steps: 4 })
  await see('Now at position 3 of 4')
  await page.mouse.up()
  await item(3).getByText('AI menu').waitFor()

  await press(button('Drag item 4'), 'Space')
  await see('Now at position 4 of 4')
  await page.keyboard.press('ArrowUp')
  await see('Now at position 3 of 4')
  await page.keyboard.press('Space')
  await item(3).getByText('Sponsorship').waitFor()
  await tabTo(button('Move item 1 down'), 'Shift+Tab')
  await page.keyboard.press('Enter')
  await button('Move item 2 down').and(page.locator(':focus')).waitFor()
  await press(button('Remove item 3'))
  await typeInto(item(3).getByLabel('Seconds'), '9')
  await page.keyboard.press('ControlOrMeta+s')
  await see('Playlist saved')
  await page.getByText('Unsaved changes').waitFor({ state: 'hidden' })
  expect((await atVerse('Evening bar')).items).toEqual([
    items[2],
    items[1],
    { ...items[0], duration_ms: 9000 },
  ])
})

test('the preview plays through the loop at the ratio of the playlist’s screens', async () => {
  const { id } = await atVerse('Lunch service')
  for (const screen of await playing(id))
    await elsewhere('PATCH', `/screens/${screen.id}`, { ad_ratio: 0.15 })
  await sync()
  await openPlaylist('Lunch service')
  await group('Ad share').getByText('15%').waitFor()
  await screenshot(view.page, 'playlist')
  await group('Now showing').getByText('lunch-grid').waitFor()
  await slider('Timeline').press('End')
  await group('Now showing').getByText('Ad slot').waitFor()
  await button('Play preview').click()
  await group('Now showing').getByText('lunch-grid').waitFor()
})

test('unsaved edits outlast a refresh, a reload and an archive, with a warning', async () => {
  const { id } = await openPlaylist('Gym floor')
  await item(1).getByLabel('Seconds').fill('42')
  await elsewhere('PATCH', `/playlists/${id}`, { name: 'Gym, renamed' })
  await sync()
  await see('This playlist changed at VERSE')
  await view.page.reload()
  await see('Unsaved changes')
  await see('This playlist changed at VERSE')
  expect(await item(1).getByLabel('Seconds').inputValue()).toBe('42')
  await button('Discard').click()
  await button('Discard changes').click()
  await expect.poll(() => field('Name').inputValue()).toBe('Gym, renamed')
  expect(await item(1).getByLabel('Seconds').inputValue()).toBe('10')

  await field('Name').fill('Gym, rescued')
  await elsewhere('DELETE', `/playlists/${id}`)
  await sync()
  await see('This playlist was archived at VERSE')
  await button('Create playlist').click()
  await see('Playlist created')
  expect((await atVerse('Gym, rescued')).items).toHaveLength(5)
})

test('a copy is assigned, with a failure named and tried again, then archived', async () => {
  await openPlaylist('Window display')
  await button('More actions').click()
  await view.page.getByRole('menuitem', { name: 'Duplicate' }).click()
  await view.page.getByRole('heading', { name: 'Window display (copy)' }).waitFor()
  const copy = await atVerse('Window display (copy)')
  expect(copy.items).toEqual((await atVerse('Window display')).items)

  await button('Assign to screens').click()
  await view.page.getByRole('searchbox').fill('Ironworks')
  await button('Select all matching').click()
  await button('Assign to 7 screens').waitFor()
  await view.page.getByRole('checkbox', { name: 'Reception, Ironworks' }).uncheck()
  await view.sandbox.control('faults/add', {
    service: 'verse',
    method: 'PATCH',
    kind: 'status',
    status: 422,
  })
  await button('Assign to 6 screens').click()
  await see('1 screen could not be changed')
  await screenshot(view.page, 'playlist-assign')
  await expectAccessible(view.page)
  expect(await playing(copy.id)).toHaveLength(5)
  await button('Assign to 1 screen').click()
  await view.page
    .getByRole('region', { name: 'Screens playing it' })
    .getByText('6 screens')
    .waitFor()
  expect(await playing(copy.id)).toHaveLength(6)

  await button('More actions').click()
  await view.page.getByRole('menuitem', { name: 'Archive' }).click()
  await see('6 screens will fall back')
  await see('Cardio wall, Ironworks Gym')
  await button('Archive playlist').click()
  await see('Playlist archived')
  expect(await atVerse(copy.name)).toBeUndefined()
})

test('of 500 items only those in view are drawn, and a problem out of sight is brought back', async () => {
  const items = Array.from({ length: 500 }, (_, index) => ({
    type: 'image' as const,
    assetId: `ast_${index}`,
    durationMs: 5000,
  }))
  await view.app.call('playlists.create', { accountId: view.accountId, name: 'Long', items })
  await view.page.getByRole('link', { name: 'Long', exact: true }).click()
  const list = view.page.getByRole('list', { name: 'Items' })
  await item(1).getByLabel('Seconds').fill('0')
  expect(await list.getByRole('listitem').count()).toBeLessThan(25)
  await list.locator('..').evaluate((scroller) => scroller.scrollTo(0, scroller.scrollHeight))
  await button('Move item 500 up').click()
  await item(1).waitFor({ state: 'detached' })
  await button('Save').click()
  await expectProblem(item(1).getByLabel('Seconds'), /at least 1 second/)
  await item(1).getByLabel('Seconds').fill('6')
  await button('Save').click()
  await see('Playlist saved')
  const saved = (await atVerse('Long')).items
  expect([saved.length, saved[0].duration_ms, saved[498].asset_id]).toEqual([500, 6000, 'ast_499'])
})

test('a token that cannot see creatives is offered the ids already in use', async () => {
  const credentials = { token: view.sandbox.manifest.verseTokens.screens }
  await view.app.call('accounts.rekey', { id: view.accountId, credentials })
  const { creative_id } = (await atVerse('Breakfast service')).items[1]
  await openPlaylist('Window display')
  await button('Add Creative').click()
  await choose('Creative id', creative_id)
  await button('Save').click()
  await see('Playlist saved')
  expect((await atVerse('Window display')).items[3]).toMatchObject({ creative_id })
  await button('Assign to screens').waitFor()
  await field('Name').fill('Left unsaved')
})

test('items that VERSE does not show are replaced only after a warning', async () => {
  const speak = (traits) => view.sandbox.control('dialect/set', { service: 'verse', traits })
  await speak({ playlistItems: 'absent', editReply: 'empty' })
  await elsewhere('POST', '/playlists', { name: 'Unseen', items: [{ type: 'ad_slot', weight: 7 }] })
  await sync()
  await view.open('/playlists')
  await see('Not shown by VERSE')
  await screenshot(view.page, 'playlists-unknown')
  await view.page.getByRole('link', { name: 'Unseen' }).click()
  await see('so it may hold some')
  await screenshot(view.page, 'playlist-unknown')
  await button('Add Ad slot').click()
  await button('Save').click()
  await button('Replace all items').click()
  await see('last sent from here, unconfirmed')
  expect((await atVerse('Unseen')).items).toEqual([{ type: 'ad_slot', weight: 1 }])
  // That notice can come before the save has returned, which is what drops the draft.
  const { id } = await atVerse('Unseen')
  await expect.poll(() => view.page.evaluate('Object.keys(localStorage).join()')).not.toContain(id)
  await speak({ playlistItems: 'listed', editReply: 'row' })
})

test('a read-only account can look and preview, and is told why it cannot edit', async () => {
  await makeReadOnly()
  await openPlaylist('Breakfast service')
  await see('has a read-only token')
  expect(await field('Name').isEditable()).toBe(false)
  expect(await button(/^(Save|More actions|Assign|Add|Drag|Remove)/).count()).toBe(0)
  expect(await button('Play preview').isEnabled()).toBe(true)
})

test('removing the account drops its drafts, but not those of another profile', async () => {
  const drafts = () =>
    view.page.evaluate(`Object.keys(localStorage).filter((key) => key.includes('draft'))`)
  expect(await drafts()).toEqual([expect.stringContaining(view.accountId)])
  const theirs = JSON.stringify({ base: '', name: 'Theirs', rows: [], profileDir: '/elsewhere' })
  await view.page.evaluate(`localStorage.setItem('playlist-draft/acc_other/', '${theirs}')`)
  await view.app.call('accounts.remove', { id: view.accountId })
  await expect.poll(drafts).toEqual(['playlist-draft/acc_other/'])
})
