import { createHash } from 'node:crypto'
import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { expectAccessible } from '../support/axe.ts'
import { screenshot, setUpView } from '../support/browser.ts'
import { button, chooseOption, field, link, region, sidebar, textOf } from '../support/clicks.ts'
import { ROOT } from '../support/console.ts'
import { press } from '../support/keyboard.ts'
import { approveAndFinish } from '../support/paying.ts'
import { createMedia } from './media.ts'

const view = setUpView({ path: '/creatives', with: ['verse', 'attentium'] })
const row = (name) => view.page.getByRole('group', { name, exact: true })
const shows = (locator, text) => expect.poll(textOf(locator), { timeout: 20_000 }).toMatch(text)
const goTo = (name) => link(sidebar(view.page), name).click()
const choose = (files) => view.page.locator('input[type=file]').setInputFiles(files)
const named = (files) =>
  Object.entries(files).map(([name, buffer]) => ({ name, buffer, mimeType: '' }))

test('files are checked, uploaded by keyboard, cancelled, retried and followed', async () => {
  const { page, sandbox } = view
  const { video, photo, png } = await createMedia(page)
  const clip = await video(8, 90)
  const sizeAt = clip.indexOf('vp09', clip.indexOf('stsd')) + 28
  await press(link(page, 'Upload').first())
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    press(button(page, 'Choose files')),
  ])
  await chooser.setFiles(
    named({
      'short.mp4': await video(5),
      'long.mp4': await video(16),
      'cut.mp4': clip.subarray(0, -50),
      'headless.mp4': clip.subarray(0, 60),
      'flat.mp4': Buffer.from(clip).fill(0, sizeAt, sizeAt + 4),
      'cut.jpg': photo(1).subarray(0, -300),
      'cut.png': png.subarray(0, -300),
      'vast.png': Buffer.from(png).fill(0x7f, 16, 24),
      'still.mp4': png,
      'notes.mp4': Buffer.from('Shot list'),
      'nothing.png': Buffer.alloc(0),
      'Phone clip.MP4': clip,
      'Wide.mp4': await video(15.015),
    }),
  )
  await shows(row('Wide.mp4'), /320 × 180[^]*Landscape\s+15 s/)
  await shows(row('Phone clip.MP4'), /180 × 320[^]*Portrait\s+8 s/)
  const refusals = await page.getByRole('alert').allInnerTexts()
  expect(refusals.map((text) => text.split('. ')[0])).toEqual([
    'short.mp4 lasts 5.0 s',
    'long.mp4 lasts 16.0 s',
    ...['cut.mp4', 'headless.mp4', 'flat.mp4', 'cut.jpg', 'cut.png'].map(
      (n) => `${n} is damaged or cut short`,
    ),
    'vast.png is over 64 megapixels',
    'still.mp4 holds a still, which its name does not say',
    'notes.mp4 is not a type that Placard can upload',
    'nothing.png is empty',
  ])

  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const dropped = new DataTransfer()
      dropped.items.add(new File([Uint8Array.from(bytes)], 'Photo.jpg'))
      return dropped
    },
    [...photo(6)],
  )
  await region(page, 'Files').dispatchEvent('drop', { dataTransfer })
  await shows(row('Photo.jpg'), /180 × 320[^]*Portrait/)
  await screenshot(page, 'creatives-picked')
  await expectAccessible(page)

  await sandbox.control('faults/add', { service: 'uploads', kind: 'hang' })
  await press(button(page, 'Upload 3 files'))
  await shows(row('Phone clip'), /Uploading/)
  expect(await page.getByRole('main').getByRole('alert').count()).toBe(0)
  await goTo('Campaigns')
  await goTo('Creatives')
  await shows(row('Photo'), /Waiting/)
  await screenshot(page, 'creatives-list')
  await button(row('Phone clip'), 'Cancel').click()
  await shows(row('Photo'), /Transcoding/)
  await button(row('Phone clip'), 'Retry').click()
  await shows(row('Phone clip'), /Transcoding/)
  const { files } = (await sandbox.control('state')).uploads
  expect(files).toHaveLength(3)
  expect(files.at(-1).sha256).toBe(createHash('sha256').update(clip).digest('hex'))

  await link(row('Phone clip'), 'Phone clip').click()
  await sandbox.control('creatives/transcode', { approve: true })
  await shows(page.locator('header'), /Ready/)
  const thumbnail = page.getByRole('img', { name: 'Thumbnail' })
  expect(await thumbnail.evaluate((it) => [it.naturalWidth, it.naturalHeight])).toEqual([180, 320])
})

const PHOTOS = join(ROOT, '../shared/vectors/exif')

test('real photos are as their EXIF tags display them', async ({ skip }) => {
  skip(!existsSync(PHOTOS), 'the sample photos in ../shared are absent')
  const names = readdirSync(PHOTOS).filter((name) => name.endsWith('.jpg'))
  await goTo('Creatives')
  await link(view.page, 'Upload').click()
  await choose(names.map((name) => join(PHOTOS, name)))
  expect(names).not.toEqual([])
  for (const name of names) await shows(row(name), new RegExp(`\n${name.split('_')[0]}(\n|$)`))
})

