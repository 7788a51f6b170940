import { afterEach, describe, expect, test } from 'vitest'
import { TOKENS } from '../../src/sandbox/verse/tokens.ts'
import { pathTo } from '../../src/shared/paths.ts'
import { DAY, toDay } from '../../src/shared/time.ts'
import { expectAccessible } from '../support/axe.ts'
import { screenshot, setUpView } from '../support/browser.ts'
import { descriptionOf } from '../support/clicks.ts'
import { pick, press, runFromPalette, tabTo, typeInto } from '../support/keyboard.ts'

const view = setUpView({ path: '/campaigns' })
afterEach(() => view.sandbox.control('faults/clear'))

const field = (label: string) =>
  view.page.getByLabel(label, { exact: true }).and(view.page.locator('input'))
const button = (name: string) => view.page.getByRole('button', { name, exact: true })
const link = (name: string) => view.page.getByRole('link', { name, exact: true })
const region = (name: string) => view.page.getByRole('region', { name })
const heading = (name: string) => view.page.getByRole('heading', { name, level: 1, exact: true })
const row = (name: string) => view.page.getByRole('row').filter({ hasText: name })
const names = () => view.page.locator('tbody a [title]').allTextContents()
const fault = (fault: object) => view.sandbox.control('faults/add', { service: 'verse', ...fault })
const inDays = (days: number) => toDay(Date.now() + days * DAY)

const beside = (label: string) => descriptionOf(field(label))

const books = async () => (await view.sandbox.control('state')).verse
const booked = async (name: string) =>
  (await books()).campaigns.filter((campaign: { name: string }) => campaign.name === name)

async function sent(method: string, path: string) {
  const requests: { method: string; path: string; idempotencyKey: string }[] =
    await view.sandbox.control('requests')
  return requests.filter((request) => request.method === method && request.path.startsWith(path))
}

async function choose(label: string, option: string | RegExp) {
  await field(label).click()
  await view.page.getByRole('option', { name: option }).click()
  await field(label).blur()
}

async function act(name: string, action: string) {
  await field('Search campaigns').fill(name)
  await button(`Actions for ${name}`).click()
  await view.page.getByRole('menuitem', { name: action }).click()
}

async function openList() {
  await view.page.evaluate('sessionStorage.removeItem("campaign-list")')
  await view.open('/campaigns')
}

async function fillBrief(name: string, budget = '500') {
  await field('Name').fill(name)
  await choose('Category', 'retail')
  await choose('Creatives', /Gift card still/)
  await field('Budget').fill(budget)
}

describe('the list', () => {
  test('shows spend against budget and against time', async () => {
    await row('First month free').getByText('Behind').waitFor()
    await row('Lunch for under a tenner').getByText('Ahead').waitFor()
    const [{ spent }] = await booked('Morning flat white')
    expect(await row('Morning flat white').innerText()).toContain(`£${spent.amount.toFixed(2)}`)
    expect(await row('Morning flat white').getByRole('meter').getAttribute('aria-valuenow')).toBe(
      String(Math.round(spent.amount / 15)),
    )
  })

  test('sorts, searches and filters, and keeps its place', async () => {
    await button('Budget').click()
    await expect
      .poll(async () => (await names()).slice(0, 2))
      .toEqual(['Loyalty app sign-ups', 'First month free'])
    await choose('Status', 'Paused (2)')
    await expect.poll(names).toEqual(['Quiz night Thursdays', 'Bring a friend'])
    await field('Search campaigns').fill('FRIEND')
    await expect.poll(names).toEqual(['Bring a friend'])
    await row('Bring a friend').getByText('Paused').click()
    await heading('Bring a friend').waitFor()
    await view.page.goBack()
    await expect.poll(names).toEqual(['Bring a friend'])
    await field('Search campaigns').fill('no such thing')
    await view.page.getByText('Nothing matches').waitFor()
  })

  test('pauses and resumes, by keyboard alone', async () => {
    const { keyboard } = view.page
    await openList()
    await typeInto(field('Search campaigns'), 'Gift cards')
    await expect.poll(names).toEqual(['Gift cards'])
    await press(button('Actions for Gift cards'))
    await view.page.getByRole('menu').locator(':focus').waitFor({ state: 'attached' })
    await keyboard.press('ArrowDown')
    await keyboard.press('ArrowDown')
    await keyboard.press('Enter')
    await row('Gift cards').getByText('Paused').waitFor()
    expect(await booked('Gift cards')).toMatchObject([{ status: 'paused' }])
    await tabTo(link('Gift cards'), 'Shift+Tab')
    await keyboard.press('Enter')
    await press(button('Resume'))
    await button('Pause').waitFor()
    expect(await booked('Gift cards')).toMatchObject([{ status: 'live' }])
  })

  test('says what deleting affects, and deletes only once confirmed', async () => {
    await openList()
    await act('Personal training taster', 'Delete')
    expect(await view.page.getByRole('dialog').innerText()).toContain('£950.00')
    await button('Cancel').click()
    expect(await booked('Personal training taster')).toHaveLength(1)
    await act('Personal training taster', 'Delete')
    await button('Delete campaign').click()
    await view.page.getByText('Nothing matches').waitFor()
    expect(await booked('Personal training taster')).toEqual([])
  })
})

