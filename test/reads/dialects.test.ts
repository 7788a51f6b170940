import { beforeAll, describe, expect, test } from 'vitest'
import { setUpDesk } from '../payments/solana/desk.ts'
import { PASSPHRASE } from '../support/core.ts'
import { readHeld } from './held.ts'
import { useDialects } from './world.ts'

// Whatever a service makes of what its page leaves open, Placard ends right or says that it may not
// have. DIALECTS=200 tries that many seeds.

const seeds = Array.from({ length: Number(process.env.DIALECTS ?? 6) }, (_, index) => index + 1)
const DIALECTS = ['usual', 'documented', ...seeds]

interface Row {
  id: string
}

const byId = (rows: Row[]) => rows.toSorted((a, b) => a.id.localeCompare(b.id))
const amountOf = (money) => money && Number(money.amount)

/** The reads that ended right in some dialect besides the usual one. */
const endedRight = new Map<string, boolean>()

/**
 * Without a warning, the rows are exactly those held. With one, rows may be missing and fields
 * blank, but nothing that is shown may differ from what is held.
 */
function expectRightOrSaid(
  name: string,
  dialect: unknown,
  held: Row[],
  shown: Row[],
  warnings?: string[],
) {
  expect(held.length, name).toBeGreaterThan(0)
  if (dialect === 'usual') expect(warnings, name).toBeUndefined()
  else endedRight.set(name, endedRight.get(name) === true || !warnings)
  const asHeld = (row: Row) => held.find(({ id }) => id === row.id)
  const filledIn = (row: Row) => ({
    ...asHeld(row),
    ...Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)),
  })
  const named = shown.filter(({ id }) => id)
  expect(byId(warnings ? named.map(filledIn) : shown), name).toEqual(
    byId(warnings ? named.flatMap((row) => asHeld(row) ?? []) : held),
  )
}

/** A read that Placard refuses has said what it does not know. Any other failure is a fault. */
const refusal = (error) => {
  if (error.code !== 'bad_reply') throw error
  return { rows: [], warnings: [error.message] }
}

