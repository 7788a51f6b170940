import { z } from 'zod'
import { DAY } from '../../common/clock.ts'
import { type Campaign, deliveredBy } from '../campaign.ts'
import { pounds } from '../money.ts'
import { dateSchema } from '../plan.ts'
import type { Client } from './roster.ts'
import { costBetween } from './spend.ts'

export const reportQuery = z
  .object({
    from: dateSchema,
    to: dateSchema,
    group: z.enum(['client', 'region', 'daypart', 'campaign']).default('client'),
  })
  .refine(({ from, to }) => from <= to, '`to` must not be before `from`')

/** The fields that name a campaign's row in each group. */
const GROUPS = {
  client: (_campaign: Campaign, client: Client) => ({ client_id: client.id }),
  region: ({ targets }: Campaign) => ({ region: targets.cities[0] ?? 'nationwide' }),
  daypart: ({ targets: { daypart } }: Campaign) => ({
    daypart: daypart ? `${daypart.start}-${daypart.end}` : 'all day',
  }),
  campaign: ({ id }: Campaign, client: Client) => ({ campaign_id: id, client_id: client.id }),
}

export function agencyReport(clients: Client[], query: z.infer<typeof reportQuery>, now: number) {
  const from = Date.parse(query.from)
  const until = Math.min(now, Date.parse(query.to) + DAY)
  const lines = clients
    .flatMap((client) =>
      client.workspace.campaigns.all().map((campaign) => ({
        names: GROUPS[query.group](campaign, client),
        impressions:
          deliveredBy(campaign, until).impressions - deliveredBy(campaign, from).impressions,
        ...costBetween(campaign, client.discount, from, until),
      })),
    )
    .filter(({ gross }) => gross > 0)
  const sum = (field: 'gross' | 'net' | 'impressions', among = lines) =>
    among.reduce((total, line) => total + line[field], 0)
  const groups = Map.groupBy(lines, ({ names }) => JSON.stringify(names))

  return {
    totals: {
      platform_cost: pounds(sum('gross')),
      discount: pounds(sum('gross') - sum('net')),
      net_cost: pounds(sum('net')),
    },
    [`by_${query.group}`]: [...groups.values()].map((among) => ({
      ...among[0]?.names,
      // VERSE's example of `by_client` has the spend alone.
      ...(query.group !== 'client' && { impressions: sum('impressions', among) }),
      spend: sum('net', among) / 100,
    })),
  }
}
