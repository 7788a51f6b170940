import { DAY, toDay } from '../../src/shared/time.ts'
import type { useDialects } from './world.ts'

// What the stand-ins hold, read without Placard's clients, while they speak their usual dialect.

type World = ReturnType<typeof useDialects>

const json = async (url: string, headers = {}) =>
  JSON.parse(await (await fetch(url, { headers })).text())
const instant = (time: string | null) =>
  time && new Date(time.endsWith('Z') ? time : `${time}Z`).toISOString()

export async function readHeld({ control, manifest, accountOf }: World) {
  const { verseTokens, wallets } = manifest()
  const get = (path: string, token = verseTokens.full) =>
    json(accountOf('verse').baseUrl + path, { Authorization: `Bearer ${token}` })
  async function all(path: string, token?: string) {
    const rows = []
    for (let query = ''; ;) {
      const page = await get(`${path}${path.includes('?') ? '&' : '?'}limit=100${query}`, token)
      rows.push(...page.data)
      if (!page.next_cursor) return rows
      query = `&cursor=${page.next_cursor}`
    }
  }

  const state = await control('state')
  const { verse } = state
  const today = toDay(Date.now())
  const lastMonth = { from: toDay(Date.now() - 30 * DAY), to: toDay(Date.now() - DAY) }
  const scanDays = { from: toDay(Date.now() - DAY), to: toDay(Date.now() - DAY) }
  const campaign = verse.campaigns.find(
    ({ status, starts }) => status === 'live' && Date.parse(starts) < Date.now() - 9 * DAY,
  )
  const report = await get(`/reporting/campaigns/${campaign.id}?to=${today}`)
  const spend = await get(
    `/agency/reports?from=${lastMonth.from}&to=${lastMonth.to}`,
    verseTokens.agency,
  )
  const site = accountOf('adswed')
  const adswed = (path: string) =>
    json(
      `${site.baseUrl}/api/v1/${path}&site_key=${site.credentials.siteKey}&site_secret=${site.credentials.siteSecret}`,
    )
  const quarter = { from: toDay(Date.now() - 100 * DAY), to: today }
  const revenueBy = async (group: string) =>
    (await adswed(`reports?from=${quarter.from}&to=${today}&group_by=${group}`)).breakdown

  return {
    today,
    lastMonth,
    quarter,
    scanDays,
    wallet: wallets[0],
    campaignId: campaign.id,
    screens: verse.screens.map(({ id, label, status, last_seen_at }) => ({
      id,
      label,
      status,
      lastSeenAt: instant(last_seen_at),
    })),
    campaigns: verse.campaigns.map(({ id, status, spent, starts }) => ({
      id,
      status,
      spent: spent.amount,
      starts: instant(starts),
    })),
    creatives: verse.creatives.map(({ id, name, duration_ms }) => ({
      id,
      name,
      durationMs: duration_ms,
    })),
    payouts: verse.payouts.map(({ id, amount, paid_at }) => ({
      id,
      amount: amount.value,
      paidAt: instant(paid_at),
    })),
    paidOut: verse.payouts
      .filter(({ status }) => status === 'paid')
      .map(({ period, amount, paid_at }) => ({
        id: `Payout for ${period}`,
        amount: amount.value,
        day: paid_at.slice(0, 10),
      })),
    audit: (await all('/audit')).map(({ id, at, user_agent = null }) => ({
      id,
      at: instant(at),
      userAgent: user_agent,
    })),
    invoices: (await all('/invoices')).map(({ id, total, issued_at }) => ({
      id,
      total: total.amount,
      issuedAt: instant(issued_at),
    })),
    clients: (await all('/agency/clients', verseTokens.agency)).map(({ id, name, mtd_spend }) => ({
      id,
      name,
      monthSpend: mtd_spend.amount,
    })),
    clientSpend: spend.by_client.map((row) => ({ id: row.client_id, spend: row.spend })),
    delivery: report.series.map(({ bucket, impressions }) => ({ id: bucket, impressions })),
    scans: (
      await all(
        `/reporting/scans?from=${scanDays.from}&to=${scanDays.to}&campaign_id=${campaign.id}`,
      )
    ).map(({ id, at, city }) => ({ id, at: instant(at), city })),
    lifts: (await all('/reporting/brand-lift')).flatMap(({ campaign_id, ...measures }) =>
      Object.keys(measures).map((name) => ({
        id: `${campaign_id} ${name}`,
        delta: measures[name].delta,
      })),
    ),
    offers: (await adswed('offers?take=500')).offers.data.map(({ id, title, payout }) => ({
      id: String(id),
      name: title,
      payout: Number(payout),
    })),
    revenue: (await revenueBy('day')).map(({ date, revenue }) => ({ id: date, revenue })),
    offerRevenue: (await revenueBy('offer')).map(({ offer_id, revenue }) => ({
      id: offer_id,
      revenue,
    })),
    banners: state.blocklottos.ads.map(({ submission_id, status, expires_at }) => ({
      id: submission_id,
      status,
      expiresAt: instant(expires_at),
    })),
    ore: [
      {
        id: String(state.ore.current.id),
        bidders: state.ore.current.bids.length,
        solPrice: Number(state.ore.solPrice),
      },
    ],
  }
}
