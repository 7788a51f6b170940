import type { ChangeParts } from './context.ts'
import { pick, type PlannedRow, type Values } from './plan.ts'
import type { StoredRow } from './rows.ts'
import { listOf } from './words.ts'

type Fate = 'restore' | 'unchanged' | 'unknown' | 'spare' | 'pass'

/** What undoing one row comes to. */
export interface Restoration {
  /** The values to ask for. */
  values: Values
  /** The values that a takeover will bring back when it ends. */
  deferred: Values
  /** Names what someone else has changed since. */
  spared: string | null
  /** Why anything else is left as it is. */
  note: string | null
  /** Stores what is settled. Call it once `values` have been sent. */
  settle: () => void
  /** Passes earlier values on to the later changes that cover them. Call it before sending. */
  passOn: () => void
}

/** The row that undoes `source`. What it sends is settled only when its turn comes. */
export function undoRow({ words }: ChangeParts, source: StoredRow): PlannedRow {
  const { kind, accountId, id, name, before = {}, inForce } = source
  const after = pick(before, inForce)
  const description = words.describe(source, after)
  return {
    kind,
    accountId,
    id,
    name,
    after,
    description,
    startAt: null,
    revertAt: null,
    stage: null,
  }
}

/**
 * Judges each field of a row against what is now stored of its target.
 *
 * A put-back differs from an undo in one way. Where a later change has set the same field, that one
 * keeps the field and inherits this one's earlier value, so the last of them to end restores it.
 * An undo does the same only where a takeover has replaced the very value that it would take away.
 */
export function planRestoration(
  { subjects, words, rows, records }: ChangeParts,
  source: StoredRow,
  { isPutBack }: { isPutBack: boolean },
): Restoration {
  const subject = subjects[source.kind]
  const { before = {}, inForce } = source
  const after = pick(source.after, inForce)
  const fields = subject.fieldsOf(source.accountId, after)
  const atAfter = subject.compare(source, after)
  const atBefore = subject.compare(source, pick(before, inForce))
  const later = rows.laterThan(source)
  const heirs = new Map(
    fields.flatMap(({ name, equals }) => {
      const row = later.find(({ inForce: set }) => set.includes(name))
      if (!row) return []
      const inherits = isPutBack || (records.find(row.jobId)?.holds && equals(row.before?.[name]))
      return inherits ? [[name, row] as const] : []
    }),
  )
  const heirOf = (name: string) => heirs.get(name)
  const holds = (compared: typeof atAfter, name: string) =>
    compared.find((field) => field.name === name)?.isSo

  function fateOf({ name, equals }: (typeof fields)[number]): Fate {
    if (heirOf(name)) return 'pass'
    if (equals(before[name])) return 'unchanged'
    if (holds(atAfter, name) === false && !holds(atBefore, name)) return 'spare'
    return before[name] === undefined ? 'unknown' : 'restore'
  }

  const fates = Object.groupBy(fields, fateOf)
  const names = (fate: Fate) => (fates[fate] ?? []).map(({ name }) => name)
  const labels = (fate: Fate) => listOf((fates[fate] ?? []).map(({ label }) => label))
  const heir = fates.pass?.map(({ name }) => heirOf(name))[0]
  const notes = [
    fates.unknown &&
      `VERSE never showed its earlier ${labels('unknown')}, so Placard cannot put that back.`,
    heir &&
      `Its ${labels('pass')} stays as the later change “${records.find(heir.jobId)?.title}” set it${isPutBack ? '' : ', and is undone when that ends'}.`,
  ]

  return {
    values: pick(before, names('restore')),
    deferred: isPutBack ? {} : pick(before, names('pass')),
    spared: fates.spare ? words.changedSince(source, pick(after, names('spare'))) : null,
    note: notes.filter(Boolean).join(' ') || null,
    // What an undo spared can be undone later, once whatever covers it has gone.
    settle: () => rows.setInForce(source, isPutBack ? [] : names('spare')),
    passOn() {
      for (const { name, equals } of fates.pass ?? []) {
        const row = heirOf(name)
        if (!row?.before || before[name] === undefined || !equals(row.before[name])) continue
        row.before[name] = before[name]
        rows.setBefore(row, row.before)
      }
    },
  }
}
