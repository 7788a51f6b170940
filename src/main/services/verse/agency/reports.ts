import type {
  AgencyReport,
  agencyReportMethods,
  ReportRequest,
} from '../../../../shared/contract/agency.ts'
import { warningsOf } from '../../../../shared/contract/common.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import { toUnits } from '../../../../shared/money.ts'
import { toInstant } from '../../../../shared/time.ts'
import { type CsvColumns, csvFile } from '../../../files/csv.ts'
import { createSnapshots } from '../../../store/snapshots.ts'
import type { VerseParts } from '../surface.ts'
import { requireAgency } from './clients.ts'
import { readAgencyReport } from './read-report.ts'
import { storedReport } from './wire.ts'

const REPORTS_KEPT = 40
const HEADINGS = { client: 'Client', region: 'Region', daypart: 'Daypart', campaign: 'Campaign' }

type Row = AgencyReport['rows'][number]

const refOf = ({ accountId, group, from, to }: ReportRequest) => ({
  accountId,
  id: `${group} ${from} ${to}`,
})

function columnsOf({ group, from, to }: ReportRequest): CsvColumns<Row> {
  return {
    [HEADINGS[group]]: (row) => row.name,
    Id: (row) => row.key,
    ...(group === 'campaign' && { Client: (row: Row) => row.client }),
    From: () => from,
    To: () => to,
    Impressions: (row) => row.impressions,
    Spend: (row) => row.spend.amount,
    Currency: (row) => row.spend.currency,
  }
}

export function createAgencyReports(parts: VerseParts): Handlers<typeof agencyReportMethods> {
  const { db, clock, accounts, changes, downloads } = parts
  const reports = createSnapshots(parts, 'agency-report', {
    shape: storedReport,
    keep: REPORTS_KEPT,
  })

  const cachedCampaigns = (agencyId: string) =>
    db.all<{ id: string; name: string; client: string }>(
      `SELECT c.id, c.doc ->> 'name' name, a.label client
       FROM accounts a JOIN campaigns c ON c.account_id = coalesce(a.same_as, a.id)
       WHERE a.parent_id = ?`,
      agencyId,
    )

  const clientNames = (agencyId: string) =>
    new Map(accounts.clientsOf(agencyId).map((each) => [each.workspaceId, each.label]))

  /** Its clients are named as they are now: it may have been fetched before they were known. */
  function keptReport(request: ReportRequest): AgencyReport | null {
    const report = reports.get(refOf(request))
    if (!report) return null
    const clients = clientNames(request.accountId)
    const rows = report.rows.map((row) => ({
      ...row,
      name: (request.group === 'client' && clients.get(row.key)) || row.name,
      client: clients.get(row.client) ?? row.client,
    }))
    return { ...report, rows }
  }

  async function fetchReport(request: ReportRequest): Promise<AgencyReport> {
    const { accountId, group } = request
    requireAgency(accounts, accountId)
    const reply = await readAgencyReport(parts, request)

    const clients = clientNames(accountId)
    const campaigns = new Map(
      group === 'campaign' ? cachedCampaigns(accountId).map((each) => [each.id, each]) : [],
    )
    const rows = reply.rows
      .map(({ clientId, name, ...row }): Row => {
        const campaign = campaigns.get(row.key)
        const client = clientId && (clients.get(clientId) ?? clientId)
        return {
          ...row,
          name: name ?? (group === 'client' ? client : campaign?.name) ?? row.key,
          client: group === 'campaign' ? (client ?? campaign?.client ?? null) : null,
        }
      })
      .toSorted((a, b) => Number(toUnits(b.spend.amount) - toUnits(a.spend.amount)))

    reports.put(refOf(request), { ...reply, rows })
    changes.announce('clients')
    return { ...reply, rows, fetchedAt: toInstant(clock.now()) }
  }

  return {
    'agency.fetchReport': fetchReport,
    'agency.report': (request) => ({ report: keptReport(request) }),
    async 'agency.exportReport'(request) {
      const { rows, warnings } = keptReport(request) ?? (await fetchReport(request))
      const name = `spend-by-${request.group}-${request.from}-to-${request.to}`
      const offer = downloads.offer(csvFile(name, columnsOf(request), () => [rows]))
      return { ...offer, ...warningsOf(warnings) }
    },
  }
}
