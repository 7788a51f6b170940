import type { Account } from '../../../../shared/contract/accounts.ts'
import { mergeHandlers } from '../../../dispatch.ts'
import type { Job } from '../../../sync/job.ts'
import { type Surface, surfaceJob, type VerseParts } from '../surface.ts'
import { createClientJobs, isForClients } from './client-jobs.ts'
import { createClients } from './clients.ts'
import { createInvoices } from './invoices.ts'
import { createAgencyReports } from './reports.ts'
import { createRoster } from './roster.ts'

/** Adds clients and invoices to VERSE's other surfaces, and says what any account polls. */
export function createAgency(parts: VerseParts, others: Surface[]) {
  const invoices = createInvoices(parts)
  const clientJobs = createClientJobs(parts, [...others, invoices.surface])
  const clients = createClients(parts, createRoster(parts, clientJobs))
  const surfaces = [...others, invoices.surface, clients.surface]

  /** What only a client's own token sees, where one is connected beside the agency's. */
  const ownTokenJobs = (client: Account) =>
    surfaces
      .filter(({ topic }) => !isForClients(topic) && client.surfaces.includes(topic))
      .map((surface) => surfaceJob(parts, client, surface))

  return {
    surfaces,
    jobs: (account: Account): Job[] =>
      account.parentId
        ? [...clientJobs(account, account.parentId), ...ownTokenJobs(account)]
        : surfaces.map((surface) => surfaceJob(parts, account, surface)),
    handlers: mergeHandlers(clients.handlers, invoices.handlers, createAgencyReports(parts)),
  }
}