describe('a new campaign', () => {
  test('is forecast and created as typed, and HTML in its name stays text', async () => {
    const name = '<img src=x onerror=alert(1)> & <b>co</b>'
    await link('New campaign').click()
    await fillBrief(name, '£1500')
    expect(await beside('Budget')).toBe('Read as £1,500.00')
    await field('First day').fill(inDays(2))
    await field('Last day').fill(inDays(20))
    await field('Cities').fill('London')
    await field('Cities').press('Enter')
    await field('Cities').blur()
    await choose('Venue types', 'bar')
    await view.page.getByRole('switch', { name: 'Only at certain hours' }).check()
    await field('From').fill('21:00')
    await field('Until').fill('02:00')
    expect(await beside('Until')).toContain('overnight')
    await region('Forecast').getByText('£0.0062').waitFor()
    await button('Create campaign').click()

    await heading(name).waitFor()
    await region('Details').getByText('21:00 to 02:00, overnight').waitFor()
    const still = (await books()).creatives.find(
      (each: { name: string }) => each.name === 'Gift card still',
    )
    expect(await booked(name)).toMatchObject([
      {
        status: 'pending_review',
        category: 'retail',
        budget: { amount: 1500, currency: 'GBP' },
        targets: {
          cities: ['london'],
          venue_types: ['bar'],
          daypart: { start: '21:00', end: '02:00' },
        },
        schedule: { starts: inDays(2), ends: inDays(20) },
        creatives: [still.id],
      },
    ])
    await openList()
    await field('Search campaigns').fill('<img')
    await expect.poll(names).toEqual([name])
  })

  test('names each invalid field beside it, and sends nothing', async () => {
    const before = await sent('POST', '/v1/campaigns')
    await link('New campaign').click()
    await field('First day').fill(inDays(9))
    await field('Last day').fill(inDays(3))
    await button('Create campaign').click()
    await expect.poll(() => beside('Name')).toBe('Enter a name.')
    expect(await beside('Category')).toBe('Enter a category.')
    expect(await beside('Creatives')).toBe('Choose at least one creative.')
    expect(await beside('Budget')).toBe('Enter an amount.')
    expect(await beside('Last day')).toBe('End on or after the first day.')
    expect(await field('Name').and(view.page.locator(':focus')).count()).toBe(1)
    await expectAccessible(view.page)

    await fillBrief('Refused')
    await field('Last day').fill(inDays(12))
    for (const [typed, problem] of [
      ['1.500', 'could mean 1500 or 1.5'],
      ['10.0051', 'at most 2 decimal places'],
      ['$20', 'in GBP, not $'],
      ['0', 'above zero'],
    ] as const) {
      await field('Budget').fill(typed)
      await button('Create campaign').click()
      await expect.poll(() => beside('Budget')).toContain(problem)
    }
    expect(await sent('POST', '/v1/campaigns')).toEqual(before)
  })

  test('is kept on leaving, until it is cancelled', async () => {
    await link('Planner').click()
    await runFromPalette(view.page, 'New campaign')
    expect(await field('Name').inputValue()).toBe('Refused')
    await link('Cancel').click()
    await link('New campaign').click()
    expect(await field('Name').inputValue()).toBe('')
  })

  test('is made with its hours by keyboard alone, across a visit elsewhere', async () => {
    const { page } = view
    await typeInto(field('Name'), 'Keys only')
    await pick(field('Category'), 'fitness')
    await pick(field('Creatives'), 'Gift card still')
    await typeInto(field('Budget'), '640')
    await press(page.getByRole('switch', { name: 'Only at certain hours' }), 'Space')
    // Both stay in the morning, so these keys mean the same on a 12-hour clock.
    await tabTo(field('From'))
    await page.keyboard.type('0930')
    await tabTo(field('Until'))
    await page.keyboard.type('0200')

    await runFromPalette(page, 'Planner')
    await heading('Planner').waitFor()
    await runFromPalette(page, 'New campaign')
    await page.getByText('This is what you typed earlier').waitFor()
    await press(button('Create campaign'))
    await heading('Keys only').waitFor()
    expect(await booked('Keys only')).toMatchObject([
      {
        category: 'fitness',
        budget: { amount: 640 },
        targets: { daypart: { start: '09:30', end: '02:00' } },
      },
    ])
  })

  test('never shows a late forecast in place of a newer one', async () => {
    await runFromPalette(view.page, 'New campaign')
    expect(await field('Name').inputValue()).toBe('')
    const late = Promise.withResolvers<void>()
    await view.page.route(
      '**/rpc/campaigns.forecast',
      (route) => late.promise.then(() => route.continue()),
      { times: 1 },
    )
    const asked = view.page.waitForRequest('**/rpc/campaigns.forecast')
    await field('Budget').fill('52')
    const first = await asked
    await field('Budget').fill('5200')
    await region('Forecast').getByText('830,000 – 990,000').waitFor()
    late.resolve()
    await (await first.response())?.finished()
    await field('Name').fill('A later change, drawn after that reply')
    expect(await region('Forecast').innerText()).toContain('830,000 – 990,000')
  })

  test('is made once when replies are lost, and needs no forecast', async () => {
    await fault({ method: 'POST', path: '/forecasts', kind: 'html', times: -1 })
    await fault({ method: 'POST', path: '/campaigns', kind: 'lose-reply', times: -1 })
    await fillBrief('Lost reply', '1,500.00')
    await region('Forecast').getByText('You can still save').waitFor()
    await button('Create campaign').click()
    await view.page.getByRole('alert').getByText('may or may not have been made').waitFor()
    expect(await booked('Lost reply')).toHaveLength(1)

    await view.sandbox.control('faults/clear')
    await field('Budget').fill('1600')
    await button('Create campaign').click()
    await view.page.getByRole('dialog', { name: 'This may create a second campaign' }).waitFor()
    await button('Cancel').click()
    await field('Budget').fill('1500')
    await button('Create campaign').click()
    await heading('Lost reply').waitFor()
    expect(await booked('Lost reply')).toMatchObject([{ budget: { amount: 1500 } }])
  })

  test('can be a copy of a finished one, moved to today, and remembers a lost reply', async () => {
    await openList()
    await act('Cold brew launch', 'Duplicate')
    await fault({ method: 'POST', path: '/campaigns', kind: 'lose-reply', times: -1 })
    await button('Create campaign').click()
    await view.page.getByRole('alert').getByText('may or may not have been made').waitFor()
    await view.sandbox.control('faults/clear')
    await view.page.goBack()
    await field('Search campaigns').waitFor()
    await view.page.goForward()
    await view.page.getByText('VERSE may have saved it already').waitFor()
    await button('Create campaign').click()
    await button('Create anyway').click()
    await heading('Cold brew launch (copy)').waitFor()
    const [{ category, budget, targets, creatives }] = await booked('Cold brew launch')
    expect(await booked('Cold brew launch (copy)')).toMatchObject([
      { category, budget, targets, creatives, schedule: { starts: inDays(0), ends: inDays(45) } },
    ])
  })
})

