import { isDeepStrictEqual } from 'node:util'
import type { Outcome } from '../../shared/contract/bulk.ts'
import { PlacardError } from '../../shared/errors.ts'

/** What one reply says of a row. A field that it leaves out is undefined. */
export type Shown<Doc> = Partial<Doc> & { id: string }

/** One thing that can be asked of a row, and how to tell whether the service holds it. */
export interface Field<Doc, Value, Seen = Value> {
  /** In the operator's words, as it reads inside a sentence. */
  label: string
  /** Undefined where the row does not show it. */
  of: (row: Partial<Doc>) => Seen | undefined
  describe: (value: Value | Seen, accountId: string) => string
  /** Deep equality by default. Undefined where what is shown does not settle it. */
  matches?: (asked: Value, shown: Seen, row: Partial<Doc>, accountId: string) => boolean | undefined
  /** A stricter test, where `matches` allows differences that are still worth sending. */
  isAlreadySo?: (asked: Value, shown: Seen) => boolean
  /** What to ask for to bring `shown` back once `asked` has replaced it, if not `shown` itself. */
  restoring?: (shown: Seen, asked: Value) => Value | undefined
  /** The stored fields that are out of date once a change to this one goes unconfirmed. */
  storedAs?: (keyof Doc)[]
}

/** A service may show any word where only a few can be asked for, as with a status. */
type Widened<Value> = Value extends string ? string : Value

type Given<Value> = Exclude<Value, undefined>

export type Fields<Doc, Change> = {
  [Name in keyof Change]-?: Field<Doc, Given<Change[Name]>, Widened<Given<Change[Name]>>>
}

/** One field of a change, with the value that was asked for. */
export interface Asked<Doc> {
  name: string
  label: string
  value: unknown
  storedAs: (keyof Doc)[]
  shownIn: (row: Partial<Doc> | undefined) => unknown
  judge: (row: Partial<Doc> | undefined) => Outcome
  isAlreadySo: (row: Partial<Doc> | undefined) => boolean
  /** Whether another value of this field means the same as the one asked for. */
  equals: (other: unknown) => boolean
  /** What to ask for to bring the row's value back. Undefined where nothing is known to do that. */
  restoring: (row: Partial<Doc> | undefined) => unknown
  /** The value asked for, in words. */
  describe: () => string
  describeShown: (row: Partial<Doc>) => string
}

function ask<Doc>(
  accountId: string,
  name: string,
  field: Field<Doc, unknown>,
  value: unknown,
): Asked<Doc> {
  const { label, storedAs = [], matches = (a, b) => isDeepStrictEqual(a, b) } = field
  const shownIn = (row: Partial<Doc> | undefined) => row && field.of(row)

  function judge(row: Partial<Doc> | undefined): Outcome {
    const shown = shownIn(row)
    const isMatch = row && shown !== undefined ? matches(value, shown, row, accountId) : undefined
    if (isMatch === undefined) return 'unconfirmed'
    return isMatch ? 'confirmed' : 'contradicted'
  }

  return {
    name,
    label,
    value,
    storedAs,
    shownIn,
    judge,
    isAlreadySo(row) {
      const shown = shownIn(row)
      if (shown === undefined || judge(row) !== 'confirmed') return false
      return field.isAlreadySo?.(value, shown) ?? true
    },
    equals: (other) =>
      other !== undefined &&
      (isDeepStrictEqual(value, other) || matches(value, other, {}, accountId) === true),
    restoring(row) {
      const shown = shownIn(row)
      return field.restoring && shown !== undefined ? field.restoring(shown, value) : shown
    },
    describe: () => field.describe(value, accountId),
    describeShown(row) {
      const shown = shownIn(row)
      return shown === undefined ? 'nothing' : field.describe(shown, accountId)
    },
  }
}

/** The fields that a change sets. */
export function askedIn<Doc, Change extends object>(
  fields: Fields<Doc, Change>,
  accountId: string,
  change: Change,
): Asked<Doc>[] {
  const values = new Map<string, unknown>(Object.entries(change))
  // Each field is given only the value under its own name, which `Fields` holds to its type.
  const entries = Object.entries(fields) as [string, Field<Doc, unknown>][]
  return entries
    .filter(([name]) => values.get(name) !== undefined)
    .map(([name, field]) => ask(accountId, name, field, values.get(name)))
}

/** The change with only these of its fields. */
export function narrowed<Change extends object>(change: Change, kept: { name: string }[]): Change {
  const names = new Set(kept.map(({ name }) => name))
  return Object.fromEntries(Object.entries(change).filter(([name]) => names.has(name))) as Change
}

/** `row` laid over `base`, where a field that is undefined says nothing. */
export function overlaid<Base extends object>(base: Base, row: Partial<Base> | undefined): Base {
  const given = Object.entries(row ?? {}).filter(([, value]) => value !== undefined)
  return { ...base, ...Object.fromEntries(given) }
}

export const quoted = (text: string) => `“${text}”`

/** A sentence for each of these fields, by its name, that gives both values. */
export function describeContradictions<Doc>(
  service: string,
  fields: Asked<Doc>[],
  row: Partial<Doc>,
) {
  return Object.fromEntries(
    fields.map((field) => [
      field.name,
      `${service} shows the ${field.label} as ${field.describeShown(row)}, not ${field.describe()} as asked.`,
    ]),
  )
}

export function requireAgreement(contradictions: Record<string, string>): void {
  const problems = Object.values(contradictions)
  if (problems.length === 0) return
  throw new PlacardError('contradicted', problems.join(' '), { fields: contradictions })
}

export function describeUnconfirmed<Doc>(service: string, field: Asked<Doc>) {
  return `${service} has not confirmed the ${field.label} (${field.describe()}).`
}
