import { Hono } from 'hono'
import { z } from 'zod'
import { DAY, floorTo, HOUR, isoDate, isoTime } from '../common/clock.ts'
import { validate } from '../common/refusal.ts'
import { deliveredBy, spentBy, type Campaign } from './campaign.ts'
import { pounds } from './money.ts'
import { dateSchema } from './plan.ts'
import type { VerseEnv, World } from './request.ts'

const reportQuery = z
  .object({
    from: dateSchema.optional(),
    to: dateSchema.optional(),
    group: z.enum(['day', 'hour']).default('day'),
  })
  .refine(({ from, to }) => !from || !to || from <= to, '`to` must not be before `from`')

function deliveredBetween(campaign: Campaign, from: number, until: number) {
  const before = deliveredBy(campaign, from)
  const after = deliveredBy(campaign, until)
  return { impressions: after.impressions - before.impressions, scans: after.scans - before.scans }
}

function report(campaign: Campaign, query: z.infer<typeof reportQuery>, now: number) {
  const [step, label] = query.group === 'day' ? [DAY, isoDate] : [HOUR, isoTime]
  const began = Math.min(now, ...campaign.runs.map((run) => run.from))
  const ended = Math.min(now, Math.max(0, ...campaign.runs.map((run) => run.until)))
  const from = Math.max(began, query.from ? Date.parse(query.from) : 0)
  const until = Math.max(from, Math.min(ended, query.to ? Date.parse(query.to) + DAY : ended))

  const series = []
  for (let at = floorTo(from, step); from < until && at < until; at += step) {
    series.push({
      bucket: label(at),
      ...deliveredBetween(campaign, at, Math.min(at + step, until)),
    })
  }
  const { impressions, scans } = deliveredBetween(campaign, from, until)
  return {
    campaign_id: campaign.id,
    totals: {
      impressions,
      scans,
      scan_rate: impressions === 0 ? 0 : Number((scans / impressions).toFixed(5)),
      spend: pounds(spentBy(campaign, until) - spentBy(campaign, from)),
    },
    series,
  }
}

export function reportingRoutes({ clock }: World) {
  return new Hono<VerseEnv>().get('/campaigns/:id', (c) => {
    const campaign = c.var.workspace.campaigns.get(c.req.param('id'))
    return c.json(report(campaign, validate(reportQuery, c.req.query()), clock.worldTime()))
  })
}
