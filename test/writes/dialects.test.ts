import { isDeepStrictEqual } from 'node:util'
import { expect, test } from 'vitest'
import { createRandom } from '../../src/sandbox/common/random.ts'
import { campaignDraft } from '../verse/connected.ts'
import { useWriteWorld } from './world.ts'

const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1)
const SEEDS = 16 * Number(process.env.FUZZ ?? 1)

const world = useWriteWorld({ screens: 10, campaigns: 8 })
const { call, rows, held, finished } = world

/** Each field as the stand-in's own books hold it, in Placard's terms. */
const TRUTH = {
  screens: (row) => ({
    label: row.label,
    venueId: row.venue_id,
    adRatio: row.ad_ratio,
    playlistId: row.playlist_id,
  }),
  campaigns: (row) => ({
    name: row.name,
    status: row.status,
    budget: { amount: row.budget.amount.toFixed(2), currency: row.budget.currency },
    creativeIds: row.creatives,
    creativeWeights: row.creative_weights,
    targets: {
      cities: row.targets.cities,
      venueTypes: row.targets.venue_types,
      daypart: row.targets.daypart,
    },
  }),
  playlists: (row) => ({
    name: row.name,
    items: row.items.map(({ type, template }) => ({ type, template })),
  }),
}
const truthOf = async (list, id) => TRUTH[list](await held(list, id))
const comparable = (field, value) =>
  field === 'items' ? value.map(({ type, template }) => ({ type, template })) : value

const endings = new Set<string>()

/** Whatever Placard shows as a fact is what VERSE holds. */
async function expectShownTruly(list, id) {
  const shown = await call(`${list}.get`, { id })
  for (const [field, value] of Object.entries(await truthOf(list, id))) {
    const isUnknown = shown[field] === undefined || (field === 'items' && shown.itemsUnknown)
    if (isUnknown || field in (shown.unconfirmed ?? {})) continue
    expect({ [field]: comparable(field, shown[field]) }).toEqual({ [field]: value })
  }
}

/** Each field ends held by VERSE, contradicted because it is not, or openly unconfirmed. */
async function expectHonest(list, id, change, write) {
  const ending = await write().catch((error) => error)
  const truth = await truthOf(list, id)
  const { unconfirmed = {} } = await call(`${list}.get`, { id })
  if (ending instanceof Error) expect(ending).toMatchObject({ code: 'contradicted' })
  for (const [field, value] of Object.entries(change)) {
    const isHeld = isDeepStrictEqual(truth[field], comparable(field, value))
    if (field in unconfirmed) {
      endings.add('unconfirmed')
      if (!ending.code) expect(ending.warnings).not.toEqual([])
    } else {
      endings.add(isHeld ? 'confirmed' : 'contradicted')
      expect({ field, isHeld }).toEqual({ field, isHeld: !ending.fields?.[field] })
    }
  }
  await expectShownTruly(list, id)
}

async function expectHonestJob(list, change, job) {
  for (const { id, outcome, message } of (await finished(job)).rows) {
    const truth = await truthOf(list, id)
    const isHeld = Object.entries(change).every(([field, value]) => truth[field] === value)
    if (outcome === 'confirmed') expect(truth).toMatchObject(change)
    else expect(message).toMatch(/^VERSE (shows|has not confirmed) the /)
    if (outcome === 'contradicted') expect(isHeld).toBe(false)
    await expectShownTruly(list, id)
  }
}

async function editScreens(random, tag) {
  const screens = await rows('screens')
  const { id } = random.pick(screens)
  const playlistId = random.pick([null, random.pick(await rows('playlists')).id])
  const adRatio = random.pick([0, 0.01, 0.125, 0.5, 1])
  const change = { label: tag, venueId: random.pick(screens).venueId, adRatio, playlistId }
  await expectHonest('screens', id, change, () => call('screens.update', { id, ...change }))

  const some = screens.slice(0, 3)
  const all = random.pick([{ adRatio: random.pick([0.2, 0.35]) }, { label: `${tag} all` }])
  await expectHonestJob(
    'screens',
    all,
    await call('bulk.editScreens', { screens: some, change: all }),
  )

  const playlist = random.pick(await rows('playlists'))
  const screenIds = some.map((each) => each.id)
  const { failures, unconfirmed } = await call('playlists.assign', { id: playlist.id, screenIds })
  for (const each of screenIds.filter((screenId) => !unconfirmed.includes(screenId))) {
    const isHeld = (await truthOf('screens', each)).playlistId === playlist.id
    expect(failures.some(({ screenId }) => screenId === each)).toBe(!isHeld)
  }
}

