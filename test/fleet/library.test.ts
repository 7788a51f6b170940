import { parse } from 'csv-parse/sync'
import { stringify } from 'csv-stringify/sync'
import { expect, test } from 'vitest'
import { exportCheckOf } from '../../src/main/screen-import/export-check.ts'
import { useConnectedCore } from '../verse/connected.ts'

const world = useConnectedCore()
const call = (method, input = {}) =>
  world.core.call(method, { accountId: world.accountId, ...input })
const atVerse = async (list, id) => (await world.books())[list].find((each) => each.id === id)
const ended = async ({ id }) => {
  await expect.poll(() => world.core.call('bulk.get', { id })).toMatchObject({ waiting: 0 })
  return world.core.call('bulk.get', { id })
}

async function elsewhere(path, body) {
  const { baseUrl, credentials } = world.sandbox.manifest.accounts[0]
  const headers = { authorization: `Bearer ${credentials.token}` }
  const reply = await fetch(baseUrl + path, {
    method: 'PATCH',
    headers,
    body: JSON.stringify(body),
  })
  expect(reply.ok).toBe(true)
}

async function exported() {
  const text = await world.core.download(
    await world.core.call('lists.export', { list: 'screens.list' }),
  )
  return parse<Record<string, string>>(text, { columns: true, bom: true })
}
const preview = (rows) =>
  world.core.call('bulk.previewImport', {
    fileBase64: Buffer.from(stringify(rows, { header: true })).toString('base64'),
  })

test('only edited cells count, and one that has changed since the export is a conflict', async () => {
  const rows = await exported()
  const other = await call('playlists.create', {
    name: 'Evening',
    items: [{ type: 'ad_slot', weight: 1 }],
  })
  for (const { Id } of rows.slice(0, 13))
    await elsewhere(`/screens/${Id}`, { playlist_id: other.id })
  await elsewhere(`/screens/${rows[1].Id}`, { label: 'Theirs' })
  await world.sync(['screens'])
  // A spreadsheet shows and saves ratios its own way.
  for (const row of rows) row['Ad ratio'] = `${Math.round(Number(row['Ad ratio']) * 100)}%`
  rows[0].Label = 'Mine'
  Object.assign(rows[1], { Label: 'Also mine', 'Ad ratio': '77%' })
  rows[20].Label = 'Too late'

  const { edits, conflicts, warnings } = await preview(rows)
  expect(edits.map(({ change }) => change)).toEqual([
    { label: 'Mine' },
    { adRatio: 0.77 },
    { label: 'Too late' },
  ])
  expect(conflicts).toMatchObject([{ row: 3, differences: [{ from: 'Theirs', to: 'Also mine' }] }])
  expect(warnings).toEqual([])

  // Placard has not seen this one yet.
  await elsewhere(`/screens/${rows[20].Id}`, { label: 'Sooner' })
  const job = await world.core.call('bulk.applyImport', { fileName: 'fleet.csv', edits })
  expect(await ended(job)).toMatchObject({ done: 2, skipped: 1 })
  expect(await atVerse('screens', rows[0].Id)).toMatchObject({
    label: 'Mine',
    playlist_id: other.id,
  })
  expect(await atVerse('screens', rows[1].Id)).toMatchObject({ label: 'Theirs', ad_ratio: 0.77 })
  expect(await atVerse('screens', rows[20].Id)).toMatchObject({ label: 'Sooner' })
})

test('a screen unpaired since the export stops the import only if its row was edited', async () => {
  const [kept, ...others] = await exported()
  const screen = await call('screens.get', { id: kept.Id })
  const id = 'scr_gone'
  const gone = { ...kept, Id: id, 'Export check': exportCheckOf({ ...screen, id }) }
  expect(await preview([gone, { ...others[0], Label: 'Edited' }])).toMatchObject({
    edits: [{ change: { label: 'Edited' } }],
    unchanged: 1,
  })
  expect((await preview([{ ...gone, Label: 'Edited' }])).problems).toMatchObject([
    { row: 2, message: expect.stringContaining('no screen with the id “scr_gone”') },
  ])
})

test('a name cell works beside its untouched id, and so does the reverse, and “No playlist”', async () => {
  const all = (await exported()).filter((row) => row['Playlist id'])
  const [a, b, c, d] = all.slice(-4)
  const [model] = all
  Object.assign(a, { 'Venue name': model['Venue name'], 'Playlist name': 'evening' })
  b['Venue id'] = model['Venue id']
  c['Playlist name'] = 'No playlist'
  Object.assign(d, { 'Playlist name': '', 'Playlist id': '' })
  const changes = [
    { venueId: model['Venue id'], playlistId: model['Playlist id'] },
    { venueId: model['Venue id'] },
    { playlistId: null },
  ]
  expect(await preview([a, b, c, d])).toMatchObject({
    edits: changes.map((change) => ({ change })),
    warnings: [expect.stringContaining('Write “No playlist”')],
  })
  // A row whose check is missing, or another screen's, is compared with the screen as it is.
  expect(
    await preview([
      { ...a, 'Export check': '' },
      { ...c, 'Export check': d['Export check'] },
    ]),
  ).toMatchObject({
    edits: [{ change: changes[0] }, { change: changes[2] }],
    warnings: [expect.stringContaining('which cells were edited in 2 rows')],
  })
})

