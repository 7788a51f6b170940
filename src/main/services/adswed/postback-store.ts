import type { ListInput, Page } from '../../../shared/contract/common.ts'
import type { Postback, PostbackState } from '../../../shared/contract/postbacks.ts'
import { PlacardError } from '../../../shared/errors.ts'
import { toMoney, toUnits } from '../../../shared/money.ts'
import { toInstant } from '../../../shared/time.ts'
import type { Parts } from '../../parts.ts'
import { fold } from '../../store/search.ts'
import { matching, selectPage } from '../../store/select-page.ts'
import type { Balances } from './balances.ts'
import { reasonToHold, type Sent, TEST_USER } from './postback.ts'

type Row = Omit<Postback, 'at' | 'payout'> & {
  at: number
  payout: string | null
  signature: string
}
type PostbackRef = Pick<Postback, 'accountId' | 'id'>

const COLUMNS = `id, account_id accountId, at, kind, state, sub_id subId, trans_id transId, reward,
  payout, offer_id offerId, offer_name offerName, event_name eventName, country, reason, signature`

/** Whoever has seen one postback can vary it without end, and postbacks are kept for good. */
export const MOST_HELD_PER_SIGNATURE = 20

function present({ signature: _signature, at, payout, ...row }: Row): Postback {
  return {
    ...row,
    at: toInstant(at),
    payout: payout === null ? null : toMoney(toUnits(payout), 'USD'),
  }
}

export type PostbackStore = ReturnType<typeof createPostbackStore>

/** Every verified postback, for as long as its account: this is what makes each count once. */
export function createPostbackStore({ db, clock, changes }: Parts, balances: Balances) {
  const relatedTo = (
    accountId: string,
    { signature, transId }: Pick<Sent, 'signature' | 'transId'>,
  ) =>
    db.all<Row>(
      `SELECT ${COLUMNS} FROM postbacks INDEXED BY postbacks_by_signature
         WHERE account_id = ?1 AND signature = ?2 AND state IN ('applied', 'test')
       UNION SELECT ${COLUMNS} FROM postbacks INDEXED BY postbacks_applied_once
         WHERE account_id = ?1 AND trans_id = ?3 AND state = 'applied'`,
      accountId,
      signature,
      transId,
    )

  /** Where nothing with a signature counts, its first use still says how its characters split. */
  function precedentsOf(accountId: string, sent: Pick<Sent, 'signature' | 'transId'>): Row[] {
    const related = relatedTo(accountId, sent)
    if (related.some(({ signature }) => signature === sent.signature)) return related
    const firstUse = db.all<Row>(
      `SELECT ${COLUMNS} FROM postbacks INDEXED BY postbacks_by_signature
       WHERE account_id = ? AND signature = ? ORDER BY id LIMIT 1`,
      accountId,
      sent.signature,
    )
    return [...related, ...firstUse]
  }

  function find({ accountId, id }: PostbackRef): Row {
    const row = db.get<Row>(
      `SELECT ${COLUMNS} FROM postbacks WHERE account_id = ? AND id = ?`,
      accountId,
      id,
    )
    if (row) return row
    throw new PlacardError('not_found', `That account has no postback ${id}.`)
  }

  const setState = (id: number, state: PostbackState) =>
    db.run('UPDATE postbacks SET state = ? WHERE id = ?', state, id)

  const has = (accountId: string, { fingerprint }: Pick<Sent, 'fingerprint'>) =>
    db.get(
      'SELECT 1 FROM postbacks WHERE account_id = ? AND fingerprint = ?',
      accountId,
      fingerprint,
    ) !== undefined

  const countHeld = (accountId: string, signature: string) =>
    db.get<{ n: number }>(
      `SELECT count(*) n FROM postbacks INDEXED BY postbacks_by_signature
       WHERE account_id = ? AND signature = ? AND state = 'held'`,
      accountId,
      signature,
    )?.n ?? 0

  return {
    has,
    isOverused: (accountId: string, sent: Sent) =>
      countHeld(accountId, sent.signature) >= MOST_HELD_PER_SIGNATURE && !has(accountId, sent),

    /** False for a repeat. It runs inside the ingress's durable transaction. */
    receive(accountId: string, sent: Sent, at: number): boolean {
      if (has(accountId, sent)) return false
      const isTest = sent.subId === TEST_USER
      const reason = isTest ? null : reasonToHold(sent, precedentsOf(accountId, sent))
      const state: PostbackState = isTest ? 'test' : reason ? 'held' : 'applied'
      db.run(
        'INSERT INTO postbacks VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
        accountId,
        sent.fingerprint,
        sent.signature,
        Math.round(at),
        sent.kind,
        state,
        sent.subId,
        sent.transId,
        sent.reward,
        sent.payout,
        sent.offerId,
        sent.offerName,
        sent.eventName,
        sent.country,
        reason,
        fold([sent.subId, sent.transId, sent.offerId, sent.offerName].join(' ')),
      )
      if (state === 'applied') balances.apply({ accountId, ...sent }, at)
      changes.announce('postbacks')
      return true
    },

    /** Applying takes the place of what it clashed with, so that each still counts once. */
    review(ref: PostbackRef, decision: 'apply' | 'discard') {
      db.durably(() => {
        const held = find(ref)
        if (held.state !== 'held') {
          throw new PlacardError(
            'conflict',
            'That postback is not waiting for review. Look at it again.',
          )
        }
        if (decision === 'discard') return void setState(held.id, 'discarded')
        for (const rival of relatedTo(held.accountId, held)) {
          if (rival.state !== 'applied' || rival.kind !== held.kind) continue
          setState(rival.id, 'replaced')
          balances.undo(rival, clock.now())
        }
        setState(held.id, 'applied')
        balances.apply(held, clock.now())
      })
      changes.announce('postbacks')
    },

    get(ref: PostbackRef) {
      const row = find(ref)
      const related = precedentsOf(row.accountId, row).filter(({ id }) => id !== row.id)
      return { ...present(row), related: related.map(present) }
    },

    page(input: ListInput & { state?: PostbackState; subId?: string }): Page<Postback> {
      const { total, rows } = selectPage<Row>(db, {
        select: COLUMNS,
        from: 'postbacks',
        filters: [
          ['account_id = ?', input.accountId],
          ['state = ?', input.state],
          ['sub_id = ?', input.subId],
          ...matching(input.search),
        ],
        orderBy: 'id DESC',
        offset: input.offset,
        limit: input.limit,
      })
      return { total, rows: rows.map(present) }
    },
  }
}