async function editCampaigns(random, tag) {
  const running = (await rows('campaigns')).filter(({ status }) => /live|paused/.test(status))
  const { id, status, budget } = random.pick(running)
  const change = {
    name: tag,
    budget: { ...budget, amount: (Number(budget.amount) + 10).toFixed(2) },
    targets: { cities: [tag], venueTypes: ['cafe'], daypart: null },
    creativeIds: [random.pick(await rows('creatives', { status: 'ready' })).id],
  }
  await expectHonest('campaigns', id, change, () => call('campaigns.update', { id, ...change }))
  const [method, next] = status === 'live' ? ['pause', 'paused'] : ['resume', 'live']
  await expectHonest('campaigns', id, { status: next }, () => call(`campaigns.${method}`, { id }))
  const all = { status: random.pick(['live', 'paused']) }
  const job = await call('bulk.editCampaigns', { campaigns: running.slice(0, 2), change: all })
  await expectHonestJob('campaigns', all, job)
}

async function createAndDelete(tag, accountId, dialect) {
  const items = [{ type: 'ai_menu', template: tag, durationMs: 8000 }]
  const drafts = {
    playlists: { name: tag, items },
    campaigns: await campaignDraft({ core: world.parts.core, accountId }, tag),
  }
  for (const [list, remove] of [
    ['playlists', 'playlists.archive'],
    ['campaigns', 'campaigns.delete'],
  ]) {
    const { id, warnings } = await call(`${list}.create`, drafts[list])
    expect(await held(list, id)).toMatchObject({ name: tag })
    const isListed = (await rows(list)).some((row) => row.id === id)
    if (!isListed) expect(warnings[0]).toContain('has not shown')
    else await expectShownTruly(list, id)
    if (isListed && list === 'playlists') {
      const change = { name: `${tag} again`, items: [...items, ...items] }
      const input = { id, ...change, replaceUnknownItems: true }
      await expectHonest(list, id, change, () => call('playlists.update', input))
    }
    const ending = await call(remove, { id }).catch((error) => error)
    const isKept = (await held(list, id)) !== undefined
    if (ending.code === 'contradicted') expect(isKept).toBe(true)
    else if (ending.code) expect(ending.code).toBe('outcome_unknown')
    else if (isKept) expect(ending.warnings).not.toEqual([])
    if (!isKept) continue
    await world.speak({ deleting: 'done' })
    await world.elsewhere('DELETE', `/${list}/${id}`)
    await world.speak({}, dialect)
  }
}

const dialects = ['documented', ...Array.from({ length: SEEDS }, (_, at) => FIRST_SEED + at)]

test.each(dialects)(
  'in dialect %s, every write ends right or says what is not known',
  async (dialect) => {
    // An earlier dialect may have left a ratio of under 1%, which would pass for a share.
    for (const { id, ad_ratio: ratio } of (await world.books()).screens)
      if (ratio > 0 && ratio < 0.01)
        await world.elsewhere('PATCH', `/screens/${id}`, { ad_ratio: 0.3 })
    const accountId = await world.connect({}, { dialect })
    const random = createRandom(dialects.indexOf(dialect) + FIRST_SEED)
    const tag = `d${dialect}`
    await editScreens(random, tag)
    await editCampaigns(random, tag)
    await createAndDelete(tag, accountId, dialect)
  },
)

test('those dialects ended writes in each of the three ways', () => {
  expect(endings).toEqual(new Set(['confirmed', 'contradicted', 'unconfirmed']))
})
