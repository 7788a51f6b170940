import type { AgencyClient, clientMethods } from '../../../../shared/contract/agency.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import { topic as topics } from '../../../../shared/contract/topics.ts'
import { PlacardError } from '../../../../shared/errors.ts'
import { sumByCurrency } from '../../../../shared/money.ts'
import { MINUTE, SECOND } from '../../../../shared/time.ts'
import { type Accounts, clientAccountId } from '../../../accounts/store.ts'
import { readJson } from '../../../net/reply.ts'
import { type DocRow, readDocPage, readDocs } from '../../../store/docs.ts'
import { direction, matching, whereOf } from '../../../store/select-page.ts'
import { createMirror } from '../../../sync/mirror.ts'
import { nameAndId, type Surface, type VerseParts } from '../surface.ts'
import { ownData } from '../workspace/own-data.ts'
import { bareOrWrapped, createRow } from '../writes.ts'
import { clientBody, createClientEdits, newClient } from './client-edits.ts'
import type { Roster } from './roster.ts'
import { type ClientDoc, storedClient, wireClient, wirePartialClient } from './wire.ts'

const topic = 'clients'
const root = '/agency/clients'

// Amounts are cast only to be put in order.
const ORDERS = {
  name: 'search',
  wallet: `CAST(doc ->> '$.wallet.amount' AS REAL)`,
  monthSpend: `CAST(doc ->> '$.monthSpend.amount' AS REAL)`,
  discountTier: `doc ->> 'discountTier'`,
}

type Row = ClientDoc & { accountId: string }

export function requireAgency(accounts: Accounts, accountId: string): void {
  const { label, surfaces } = accounts.get(accountId, 'verse')
  if (surfaces.includes(topic)) return
  throw new PlacardError('out_of_scope', `“${label}” is not an agency. Choose an agency’s account.`)
}

export function createClients(parts: VerseParts, matchAccounts: Roster) {
  const { db, verse, accounts, scheduler, changes, checkTimes } = parts
  const mirror = createMirror<ClientDoc>(parts, {
    table: 'clients',
    topic,
    noun: 'client',
    shape: storedClient,
    searchText: nameAndId,
  })

  const { observer, editor } = createClientEdits(parts, mirror)
  const toClient = (row: Row): AgencyClient => ({
    ...row,
    clientAccountId: clientAccountId(row.accountId, row.id),
    ...observer.unconfirmed(row),
  })

  const readList = (accountId: string, signal: AbortSignal) =>
    mirror.sync(accountId, () =>
      observer.polling(accountId, verse.pages(accountId, { path: root, signal }, wireClient)),
    )
  const surface: Surface = {
    topic,
    root,
    everyMs: 5 * MINUTE,
    watchedEveryMs: 30 * SECOND,
    // The mirror drops a client only after a whole, readable pass, so a broken one only adds.
    sync: (accountId, signal) =>
      readList(accountId, signal).finally(() => matchAccounts(accountId)),
  }

  const handlers: Handlers<typeof clientMethods> = {
    'clients.list'({ accountId, search, sort, descending, offset, limit }) {
      const { total, rows } = readDocPage(db, storedClient, {
        from: 'clients',
        filters: [['account_id = ?', accountId], ...matching(search)],
        orderBy: `${ORDERS[sort]} ${direction(descending)} NULLS LAST, search, account_id, id`,
        offset,
        limit,
      })
      return { total, rows: rows.map(toClient) }
    },
    'clients.summary'({ accountId }) {
      const where = whereOf([['account_id = ?', accountId]])
      const rows = readDocs(
        db,
        storedClient,
        db.all<DocRow>(`SELECT account_id, doc FROM clients ${where.sql}`, ...where.values),
      )
      return {
        count: rows.length,
        wallets: sumByCurrency(rows.flatMap(({ wallet }) => wallet ?? [])),
        monthSpend: sumByCurrency(rows.flatMap(({ monthSpend }) => monthSpend ?? [])),
      }
    },
    'clients.former': ({ accountId }) => ({
      rows: accounts
        .list('verse')
        .filter(({ id, parentId }) => !parentId && id === (accountId ?? id))
        .flatMap((agency) =>
          accounts.unlistedClientsOf(agency.id).map(({ id, workspaceId, label }) => ({
            accountId: agency.id,
            id: workspaceId ?? id,
            name: label,
            ownData: ownData(db, [id]),
          })),
        ),
    }),
    'clients.forget'({ accountId, id }) {
      const client = accounts.unlistedClientsOf(accountId).find((each) => each.workspaceId === id)
      if (!client) {
        const message = `${id} is not a former client. Only one that VERSE no longer lists can be forgotten.`
        throw new PlacardError('not_found', message)
      }
      checkTimes.save()
      accounts.remove(client.id)
      changes.announce(...topics.options)
    },
    async 'clients.create'({ accountId, ...asked }) {
      requireAgency(accounts, accountId)
      try {
        const { ref, doc, warnings } = await createRow(parts, observer, {
          accountId,
          path: root,
          body: clientBody(asked),
          asked,
          readReply: (reply) => readJson(reply, bareOrWrapped(wirePartialClient)),
        })
        scheduler.runSoon(accountId, topic)
        return { ...toClient({ accountId, ...(doc ?? newClient(ref.id, asked.name)) }), warnings }
      } finally {
        await matchAccounts(accountId)
      }
    },
    async 'clients.update'({ name, billingModel, ...ref }) {
      requireAgency(accounts, ref.accountId)
      try {
        const { doc, warnings } = await editor.edit(ref, { name, billingModel })
        return { ...toClient({ ...ref, ...doc }), warnings }
      } finally {
        await matchAccounts(ref.accountId)
      }
    },
  }

  return { surface, handlers }
}
