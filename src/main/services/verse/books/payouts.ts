import { z } from 'zod'
import type { Account } from '../../../../shared/contract/accounts.ts'
import type { Payout } from '../../../../shared/contract/payouts.ts'
import { isDay } from '../../../../shared/date-range.ts'
import { pathTo } from '../../../../shared/paths.ts'
import { orNull, remoteId } from '../../../net/tolerant.ts'
import { createSnapshots } from '../../../store/snapshots.ts'
import { stored } from '../../../store/stored.ts'
import type { Mirror } from '../../../sync/mirror.ts'
import type { PayoutDoc } from '../payouts/wire.ts'
import type { VerseParts } from '../surface.ts'
import { ledgerKey } from './key.ts'

// Assumed: `/me` names the token's workspace like this. Its reply is not documented.
const wireWorkspace = z
  .object({ workspace: orNull(z.object({ id: remoteId })) })
  .transform(({ workspace }) => workspace?.id ?? null)
  .catch(null)

const storedWorkspace = stored('workspace id', z.object({ id: z.string().nullable() }))

/** A payout's id is its month, which every workspace has. Unnamed, one is told by its figures. */
function keyOf(account: Account, workspace: string | null, { id, paidAt, amount }: PayoutDoc) {
  return ledgerKey(account, 'payout', id, workspace ?? `${paidAt} ${amount.amount}`)
}

/** Returns the way to enter an account's payouts, just synced. It names those that it cannot date. */
export function createPayoutBooks(parts: VerseParts, mirror: Mirror<PayoutDoc>) {
  const { db, accounts, ledger, verse } = parts
  const workspaces = createSnapshots(parts, 'workspace', { shape: storedWorkspace, keep: 1 })

  mirror.onChange(({ accountId, before, after }) => {
    if (!before || !after) return
    const account = accounts.get(accountId)
    const key = keyOf(account, null, before)
    if (key !== keyOf(account, null, after)) ledger.takeBack(key)
  })

  async function workspaceOf({ id: accountId, keyedAt }: Account, signal: AbortSignal) {
    const ref = { accountId, id: keyedAt }
    const known = workspaces.get(ref)
    if (known) return known.id
    const id = await verse.read(accountId, { path: '/me', signal, lane: 'list' }, wireWorkspace)
    workspaces.put(ref, { id })
    return id
  }

  return async (accountId: string, payouts: Payout[], signal: AbortSignal): Promise<string[]> => {
    if (payouts.length === 0) return []
    const account = accounts.get(accountId)
    const workspace = await workspaceOf(account, signal)
    const undated: string[] = []
    db.transaction(() => {
      for (const payout of payouts) {
        const key = keyOf(account, workspace, payout)
        const day = payout.paidAt?.slice(0, 10) ?? `${payout.period}-01`
        if (payout.status !== 'paid') ledger.takeBack(key)
        else if (!isDay(day)) undated.push(`payout ${payout.id} in the ledger (it has no date)`)
        else {
          ledger.state({
            key,
            category: 'payout',
            total: payout.amount,
            day,
            accountId,
            description: `Payout for ${payout.period}${payout.paidAt ? '' : ' (day paid unknown)'}`,
            path: pathTo('payouts', payout),
          })
        }
      }
    })
    return undated
  }
}
