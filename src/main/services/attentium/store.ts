import { isDeepStrictEqual } from 'node:util'
import type { ListInput } from '../../../shared/contract/common.ts'
import {
  type Answer,
  type HumanCheck,
  humanCheck,
  type Subject,
} from '../../../shared/contract/human-checks.ts'
import { PlacardError } from '../../../shared/errors.ts'
import { inUsdc } from '../../../shared/human-checks.ts'
import { toInstant } from '../../../shared/time.ts'
import { fold } from '../../store/search.ts'
import { matching, selectPage } from '../../store/select-page.ts'
import { stored } from '../../store/stored.ts'
import { finishedAlert } from './alerts.ts'
import { spent } from './charges.ts'
import type { EscrowRef } from './escrow-book.ts'
import type { Parts } from './parts.ts'
import { type Check, checkSchema, withReport } from './progress.ts'
import type { Progress } from './wire.ts'

export interface Keys {
  readKey: string
  webhookSecret: string | null
}

interface Row {
  account_id: string
  has_keys: number
  doc: string
}

const SHOWN = `a.id account_id, c.sealed_read_key IS NOT NULL has_keys, c.doc`
const WITH_ACCOUNT = `human_checks c JOIN accounts a ON a.service = 'attentium' AND a.base_url = c.origin`

const storedCheck = stored('human check', checkSchema)
const rowKey = (id: string) => ['human_checks', id]

export type CheckStore = ReturnType<typeof createCheckStore>

