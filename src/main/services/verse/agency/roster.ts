import { topic } from '../../../../shared/contract/topics.ts'
import type { Client } from '../../../accounts/store.ts'
import { forgetLists } from '../forget-lists.ts'
import type { VerseParts } from '../surface.ts'
import { type ClientJobs, isForClients } from './client-jobs.ts'

/**
 * Makes an agency's client accounts match its cached list of clients. The account of one that is
 * gone is only hidden, because its plans, guards and names are needed again if it comes back.
 */
export type Roster = (agencyId: string) => Promise<void>

export function createRoster(
  { db, accounts, scheduler, changes, closing }: VerseParts,
  jobsOf: ClientJobs,
): Roster {
  const listed = (agencyId: string) =>
    db.all<Client>(
      `SELECT id workspaceId, doc ->> 'name' label FROM clients WHERE account_id = ?`,
      agencyId,
    )

  return async (agencyId) => {
    // Polling started now would outlive the core. The next sync does the same work.
    if (closing.aborted) return
    const clients = listed(agencyId)
    const had = accounts.clientsOf(agencyId)
    const labels = new Map(had.map(({ workspaceId, label }) => [workspaceId, label]))
    const changed = clients.filter(({ workspaceId, label }) => labels.get(workspaceId) !== label)
    if (changed.length > 0) {
      accounts.saveClients(agencyId, changed, accounts.get(agencyId).surfaces.filter(isForClients))
      for (const client of accounts.clientsOf(agencyId)) {
        if (!labels.has(client.workspaceId)) scheduler.start(client.id, jobsOf(client, agencyId))
      }
    }

    const kept = new Set<string | null>(clients.map(({ workspaceId }) => workspaceId))
    // One that is also connected by a token of its own goes on under that.
    const hasOwnToken = new Set(accounts.furtherTokens().map(({ sameAs }) => sameAs))
    const gone = had.filter(({ id, workspaceId }) => !kept.has(workspaceId) && !hasOwnToken.has(id))
    if (gone.length === 0) return
    await Promise.all(gone.map(({ id }) => scheduler.stop(id)))
    for (const { id, surfaces } of gone) {
      accounts.unlist(id)
      forgetLists(db, id, surfaces)
    }
    changes.announce(...topic.options)
  }
}