describe('VERSE, AdswedMedia, Block Lottos and ORE', () => {
  const world = useDialects({ screens: 120, campaigns: 22, clients: 21 })
  let held: Awaited<ReturnType<typeof readHeld>>

  beforeAll(async () => {
    const { ids } = await world.control('banners/place', {
      wallet: world.manifest().wallets[0].address,
      count: 5,
    })
    await world.control('banners/run', { ids: ids.slice(0, 2), days: 7 })
    await world.control('audit/fill', { count: 130 })
    await world.control('adswed/configure', { offers: 130 })
    held = await readHeld(world)
  })

  test.for(DIALECTS)('are read right, or Placard says so, in dialect %s', async (dialect) => {
    await world.control('dialect/set', { dialect })
    const { call, connect } = await world.open()
    await call('wallets.import', { ...held.wallet, passphrase: PASSPHRASE })
    const [accountId, agencyId, siteId, oreId, bannersId] = await Promise.all(
      ['verse', 'agency', 'adswed', 'ore', 'blocklottos'].map(connect),
    )
    const sync = (id: string, topics?) => call('accounts.sync', { id, topics }).catch(refusal)
    await Promise.all([
      ...[accountId, siteId, oreId, bannersId].map((id) => sync(id)),
      sync(agencyId, ['clients']),
    ])

    async function compare(
      name: keyof typeof held,
      read: Promise<{ rows; warnings?: string[] }>,
      project: (row) => Row,
    ) {
      const { rows, warnings } = await read.catch(refusal)
      expectRightOrSaid(name, dialect, held[name], rows.map(project), warnings)
    }
    const all = { accountId, limit: 1000 }
    const screens = () =>
      compare('screens', call('screens.list', all), ({ id, label, status, lastSeenAt }) => ({
        id,
        label,
        status,
        lastSeenAt,
      }))
    const campaigns = () =>
      compare('campaigns', call('campaigns.list', all), ({ id, status, spent, starts }) => ({
        id,
        status,
        spent: amountOf(spent),
        starts,
      }))
    const clients = () =>
      compare(
        'clients',
        call('clients.list', { accountId: agencyId }),
        ({ id, name, monthSpend }) => ({ id, name, monthSpend: amountOf(monthSpend) }),
      )

    await screens()
    await clients()
    const campaign = { accountId, id: held.campaignId }
    await call('campaigns.refresh', { ...campaign, withDelivery: false })
    await campaigns()
    await compare('creatives', call('creatives.list', all), ({ id, name, durationMs }) => ({
      id,
      name,
      durationMs,
    }))
    await compare('payouts', call('payouts.list', all), ({ id, amount, paidAt }) => ({
      id,
      amount: amountOf(amount),
      paidAt,
    }))
    await compare(
      'paidOut',
      call('ledger.list', { ...all, category: 'payout' }),
      ({ description, amount, day }) => ({ id: description, amount: amountOf(amount), day }),
    )
    await compare('audit', call('audit.list', all), ({ id, at, userAgent }) => ({
      id,
      at,
      userAgent,
    }))
    await compare('invoices', call('invoices.list', all), ({ id, total, issuedAt }) => ({
      id,
      total: amountOf(total),
      issuedAt,
    }))
    await compare(
      'clientSpend',
      call('agency.fetchReport', { accountId: agencyId, ...held.lastMonth }),
      ({ key, spend }) => ({ id: key, spend: amountOf(spend) }),
    )
    await compare(
      'delivery',
      call('reports.fetchDelivery', campaign).then(() =>
        call('reports.delivery', { ...campaign, limit: 1000 }),
      ),
      ({ period, impressions }) => ({ id: period, impressions }),
    )
    const scans = { accountId, campaignId: held.campaignId, range: held.scanDays, limit: 1000 }
    const scanLog = call('reports.fetchScans', scans).then(async () => {
      const log = await call('reports.scans', scans)
      return log.isPartial ? { ...log, warnings: ['It is partial.'] } : log
    })
    await compare('scans', scanLog, ({ id, at, city }) => ({ id, at, city }))
    await compare(
      'lifts',
      call('reports.fetchBrandLift', { accountId }).then(() => call('reports.brandLift', all)),
      ({ campaignId, measure, delta }) => ({ id: `${campaignId} ${measure}`, delta }),
    )

    await compare('offers', call('offers.list', { limit: 1000 }), ({ id, name, payout }) => ({
      id,
      name,
      payout: amountOf(payout),
    }))
    await compare(
      'revenue',
      call('offerwall.revenue', held.quarter).then(({ days, warnings }) => ({
        rows: days,
        warnings,
      })),
      ({ day, revenue }) => ({ id: day, revenue: amountOf(revenue) }),
    )
    const byDay = { accountId: siteId, ...held.quarter, limit: 1000 }
    await compare(
      'revenue',
      call('offerwall.fetchReport', byDay).then(() => call('offerwall.report', byDay)),
      ({ key, revenue }) => ({ id: key, revenue: amountOf(revenue) }),
    )
    const byOffer = { ...byDay, groupBy: 'offer' } as const
    const { warnings: ofOffers } = await call('offerwall.fetchReport', byOffer)
    // A report on other days has other figures, which its warning explains.
    if (!ofOffers)
      await compare('offerRevenue', call('offerwall.report', byOffer), ({ key, revenue }) => ({
        id: key,
        revenue: amountOf(revenue),
      }))
    await compare('banners', call('banners.list', {}), ({ id, status, expiresAt }) => ({
      id,
      status,
      expiresAt,
    }))
    await compare(
      'ore',
      call('ore.board', { accountId: oreId }).then((board) => ({
        rows: [board],
        warnings: board.warnings,
      })),
      ({ round, bids, solPrice }) => ({
        id: round.value.id,
        bidders: bids.value.count > 0 ? bids.value.miners : null,
        solPrice: solPrice && amountOf(solPrice.value),
      }),
    )

    // Once every row is known, the dialect must not take one away.
    await world.control('dialect/set', { dialect: 'usual' })
    const syncLists = () => Promise.all([sync(accountId, ['screens']), sync(agencyId, ['clients'])])
    await syncLists()
    await world.control('dialect/set', { dialect })
    await syncLists()
    await screens()
    expect((await call('screens.list', all)).total).toBe(held.screens.length)
    expect((await call('accounts.list', {})).rows.filter(({ parentId }) => parentId)).toHaveLength(
      held.clients.length,
    )
  })

  test('and each read ends right in some dialect, so that a warning is not the answer to all', () => {
    expect([...endedRight].filter(([, isRight]) => !isRight)).toEqual([])
    expect(endedRight.size).toBeGreaterThanOrEqual(17)
  })
})

describe('Attentium', () => {
  const desk = setUpDesk()

  test('is read right, or Placard says so, in every dialect', async () => {
    const dialects = DIALECTS.slice(0, 20)
    const paid = await desk.pay(await desk.quote({ quantity: dialects.length + 3, duration: 10 }))
    const signature = paid.result.checkId
    await desk.control('attentium/answer', { signature, count: 2 })
    for (const dialect of dialects) {
      await desk.control('dialect/set', { service: 'attentium', dialect })
      await desk.control('attentium/answer', { signature, count: 1, answer: `Said in ${dialect}` })
      const { warnings } = await desk.call('accounts.sync', { id: desk.accountId })
      const [order] = (await desk.control('state')).attentium.orders
      const { answers } = await desk.call('humanChecks.get', { id: signature })
      const year = new Date().getUTCFullYear()
      expect(answers.filter(({ at }) => at && Math.abs(Number(at.slice(0, 4)) - year) > 1)).toEqual(
        [],
      )
      const numbered = (texts: string[]) =>
        texts.map((text, index) => ({ id: String(index), text }))
      expectRightOrSaid(
        'answers',
        dialect,
        numbered(order.answers.map(({ answer }) => answer)),
        numbered(answers.map(({ text }) => text)),
        warnings,
      )
    }
  })
})
