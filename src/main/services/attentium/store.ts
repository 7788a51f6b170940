import type { ListInput } from '../../../shared/contract/common.ts'
import type { Answer, HumanCheck, Subject } from '../../../shared/contract/human-checks.ts'
import { PlacardError } from '../../../shared/errors.ts'
import { toInstant } from '../../../shared/time.ts'
import type { Parts } from '../../parts.ts'
import { fold } from '../../store/search.ts'
import { matching, selectPage } from '../../store/select-page.ts'
import { finishedAlert } from './alerts.ts'
import type { Check } from './progress.ts'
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

const toCheck = ({ doc }: { doc: string }) => JSON.parse(doc) as Check

function present(row: Row): HumanCheck {
  const { escrow: _escrow, remaining: _remaining, ...check } = toCheck(row)
  return { ...check, accountId: row.account_id, hasKeys: row.has_keys === 1 }
}

export type CheckStore = ReturnType<typeof createCheckStore>

export function createCheckStore({ db, vault, clock, changes, alerts }: Parts) {
  function find(id: string): Check | undefined {
    const row = db.get<{ doc: string }>('SELECT doc FROM human_checks WHERE id = ?', id)
    return row && toCheck(row)
  }

  /** Null while its server is not connected. */
  const accountOf = (id: string) =>
    db.get<Row>(`SELECT ${SHOWN} FROM ${WITH_ACCOUNT} WHERE c.id = ?`, id)?.account_id ?? null

  function putAnswers(id: string, answers: Progress['answers']) {
    for (const [index, answer] of answers.entries()) {
      db.run(
        `INSERT INTO human_answers VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET
           text = coalesce(excluded.text, text), seconds = coalesce(excluded.seconds, seconds),
           at = coalesce(excluded.at, at)`,
        id,
        index + 1,
        answer?.text ?? null,
        answer?.seconds ?? null,
        answer?.at ?? null,
      )
    }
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
    answers: (id: string, { offset = 0, limit = -1 } = {}) =>
      db.all<Answer>(
        `SELECT 'resp_' || position id, text, seconds, at FROM human_answers
         WHERE check_id = ? ORDER BY position LIMIT ? OFFSET ?`,
        id,
        limit,
        offset,
      ),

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
        const before = find(id)
        if (!before) return undefined
        putAnswers(id, progress?.answers ?? [])
        const check: Check = {
          ...before,
          ...(progress && { status: progress.status, remaining: progress.remaining }),
          ...db.get<Pick<Check, 'answered' | 'averageSeconds'>>(
            `SELECT count(*) answered, round(avg(seconds), 1) averageSeconds
             FROM human_answers WHERE check_id = ?`,
            id,
          ),
          checkedAt: toInstant(clock.now()),
        }
        db.run('UPDATE human_checks SET doc = ? WHERE id = ?', JSON.stringify(check), id)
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