test('a creative is tested with people, weighted and deleted', async () => {
  const { page, sandbox } = view
  const books = async () => (await sandbox.control('state')).verse
  const { campaigns, creatives } = await books()
  const live = campaigns.filter(({ status }) => status === 'live')
  const nameOf = (id) => creatives.find((each) => each.id === id).name
  const pair = live.find((each) => each.creatives.length === 2)
  const tested = nameOf(pair.creatives[0])

  await goTo('Creatives')
  await link(page, tested).click()
  await link(page, 'Test with people').click()
  await field(page, 'Content address').fill('https://example.com/pour.mp4')
  await field(page, 'Question').fill('What is on offer?')
  await field(page, 'People').fill('2')
  await field(page, 'Bid per second').fill('0.07')
  await button(page, 'Get a quote').click()
  await approveAndFinish(page, { trust: true })
  await sandbox.control('attentium/answer', { answer: 'A flat white' })
  const { accountId } = (await view.app.call('humanChecks.list', {})).rows[0]
  await view.app.call('accounts.sync', { id: accountId })

  await goTo('Creatives')
  await link(page, tested).click()
  await shows(region(page, 'What people said'), /What is on offer\?[^]*A flat white/)
  await shows(region(page, 'Where it is used'), /50%/)
  await screenshot(page, 'creative')
  await link(region(page, 'Where it is used'), pair.name).click()
  await shows(row(tested), /A flat white/)
  await field(row(tested), 'Weight').fill('3')
  await shows(row(tested), /75%/)
  await screenshot(page, 'creative-rotation')
  await button(page, 'Save weights').click()
  const campaign = async ({ id }) => (await books()).campaigns.find((each) => each.id === id)
  await expect.poll(async () => (await campaign(pair)).creative_weights[pair.creatives[0]]).toBe(3)

  const alone = live.find((each) => each.creatives.length === 1)
  await goTo('Creatives')
  await link(page, nameOf(alone.creatives[0])).click()
  await button(page, 'Delete').click()
  await shows(
    page.getByRole('dialog').getByRole('alert'),
    new RegExp(`will pause[^]*${alone.name}`),
  )
  await screenshot(page, 'creative-delete')
  await expectAccessible(page)
  await button(page, 'Delete creative').click()
  await field(page, 'Search creatives').waitFor()
  expect((await campaign(alone)).status).toBe('paused')
})

test('a creative that screens play says so, and is replaced everywhere; an image is named', async () => {
  const { page, sandbox } = view
  const books = async () => (await sandbox.control('state')).verse
  const { playlists, creatives } = await books()
  const itemsOf = (playlist) => playlist.items.map((item) => item.creative_id)
  const ready = creatives.filter(({ status }) => status === 'ready')
  const old = ready.find(({ id }) => playlists.flatMap(itemsOf).includes(id))
  const next = ready.findLast(({ id }) => id !== old.id)
  const { name } = playlists.find((playlist) => itemsOf(playlist).includes(old.id))

  await goTo('Creatives')
  await link(page, old.name).click()
  await button(page, 'Delete').click()
  await shows(page.getByRole('dialog'), new RegExp(`${name}[^]*\\d+ screens will stop showing it`))
  await screenshot(page, 'creative-dependants')
  await button(page, 'Cancel').click()
  await button(page, 'Replace everywhere').click()
  await chooseOption(page, 'Replace it with', next.name)
  await button(page, 'Preview').click()
  await page.getByRole('checkbox', { name, exact: true }).waitFor()
  await screenshot(page, 'creative-replace')
  await page.getByRole('button', { name: /^Change \d/ }).click()
  await expect.poll(async () => (await books()).playlists.flatMap(itemsOf)).not.toContain(old.id)

  const pictured = playlists.find(({ items }) => items.some(({ type }) => type === 'image'))
  await goTo('Playlists')
  await link(page, pictured.name).click()
  await page
    .getByRole('button', { name: /^Name and thumbnail of ast_/ })
    .first()
    .click()
  await field(page.getByRole('dialog'), 'Name').fill('Our logo')
  await choose(named({ 'logo.png': (await createMedia(page)).png }))
  await page.getByRole('img', { name: 'Thumbnail' }).waitFor()
  await screenshot(page, 'image-details')
  await button(page, 'Save image').click()
  await button(page, 'Name and thumbnail of Our logo').locator('img').waitFor()
  await screenshot(page, 'image-named')
  await button(page, 'Assign to screens').click()
  await chooseOption(page, 'Tag, venue or saved filter', 'Ironworks Gym, Manchester')
  await shows(page.getByRole('dialog'), /\b7 screens/)
  await screenshot(page, 'assign-by-venue')
})
