import { z } from 'zod'
import type { Topic } from '../../../../shared/contract/topics.ts'
import { addDays } from '../../../../shared/date-range.ts'
import { toInstant } from '../../../../shared/time.ts'
import {
  broken,
  HELD,
  heldIf,
  judge,
  judgeFields,
  judgeRows,
  NO_ROWS,
  notSeen,
  type Verdict,
} from '../../../connection-check/verdicts.ts'
import { readJson } from '../../../net/reply.ts'
import { readRows, remoteId } from '../../../net/tolerant.ts'
import { wireInvoiceLink, wireReport } from '../agency/wire.ts'
import { AUDIT_FILTERS, SCREEN_FIELDS } from '../assumptions.ts'
import { wireEntry } from '../audit/wire.ts'
import { route } from '../client.ts'
import { readListPage } from '../lists.ts'
import { wireBreakdown, wirePayout } from '../payouts/wire.ts'
import { wireDelivery, wireScan, wireSurvey } from '../reports/wire.ts'
import { unitFrom } from '../screens/ad-ratio.ts'
import { wireScreen } from '../screens/wire.ts'
import type { Samples } from './lists.ts'
import type { VerseProbe } from './probe.ts'

const FEW = '5'
const identified = z.looseObject({ id: remoteId.regex(/[^.]/) })

interface Context extends VerseProbe {
  /** The sampled rows of a list. */
  rows: (path: string) => unknown[]
}

/** One assumption about a surface, and how to test it. */
interface Detail {
  topic: Topic
  statement: string
  test: (context: Context) => Verdict | Promise<Verdict>
}

/** A live campaign has the most to show. */
function campaignId({ rows }: Context) {
  const { docs } = readRows(rows('/campaigns'), identified)
  return (docs.find(({ status }) => status === 'live') ?? docs[0])?.id
}

const reportRows = (path: string, row: z.ZodType) => async (context: Context) =>
  judge(await context.get(path, { path, query: { limit: FEW } }, readListPage), ({ rows }) =>
    judgeRows(rows, row),
  )

const DETAILS: Detail[] = [
  {
    topic: 'campaigns',
    statement: 'A fetched campaign has its spend, and the fields that it was created with.',
    async test(context) {
      const id = campaignId(context)
      if (!id) return NO_ROWS
      const sight = await context.get(
        '/campaigns/{id}',
        { path: route`/campaigns/${id}` },
        (reply) => readJson(reply, identified),
      )
      return judge(sight, (row) =>
        judgeFields([row], ['spent', 'category', 'targets', 'creatives']),
      )
    },
  },
  {
    topic: 'campaigns',
    statement: 'A delivery report has totals and a series, for the days asked.',
    async test(context) {
      const id = campaignId(context)
      if (!id) return NO_ROWS
      const query = { from: addDays(context.today, -2), to: context.today, group: 'day' }
      const request = { path: route`/reporting/campaigns/${id}`, query }
      const sight = await context.get('/reporting/campaigns/{id}', request, (reply) =>
        readJson(reply, wireDelivery),
      )
      return judge(sight, ({ delivery: { series } }) => {
        const days = series.map(({ bucket }) => bucket.slice(0, 10))
        if (days.length === 0) return NO_ROWS
        if (days.some((day) => day < query.from || day > query.to))
          return broken('It has other days.')
        return judgeRows([sight.json], wireDelivery, ['campaign_id', 'scan_rate'])
      })
    },
  },
  {
    topic: 'campaigns',
    statement: 'A scan has its time, campaign, creative, screen, venue, city and daypart.',
    test: reportRows('/reporting/scans', wireScan),
  },
  {
    topic: 'campaigns',
    statement: 'A brand-lift survey has awareness, recall and intent, as shares of 1.',
    test: reportRows('/reporting/brand-lift', wireSurvey),
  },
  {
    topic: 'screens',
    statement: 'A listed screen shows its ad ratio and its playlist.',
    test: ({ rows }) =>
      judgeFields(rows('/screens'), [SCREEN_FIELDS.adRatio, SCREEN_FIELDS.playlistId]),
  },
  {
    topic: 'screens',
    statement: 'The listed ad ratios show whether they run to 1 or to 100.',
    test({ rows }) {
      const figures = readRows(rows('/screens'), wireScreen).docs.flatMap(
        ({ adFigure }) => adFigure ?? [],
      )
      return unitFrom({ unit: null, sent: [] }, figures) ? HELD : notSeen('No figure settles it.')
    },
  },
  {
    topic: 'playlists',
    statement: 'A listed playlist has its items.',
    test: ({ rows }) => judgeFields(rows('/playlists'), ['items']),
  },
  {
    topic: 'payouts',
    statement: 'A fetched payout has its gross, its fee and a line for each venue.',
    async test({ rows, get }) {
      const id = readRows(rows('/payouts'), identified).docs[0]?.id
      if (!id) return NO_ROWS
      const sight = await get('/payouts/{id}', { path: route`/payouts/${id}` }, (reply) =>
        readJson(reply, identified),
      )
      return judge(sight, (row) =>
        judgeRows([row], wireBreakdown, Object.keys(wirePayout.in.shape)),
      )
    },
  },
  {
    topic: 'invoices',
    statement: 'A listed invoice has a link to its PDF.',
    test({ rows }) {
      const { docs } = readRows(rows('/invoices'), wireInvoiceLink)
      if (docs.length === 0) return NO_ROWS
      return heldIf(
        docs.some(({ url }) => url),
        'None has one under a name that Placard knows.',
      )
    },
  },
  {
    topic: 'clients',
    statement: 'Client spend by campaign is shaped like that by client.',
    async test({ get, today }) {
      const query = { from: addDays(today, -6), to: today, group: 'campaign' }
      const sight = await get('/agency/reports', { path: '/agency/reports', query }, (reply) =>
        readJson(reply, wireReport('campaign')),
      )
      return judge(sight, ({ rows }) => (rows.length > 0 ? HELD : NO_ROWS))
    },
  },
  {
    topic: 'audit',
    statement: 'The audit log can be filtered by time.',
    async test({ rows, get }) {
      const times = readRows(rows('/audit'), wireEntry).docs.map(({ at }) => Date.parse(at))
      const [oldest, newest] = [Math.min(...times), Math.max(...times)]
      if (!(oldest < newest)) return notSeen('The log is too short.')
      const query = { limit: '20', [AUDIT_FILTERS.to]: toInstant(oldest + 1) }
      return judge(await get('/audit?to=…', { path: '/audit', query }, readListPage), (page) =>
        heldIf(
          readRows(page.rows, wireEntry).docs.every(({ at }) => Date.parse(at) < newest),
          'The filter was ignored.',
        ),
      )
    },
  },
]

/** Tests what lies behind the lists: single rows, reports and filters. */
export async function probeDetails(verse: VerseProbe, surfaces: Topic[], samples: Samples) {
  const context = { ...verse, rows: (path: string) => samples.get(path)?.value?.rows ?? [] }
  const results = await Promise.all(
    DETAILS.filter(({ topic }) => surfaces.includes(topic)).map(async ({ statement, test }) => ({
      statement,
      verdict: await test(context),
    })),
  )
  for (const { statement, verdict } of results) verse.note(statement, verdict)
}