describe('one campaign', () => {
  test('an edit survives leaving, a refresh and a failure, and sends only what changed', async () => {
    const [{ id, targets }] = await booked('Live music weekends')
    await openList()
    await act('Live music weekends', 'Edit')
    await field('Budget').fill('1')
    await button('Save changes').click()
    await expect.poll(() => beside('Budget')).toContain('is already spent')
    await field('Budget').fill('2,000')

    const rename = (name: string) =>
      view.app.call('campaigns.update', { accountId: view.accountId, id, name })
    await view.page.goBack()
    await field('Search campaigns').waitFor()
    await rename('Renamed while away')
    await view.page.goForward()
    expect(await field('Name').inputValue()).toBe('Renamed while away')
    expect(await field('Budget').inputValue()).toBe('2,000')
    await button('Start again').click()
    expect(await field('Budget').inputValue()).toBe('1400.00')
    await field('Budget').fill('2,000')

    await rename('Renamed elsewhere')
    await view.app.call('accounts.sync', { id: view.accountId, topics: ['campaigns'] })
    await fault({ method: 'PATCH', kind: 'status', status: 422 })
    await button('Save changes').click()
    await view.page.locator('form').getByRole('alert').waitFor()
    expect(await field('Budget').inputValue()).toBe('2,000')

    await button('Save changes').click()
    await heading('Renamed elsewhere').waitFor()
    expect(await booked('Renamed elsewhere')).toMatchObject([{ budget: { amount: 2000 }, targets }])
  })

  test('marks the terms that VERSE has not confirmed', async () => {
    const speak = (traits) => view.sandbox.control('dialect/set', { service: 'verse', traits })
    const [{ accountId, id }] = (await view.app.call('campaigns.list', { status: 'live' })).rows
    await speak({ campaignTerms: 'without-targets' })
    await view.app.call('campaigns.update', { accountId, id, targets: { cities: ['york'] } })
    await openList()
    await view.page.getByText('Edit unconfirmed').waitFor()
    await screenshot(view.page, 'campaigns-unconfirmed')
    await view.open(pathTo('campaigns', { accountId, id }))
    await region('Details').getByText('York Unconfirmed').waitFor()
    await screenshot(view.page, 'campaign-unconfirmed')
    await speak({ campaignTerms: 'shown' })
    await view.app.call('campaigns.refresh', { accountId, id })
    await region('Details').getByText('York', { exact: true }).waitFor()
  })

  test('charts its delivery, and still reads when VERSE cannot be reached', async () => {
    const [{ id, delivery }] = await booked('Morning flat white')
    const impressions = () => view.page.getByRole('group', { name: 'Impressions' }).innerText()
    await openList()
    await link('Morning flat white').click()
    await expect.poll(impressions).toContain(delivery.impressions.toLocaleString('en-GB'))
    await expect
      .poll(() => region('Delivery').locator('.recharts-bar-rectangle').count())
      .toBeGreaterThanOrEqual(12)
    await region('Delivery').getByText('Scans').click()
    await view.page.getByRole('figure', { name: 'Scans by day' }).waitFor()

    await fault({ kind: 'reset', times: -1 })
    await view.open(pathTo('campaigns', { accountId: view.accountId, id }))
    await region('Delivery').getByText('Could not refresh').waitFor()
    expect(await region('Delivery').innerText()).toMatch(/Fetched (just now|\d+ min ago)/)
    expect(await impressions()).toContain(delivery.impressions.toLocaleString('en-GB'))
    expect(await region('Details').innerText()).toContain('London, Manchester')
    await expectAccessible(view.page)
    await view.sandbox.control('faults/clear')
    await button('Refresh').click()
    await region('Delivery').getByText('Could not refresh').waitFor({ state: 'hidden' })
  })
})

