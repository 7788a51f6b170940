import type { Ref } from '../../shared/contract/common.ts'
import { hasCode } from '../../shared/errors.ts'
import type { Parts } from '../parts.ts'
import type { Entity, Reading, ReadOptions, Sought } from './entity.ts'
import { askedIn, describeContradictions, overlaid, type Shown } from './fields.ts'
import { createIntentions, type Intention, unconfirmedOf } from './intentions.ts'

/** The end of an edit that was left unconfirmed, as a later read showed it. */
export interface Settlement {
  target: Ref
  key: string
  /** Null if every field is confirmed. */
  contradiction: string | null
}

export type ObserverParts = Pick<Parts, 'db' | 'changes' | 'clock'>

export type Observer<Doc extends { id: string }, Change extends object> = ReturnType<
  typeof createObserver<Doc, Change>
>

const keyOf = ({ accountId, id }: Ref) => `${accountId} ${id}`

/** Stores what a service shows of its rows, and settles what was asked of them by that. */
export function createObserver<Doc extends { id: string }, Change extends object>(
  parts: ObserverParts,
  entity: Entity<Doc, Change>,
) {
  const { db, clock } = parts
  const { mirror } = entity
  const intentions = createIntentions(parts, entity.topic)
  const listeners: ((settlement: Settlement) => void)[] = []
  /** Counts writes, so that a read can tell which rows were written to after it began. */
  let writes = 0
  const lastWrites = new Map<string, number>()
  const isWrittenSince = (target: Ref, mark: number) => (lastWrites.get(keyOf(target)) ?? 0) > mark

  /** The row with what is shown laid over it, stored or not. */
  function merged(accountId: string, shown: Shown<Doc>): Doc | undefined {
    const known = mirror.find({ accountId, id: shown.id })
    return known ? overlaid(known, shown) : entity.complete(shown)
  }

  function store(accountId: string, shown: Shown<Doc>) {
    const doc = merged(accountId, shown)
    if (doc) mirror.put(accountId, doc)
  }

  /** Returns the contradiction, if the row shows one. */
  function settleField(target: Ref, intention: Intention, row: Shown<Doc>, isFullest: boolean) {
    const change = entity.shape.read(db, intention.change)
    const [field] = change ? askedIn(entity.fields, target.accountId, change) : []
    if (field && field.shownIn(row) === undefined) {
      if (!isFullest) return undefined
      mirror.forget(target, field.storedAs)
      if (intention.inherited) intentions.adopt(intention)
      return undefined
    }
    const outcome = field && !intention.inherited ? field.judge(row) : 'confirmed'
    const isEarly = outcome === 'contradicted' && clock.now() < intention.dueAt
    if (outcome === 'unconfirmed' || isEarly) return undefined
    intentions.remove(intention)
    if (!field || outcome !== 'contradicted') return undefined
    return describeContradictions(entity.service, [field], row)[field.name]
  }

  function settleRow(target: Ref, earlier: Intention[], row: Shown<Doc>, isFullest: boolean) {
    const open = intentions.ofRow(target).filter(({ seq }) => earlier.some((e) => e.seq === seq))
    for (const [key, group] of Map.groupBy(open, (each) => each.key)) {
      const problems = group.flatMap((each) => settleField(target, each, row, isFullest) ?? [])
      const contradiction = problems.join(' ') || null
      if (key === null) continue
      if (!contradiction && intentions.ofRow(target).some((each) => each.key === key)) continue
      for (const listener of listeners) listener({ target, key, contradiction })
    }
  }

  /** Only what was asked before a read began can be settled by it. */
  function settler(accountId: string, waiting: Intention[]) {
    const byRow = Map.groupBy(waiting, ({ id }) => id)
    return (rows: Iterable<Shown<Doc>>, isFullest: boolean) => {
      if (byRow.size === 0) return
      db.transaction(() => {
        for (const row of rows) {
          const earlier = byRow.get(row.id)
          if (earlier) settleRow({ accountId, id: row.id }, earlier, row, isFullest)
        }
      })
    }
  }

  /** Reads rows afresh and stores them. A full disk does not cost the caller the answer. */
  async function read(accountId: string, sought: Sought<Change>[], options: ReadOptions) {
    const mark = writes
    const waiting = sought.flatMap(({ id }) => intentions.ofRow({ accountId, id }))
    const reading: Reading<Doc> = await entity.read(accountId, sought, options)
    const current = [...reading.rows.values()].filter(
      ({ id }) => !isWrittenSince({ accountId, id }, mark),
    )
    try {
      db.transaction(() => {
        for (const row of current) store(accountId, row)
        settler(accountId, waiting)(current, reading.isFullest)
      })
    } catch (error) {
      if (!hasCode(error, 'disk_error')) throw error
    }
    return {
      ...reading,
      /** The row as it was read, unless Placard has written to it since. */
      current: (id: string) =>
        isWrittenSince({ accountId, id }, mark) ? undefined : reading.rows.get(id),
    }
  }

  return {
    entity,
    intentions,
    merged,
    store,
    read,
    /** Passes a poll's pages on, and settles by each once it has been stored. */
    async *polling<Page extends { docs: Shown<Doc>[] }>(
      accountId: string,
      pages: AsyncIterable<Page>,
      { isFullest = true } = {},
    ) {
      const settle = settler(accountId, intentions.ofAccount(accountId))
      for await (const page of pages) {
        yield page
        settle(page.docs, isFullest)
      }
    },
    /** Call it when a write has ended: reads that began before it are out of date for the row. */
    noteWrite: (target: Ref) => void lastWrites.set(keyOf(target), ++writes),
    unconfirmed: (target: Ref) => unconfirmedOf(db, entity, target),
    /** Calls back inside the transaction that settles an edit which was given a key. */
    onSettled: (listener: (settlement: Settlement) => void) => void listeners.push(listener),
  }
}
