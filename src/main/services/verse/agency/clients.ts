import type { AgencyClient, clientMethods } from '../../../../shared/contract/agency.ts'
import type { Handlers } from '../../../../shared/contract/define.ts'
import { PlacardError } from '../../../../shared/errors.ts'
import { sumByCurrency } from '../../../../shared/money.ts'
import { MINUTE, SECOND } from '../../../../shared/time.ts'
import { type Accounts, clientAccountId } from '../../../accounts/store.ts'
import { readJson } from '../../../net/reply.ts'
import { type DocRow, readDocPage, readDocs } from '../../../store/docs.ts'
import { direction, matching, whereOf } from '../../../store/select-page.ts'
import { createMirror } from '../../../sync/mirror.ts'
import { route, rowIfAny } from '../client.ts'
import { listReader, nameAndId, type Surface, type VerseParts } from '../surface.ts'
import type { Roster } from './roster.ts'
import { type ClientDoc, storedClient, wireClient, wireCreatedClient } from './wire.ts'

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

const toClient = (row: Row): AgencyClient => ({
  ...row,
  clientAccountId: clientAccountId(row.accountId, row.id),
})

export function requireAgency(accounts: Accounts, accountId: string): void {
  const { label, surfaces } = accounts.get(accountId, 'verse')
  if (surfaces.includes(topic)) return
  throw new PlacardError('out_of_scope', `“${label}” is not an agency. Choose an agency’s account.`)
}

export function createClients(parts: VerseParts, matchAccounts: Roster) {
  const { db, verse, accounts, scheduler } = parts
  const mirror = createMirror<ClientDoc>(parts, {
    table: 'clients',
    topic,
    noun: 'client',
    shape: storedClient,
    searchText: nameAndId,
  })

  const readList = listReader(parts, mirror, root, wireClient)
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
    async 'clients.create'({ accountId, name, billingModel, currency }) {
      requireAgency(accounts, accountId)
      const body = { name, billing_model: billingModel, currency }
      const created = await verse.write(
        accountId,
        { method: 'POST', path: root, body, topic },
        (reply) => readJson(reply, wireCreatedClient(name)),
      )
      // A replayed reply can be a day older than what a poll has stored since.
      const doc = mirror.put(accountId, {
        ...created,
        billingModel: created.billingModel ?? billingModel,
        ...mirror.find({ accountId, id: created.id }),
      })
      await matchAccounts(accountId)
      scheduler.runSoon(accountId, topic)
      return toClient({ accountId, ...doc })
    },
    async 'clients.update'({ name, billingModel, ...ref }) {
      requireAgency(accounts, ref.accountId)
      const path = root + route`/${ref.id}`
      const body = { name, billing_model: billingModel }
      const expected = { ...(name && { name }), ...(billingModel && { billingModel }) }
      const doc = await mirror.change(ref, expected, async () => {
        const row = await verse.write(
          ref.accountId,
          { method: 'PATCH', path, body, topic },
          rowIfAny(wireClient),
        )
        // A reply without the figures must not blank them.
        return row?.wallet ? row : undefined
      })
      await matchAccounts(ref.accountId)
      return toClient({ ...ref, ...doc })
    },
  }

  return { surface, handlers }
}