test('a creative’s uses reach playlists, screens, schedules and dated changes; it is replaced everywhere, and back', async () => {
  const before = await world.books()
  const campaign = before.campaigns.find(
    (each) => each.status === 'live' && each.creatives.length === 2,
  )
  const [id, kept] = campaign.creatives
  const { id: withId, duration_ms } = before.creatives.find(
    (each) => each.status === 'ready' && !campaign.creatives.includes(each.id),
  )
  await call('campaigns.setWeights', { id: campaign.id, weights: { [id]: 3, [kept]: 1 } })
  const items = [
    { type: 'creative', creativeId: id, durationMs: 9000 },
    { type: 'image', assetId: 'ast_logo', durationMs: 5000 },
  ]
  const playlist = await call('playlists.create', { name: 'Promo', items })
  const [first, second] = (await call('screens.list')).rows
  await call('screens.update', { id: first.id, playlistId: playlist.id })
  const slots = ['06:00', '18:00'].map((from, at) => ({
    days: [1],
    from,
    playlistId: at ? null : playlist.id,
  }))
  const schedule = await call('guards.saveSchedule', {
    name: 'Mondays',
    venueIds: [second.venueId],
    slots,
  })
  const startAt = '2999-01-01T00:00:00Z'
  const dated = await world.core.call('bulk.editScreens', {
    screens: [second],
    change: { playlistId: playlist.id },
    startAt,
  })

  const { playlists, screens } = await world.books()
  const holding = playlists
    .filter((each) => each.items.some((item) => item.creative_id === id))
    .map((each) => each.id)
  const later = { schedules: [{ id: schedule.id }], changes: [{ id: dated.id }] }
  const uses = await call('uses.list', { kind: 'creative', id })
  expect(uses).toMatchObject({ ...later, warnings: [] })
  expect(new Set(uses.playlists.map((each) => each.id))).toEqual(new Set(holding))
  expect(uses.screens.total).toBe(
    screens.filter((each) => holding.includes(each.playlist_id)).length,
  )
  expect(await call('uses.list', { kind: 'screen', id: second.id })).toMatchObject(later)
  for (const subject of [
    { kind: 'playlist', id: playlist.id },
    { kind: 'image', id: 'ast_logo' },
  ]) {
    expect(await call('uses.list', subject)).toMatchObject({
      ...later,
      screens: { total: 1, first: [{ id: first.id }] },
    })
  }

  await expect(call('creatives.replace', { id, withId: id })).rejects.toThrow('Choose another')
  const { rows } = await call('creatives.previewReplace', { id, withId })
  const job = await call('creatives.replace', { id, withId })
  expect(await ended(job)).toMatchObject({ done: rows.length, failed: 0 })
  const after = await world.books()
  const unfinished = after.campaigns.filter(({ status }) => status !== 'finished')
  expect(JSON.stringify([after.playlists, unfinished])).not.toContain(id)
  expect((await atVerse('campaigns', campaign.id)).creative_weights).toEqual({
    [withId]: 3,
    [kept]: 1,
  })
  expect((await atVerse('playlists', playlist.id)).items[0]).toMatchObject({
    creative_id: withId,
    duration_ms,
  })

  await ended(await world.core.call('bulk.undo', { id: job.id }))
  expect((await world.books()).playlists).toMatchObject(
    playlists.map((each) => ({ items: each.items })),
  )
  expect(await atVerse('campaigns', campaign.id)).toMatchObject({
    creatives: [id, kept],
    creative_weights: { [id]: 3 },
  })
})

test('an image keeps the name and the thumbnail that it is given', async () => {
  const thumbnail = 'data:image/jpeg;base64,AAAA'
  await call('images.update', { id: 'ast_logo', name: 'Our logo' })
  await call('images.update', { id: 'ast_logo', thumbnail })
  expect((await call('images.list')).images).toEqual([
    { id: 'ast_logo', name: 'Our logo', thumbnail },
  ])
  await expect(
    call('images.update', { id: 'ast_logo', thumbnail: 'https://example.com/a.png' }),
  ).rejects.toThrow('data address')
  await call('images.update', { id: 'ast_logo', name: null, thumbnail: null })
  expect((await call('images.list')).images).toEqual([])
})
