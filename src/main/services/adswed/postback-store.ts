import type { ListInput, Page } from '../../../shared/contract/common.ts'
import type { Postback, PostbackState } from '../../../shared/contract/postbacks.ts'
import { PlacardError } from '../../../shared/errors.ts'
import { toMoney, toUnits } from '../../../shared/money.ts'
import { toInstant } from '../../../shared/time.ts'
import { fold } from '../../store/search.ts'
import { matching, selectPage } from '../../store/select-page.ts'
import type { Balances } from './balances.ts'
import type { Parts } from './parts.ts'
import { judgeChargeback, reasonToHold, type Sent, TEST_USER } from './postback.ts'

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
         WHERE account_id = ?1 AND signature = ?2 AND state IN ('applied', 'unmatched', 'test')
       UNION SELECT ${COLUMNS} FROM postbacks INDEXED BY postbacks_applied_once
         WHERE account_id = ?1 AND trans_id = ?3 AND state = 'applied'
       UNION SELECT ${COLUMNS} FROM postbacks INDEXED BY postbacks_chargebacks
         WHERE account_id = ?1 AND trans_id = ?3 AND kind = 'chargeback' AND state = 'unmatched'`,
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

  /**
   * Makes a transaction's chargeback count only while it agrees with the credit that counts, in
   * whichever order they came. One that the operator applied has kept its reason, and is left alone.
   */
  function matchChargeback(accountId: string, transId: string, at: number) {
    const rows = relatedTo(accountId, { signature: '', transId })
    const chargeback = rows.find(
      ({ kind, state, reason }) => kind === 'chargeback' && (state === 'unmatched' || !reason),
    )
    if (!chargeback) return
    const credit = rows.find(({ kind }) => kind === 'credit')
    const { state, reason } = judgeChargeback(chargeback, credit)
    if (state === chargeback.state && reason === chargeback.reason) return
    db.run('UPDATE postbacks SET state = ?, reason = ? WHERE id = ?', state, reason, chargeback.id)
    if (chargeback.state === 'applied') balances.undo(chargeback, at)
    if (state === 'applied') balances.apply(chargeback, at)
  }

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
      const unopposed = sent.kind === 'credit' ? 'applied' : 'unmatched'
      const state: PostbackState = isTest ? 'test' : reason ? 'held' : unopposed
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
      if (state === unopposed) matchChargeback(accountId, sent.transId, at)
      changes.announce('postbacks')
      return true
    },

    /** Applying takes the place of what it clashed with, so that each still counts once. */
    review(ref: PostbackRef, decision: 'apply' | 'discard') {
      db.durably(() => {
        const held = find(ref)
        if (held.state !== 'held' && held.state !== 'unmatched') {
          throw new PlacardError(
            'conflict',
            'That postback is not waiting for review. Look at it again.',
          )
        }
        if (decision === 'discard') return void setState(held.id, 'discarded')
        const rivals = relatedTo(held.accountId, held).filter(
          ({ id, kind, state }) => id !== held.id && kind === held.kind && state !== 'test',
        )
        for (const rival of rivals) {
          setState(rival.id, 'replaced')
          if (rival.state === 'applied') balances.undo(rival, clock.now())
        }
        setState(held.id, 'applied')
        balances.apply(held, clock.now())
        for (const { transId } of [held, ...rivals]) {
          matchChargeback(held.accountId, transId, clock.now())
        }
      })
      changes.announce('postbacks')
    },

    /** Release 0.2.0 applied a chargeback whatever its credit was. This corrects those balances. */
    matchEarlierChargebacks() {
      const doubtful = db.all<Pick<Row, 'accountId' | 'transId'>>(
        `SELECT account_id accountId, trans_id transId
         FROM postbacks own INDEXED BY postbacks_chargebacks
         WHERE kind = 'chargeback' AND state = 'applied' AND reason IS NULL AND NOT EXISTS (
           SELECT 1 FROM postbacks credit INDEXED BY postbacks_applied_once
           WHERE credit.state = 'applied' AND credit.kind = 'credit'
             AND (credit.account_id, credit.trans_id, credit.sub_id, credit.reward)
               = (own.account_id, own.trans_id, own.sub_id, own.reward))`,
      )
      if (doubtful.length === 0) return
      db.transaction(() => {
        for (const each of doubtful) matchChargeback(each.accountId, each.transId, clock.now())
      })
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