export function createCheckStore({ db, vault, serviceTime, checkTimes, changes, alerts }: Parts) {
  function toCheck({ doc }: { doc: string }): Check {
    const check = storedCheck.parse(doc)
    const unsaved = checkTimes.unsaved(rowKey(check.id))
    return unsaved === undefined ? check : { ...check, checkedAt: toInstant(unsaved) }
  }

  function present(row: Row): HumanCheck {
    const check = toCheck(row)
    const shown = { accountId: row.account_id, hasKeys: row.has_keys === 1 }
    return humanCheck.parse({ ...check, ...shown, spent: inUsdc(spent(check)) })
  }

  function find(id: string): Check | undefined {
    const row = db.get<{ doc: string }>('SELECT doc FROM human_checks WHERE id = ?', id)
    return row && toCheck(row)
  }

  /** Null while its server is not connected. */
  const accountOf = (id: string) =>
    db.get<Row>(`SELECT ${SHOWN} FROM ${WITH_ACCOUNT} WHERE c.id = ?`, id)?.account_id ?? null

  /** Returns whether any was new, or changed. */
  function putAnswers(id: string, answers: Progress['answers']): boolean {
    let written = 0
    for (const [index, answer] of answers.entries()) {
      written += db.run(
        `INSERT INTO human_answers VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET
           text = coalesce(excluded.text, text), seconds = coalesce(excluded.seconds, seconds),
           at = coalesce(excluded.at, at)
         WHERE (text, seconds, at) IS NOT
           (coalesce(excluded.text, text), coalesce(excluded.seconds, seconds), coalesce(excluded.at, at))`,
        id,
        index + 1,
        answer?.text ?? null,
        answer?.seconds ?? null,
        answer?.at ?? null,
      )
    }
    return written > 0
  }

  const answersOf = (id: string, { offset = 0, limit = -1 } = {}) =>
    db.all<Answer>(
      `SELECT 'resp_' || position id, text, seconds, at FROM human_answers
       WHERE check_id = ? ORDER BY position LIMIT ? OFFSET ?`,
      id,
      limit,
      offset,
    )

  /** A report that lacks answers cannot say how many were rejected, so only its answers are taken. */
  function afterReport(before: Check, progress: Progress | null, now: number): Check {
    const answers = answersOf(before.id)
    const counted = db.get<Pick<Check, 'averageSeconds'>>(
      'SELECT round(avg(seconds), 1) averageSeconds FROM human_answers WHERE check_id = ?',
      before.id,
    )
    const isWhole = progress?.missing === 0 && progress.answers.length === answers.length
    if (isWhole) return { ...withReport(before, progress, answers, now), ...counted }
    const unchanged = { ...before, unchangedSince: before.unchangedSince ?? now }
    if (answers.length === before.answered) return unchanged
    const known = { status: before.status, remaining: null }
    return { ...withReport(before, known, answers, now), ...counted, isFinal: false }
  }

  return {
    find,
    get(id: string): HumanCheck {
      const row = db.get<Row>(`SELECT ${SHOWN} FROM ${WITH_ACCOUNT} WHERE c.id = ?`, id)
      if (row) return present(row)
      throw new PlacardError('not_found', `There is no human check ${id}.`)
    },
    accountOf,
    ofOrigin: (origin: string) =>
      db.all<Row>('SELECT doc FROM human_checks WHERE origin = ?', origin).map(toCheck),
    page(input: ListInput & { status?: string; subject?: Subject }) {
      const { accountId, status, subject, search, offset, limit } = input
      const { total, rows } = selectPage<Row>(db, {
        select: SHOWN,
        from: WITH_ACCOUNT,
        filters: [
          ['a.id = ?', accountId],
          [`c.doc ->> 'status' = ?`, status],
          [`c.doc ->> '$.subject.kind' = ?`, subject?.kind],
          [`c.doc ->> '$.subject.accountId' = ?`, subject?.accountId],
          [`c.doc ->> '$.subject.id' = ?`, subject?.id],
          ...matching(search),
        ],
        orderBy: 'c.rowid DESC',
        offset,
        limit,
      })
      return { total, rows: rows.map(present) }
    },
    answers: answersOf,
    /** The escrows that a wallet's checks were paid into. */
    escrowsOf: (wallet: string) =>
      db
        .all<Row>(`SELECT doc FROM human_checks WHERE doc ->> 'wallet' = ?`, wallet)
        .map(toCheck)
        .flatMap(({ network, escrow }): EscrowRef[] => (escrow ? [{ network, escrow }] : [])),

    /** Keys once stored are never replaced by none. Sealing works while the vault is locked. */
    add(origin: string, check: Check, keys: Keys | null) {
      db.run(
        `INSERT INTO human_checks VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET
           sealed_read_key = coalesce(excluded.sealed_read_key, sealed_read_key),
           sealed_webhook_secret = coalesce(excluded.sealed_webhook_secret, sealed_webhook_secret)`,
        check.id,
        origin,
        fold([check.id, check.question, check.contentUrl].join(' ')),
        keys && vault.seal(keys.readKey),
        keys?.webhookSecret ? vault.seal(keys.webhookSecret) : null,
        JSON.stringify(check),
      )
      changes.announce('humanChecks')
    },

    /** Throws `vault_locked`. */
    keysOf: (id: string): Keys | null => {
      const row = db.get<{ read: string | null; webhook: string | null }>(
        'SELECT sealed_read_key read, sealed_webhook_secret webhook FROM human_checks WHERE id = ?',
        id,
      )
      if (!row?.read) return null
      return {
        readKey: vault.unseal(row.read),
        webhookSecret: row.webhook && vault.unseal(row.webhook),
      }
    },

    /** Takes in what Attentium reported, or that it reported nothing. No answer is ever dropped. */
    update: (id: string, progress: Progress | null) =>
      db.transaction(() => {
        const row = db.get<{ origin: string; doc: string }>(
          'SELECT origin, doc FROM human_checks WHERE id = ?',
          id,
        )
        if (!row) return undefined
        const before = toCheck(row)
        const now = serviceTime.now(row.origin)
        const hasNewAnswers = putAnswers(id, progress?.answers ?? [])
        const after = afterReport(before, progress, now)
        const check = { ...after, checkedAt: toInstant(now) }
        if (!hasNewAnswers && before.checkedAt && isDeepStrictEqual(after, before)) {
          const sql = `UPDATE human_checks SET doc = json_set(doc, '$.checkedAt', ?) WHERE id = ?`
          checkTimes.note(rowKey(id), now, () => db.run(sql, check.checkedAt, id))
          return check
        }
        db.run('UPDATE human_checks SET doc = ? WHERE id = ?', JSON.stringify(check), id)
        checkTimes.forget(rowKey(id))
        const accountId = accountOf(id)
        const finished = accountId && finishedAlert(accountId, before, check)
        if (finished) alerts.raise(finished)
        changes.announce('humanChecks')
        return check
      }),

    remove(id: string) {
      db.run('DELETE FROM human_checks WHERE id = ?', id)
      changes.announce('humanChecks')
    },
  }
}