describe('with several accounts', () => {
  async function connect(label: string, token: string) {
    const { rows } = await view.app.call('accounts.list', {})
    const { baseUrl } = rows.find(({ service }) => service === 'verse')!
    const { id } = await view.app.call('accounts.add', {
      service: 'verse',
      label,
      baseUrl,
      credentials: { token },
    })
    await view.app.call('accounts.sync', { id })
    return id
  }

  test('a campaign goes to the chosen one, and staging is marked', async () => {
    await connect('Rehearsal', TOKENS.staging)
    await view.open('/campaigns/new')
    await choose('Account', 'Rehearsal (staging)')
    await fillBrief('Dry run')
    await button('Create campaign').click()
    await heading('Dry run').waitFor()
    expect((await books()).staging.campaigns.at(-1)).toMatchObject({ name: 'Dry run' })
    expect(await booked('Dry run')).toEqual([])
    await openList()
    await choose('Account', 'Rehearsal (staging)')
    await expect.poll(names).toHaveLength(3)
    await row('Dry run').getByText('Staging').waitFor()
  })

  test('a read-only one offers no changes, and says why', async () => {
    await view.app.call('accounts.remove', { id: view.accountId })
    await connect('Auditor', TOKENS.readOnly)
    await openList()
    await choose('Account', 'Auditor')
    await expect.poll(() => row('Rehearsal').count()).toBe(0)
    await row('Gift cards').getByText('Auditor').waitFor()
    expect(await view.page.getByRole('note').innerText()).toContain('Auditor has a read-only token')
    expect(await link('New campaign').count()).toBe(0)
    expect(await view.page.getByRole('button', { name: /^Actions for/ }).count()).toBe(0)
    await row('Gift cards').getByRole('link').click()
    await heading('Gift cards').waitFor()
    expect(await link('Edit').or(button('Pause')).count()).toBe(0)
  })
})
