import type { Outcome } from '../../shared/contract/bulk.ts'
import type { Ref } from '../../shared/contract/common.ts'
import { hasCode, isSetback, PlacardError } from '../../shared/errors.ts'
import { MINUTE } from '../../shared/time.ts'
import type { Reading, Reply } from './entity.ts'
import {
  type Asked,
  askedIn,
  describeContradictions,
  describeUnconfirmed,
  overlaid,
  type Shown,
} from './fields.ts'
import type { Observer, ObserverParts } from './observer.ts'

/** How long a service that only accepted a write is given to carry it out. */
const PENDING_MS = MINUTE

const UNSAVED = 'Placard could not save the result, so its lists may be out of date.'

export interface Write<Doc, Change> {
  target: Ref
  change: Change
  reply: Reply<Doc>
  key?: string | undefined
  /** Reads the row back, where the reply is not enough. Without it, a later read settles the rest. */
  readBack?: (() => Promise<Reading<Doc>>) | undefined
}

export interface Verdict<Doc> {
  /** A whole read did not find the row. */
  isMissing: boolean
  /** The row as the service shows it. Undefined for a new row of which it has shown too little. */
  doc: Doc | undefined
  outcomes: Map<string, Outcome>
  /** A sentence for each contradicted field, by its name. */
  contradictions: Record<string, string>
  warnings: string[]
}

/** Judges a write that the service has answered, field by field, and records the result. */
export async function confirmWrite<Doc extends { id: string }, Change extends object>(
  { db, clock }: ObserverParts,
  observer: Observer<Doc, Change>,
  { target, change, reply, key, readBack }: Write<Doc, Change>,
): Promise<Verdict<Doc>> {
  const { entity, intentions } = observer
  const { accountId, id } = target
  const asked = askedIn(entity.fields, accountId, change)
  const warnings: string[] = []
  const silence = { id } as Shown<Doc>
  let row = reply.shown ?? silence

  function outcomeOf(field: Asked<Doc>): Outcome {
    const outcome = field.judge(row)
    return outcome === 'contradicted' && reply.isPending ? 'unconfirmed' : outcome
  }
  const having = (outcome: Outcome) => asked.filter((field) => outcomeOf(field) === outcome)

  let reading: Reading<Doc> | undefined
  if (reply.mayBeReplay || having('unconfirmed').length > 0 || !observer.merged(accountId, row)) {
    try {
      reading = await readBack?.()
    } catch (error) {
      // The write was answered, so not even a cancelled read may hide that.
      if (!(error instanceof PlacardError)) throw error
      if (isSetback(error)) warnings.push(`It could not be read back. ${error.message}`)
    }
  }
  const fresh = reading?.rows.get(id)
  row = reply.mayBeReplay && !fresh ? silence : overlaid(row, fresh)
  const isFullest = fresh && reading?.isFullest

  const unconfirmed = having('unconfirmed')
  const dueAt = reply.isPending ? clock.now() + PENDING_MS : 0
  let doc = observer.merged(accountId, row)
  try {
    db.transaction(() => {
      observer.store(accountId, row)
      for (const field of asked) {
        if (unconfirmed.includes(field)) intentions.add(target, field, { key: key ?? null, dueAt })
        else intentions.removeField(target, field.name)
      }
      const unseen = isFullest ? unconfirmed.filter((each) => each.shownIn(row) === undefined) : []
      entity.mirror.forget(
        target,
        unseen.flatMap(({ storedAs }) => storedAs),
      )
    })
    doc = entity.mirror.find(target)
  } catch (error) {
    if (!hasCode(error, 'disk_error')) throw error
    warnings.push(`${UNSAVED} ${error.message}`)
  }
  if (unconfirmed.length > 0 && reply.caveat) warnings.push(reply.caveat)

  return {
    isMissing: Boolean(reading?.isWhole && !fresh),
    doc,
    outcomes: new Map(asked.map((field) => [field.name, outcomeOf(field)])),
    contradictions: describeContradictions(entity.service, having('contradicted'), row),
    warnings: [
      ...unconfirmed.map((each) => describeUnconfirmed(entity.service, each)),
      ...warnings,
    ],
  }
}

/** Judges a row that the service has just made. `doc` is undefined until it shows enough of it. */
export async function confirmCreation<Doc extends { id: string }, Change extends object>(
  parts: ObserverParts,
  observer: Observer<Doc, Change>,
  { accountId, asked, reply }: { accountId: string; asked: Change; reply: CreationReply<Doc> },
) {
  const { service, noun } = observer.entity
  const target = { accountId, id: reply.shown.id }
  const readBack = () => observer.entity.read(accountId, [{ id: target.id, asked }], {})
  const verdict = await confirmWrite(parts, observer, { target, change: asked, reply, readBack })
  if (reply.mayBeReplay && verdict.isMissing) {
    const message = `An earlier try created the ${noun} ${target.id}, which ${service} no longer shows. Send it again to create another.`
    throw new PlacardError('not_found', message)
  }
  const problems = Object.values(verdict.contradictions)
  if (problems.length > 0) {
    throw new PlacardError(
      'contradicted',
      `The ${noun} was created (${target.id}), but not as asked. ${problems.join(' ')} Open it from the list to correct it; do not create it again.`,
    )
  }
  const unlisted = `${service} has not shown the new ${noun} yet. It will be listed once it does.`
  return { ...verdict, warnings: verdict.doc ? verdict.warnings : [unlisted, ...verdict.warnings] }
}

export type CreationReply<Doc> = Reply<Doc> & { shown: Shown<Doc> }
