import { z } from 'zod'
import type { Assumption } from '../../shared/contract/connection-check.ts'
import type { ErrorCode } from '../../shared/errors.ts'
import { blanksIn } from '../net/blank-fields.ts'
import type { Sight } from './probe.ts'
import { isFieldName } from './vocabulary.ts'

// A detail goes into a report that is passed on, so it is made only of Placard's own words.

export type Verdict = Omit<Assumption, 'statement'>

export const HELD: Verdict = { verdict: 'held', detail: null }
export const broken = (detail: string): Verdict => ({ verdict: 'broken', detail })
export const notSeen = (detail: string): Verdict => ({ verdict: 'not_seen', detail })
export const heldIf = (holds: boolean, otherwise: string) => (holds ? HELD : broken(otherwise))

export const NEEDS_A_WRITE = notSeen('Only a write would show it.')
export const NEEDS_A_PAYMENT = notSeen('Only a payment would show it.')
export const NO_ROWS = notSeen('There is no row to look at.')
export const RATIONED = notSeen('This route allows few requests. Check again later.')

const FAILURES: Partial<Record<ErrorCode, Verdict>> = {
  bad_reply: broken('Placard cannot read the reply.'),
  not_found: broken('The route was not found.'),
  service_rejected: broken('The request was refused.'),
  out_of_scope: notSeen('These credentials may not read it.'),
  rate_limited: notSeen('The request limit is used up. Check again later.'),
}

/** Judges a read that succeeded; by default, that alone is the assumption. */
export function judge<Value>(
  { value, failure }: Sight<Value>,
  ifRead: (value: Value) => Verdict = () => HELD,
): Verdict {
  if (value !== undefined) return ifRead(value)
  return (failure && FAILURES[failure]) ?? notSeen('The service did not answer it.')
}

const fields = z.record(z.string(), z.unknown()).catch({})
export const fieldsOf = (json: unknown) => fields.parse(json)
export const rowsOf = (json: unknown) => z.array(z.unknown()).catch([]).parse(json)

const listed = (names: string[]) => [...new Set(names)].join(', ')

/** Whether every row can be read, with no field left blank. `ignored` is as for `blanksIn`. */
export function judgeRows(rows: unknown[], schema: z.ZodType, ignored?: string[]): Verdict {
  if (rows.length === 0) return NO_ROWS
  const unreadable = rows
    .flatMap((row) => schema.safeParse(row).error?.issues ?? [])
    .map(({ path: [name] }) => (typeof name === 'string' && isFieldName(name) ? name : 'the row'))
  if (unreadable.length > 0) return broken(`Some cannot be read, for: ${listed(unreadable)}.`)
  const blanks = blanksIn(rows, schema, ignored).map(({ field }) => field)
  return heldIf(blanks.length === 0, `Missing or unreadable: ${listed(blanks)}.`)
}

/** Whether some row has each of these fields. */
export function judgeFields(rows: unknown[], names: string[]): Verdict {
  if (rows.length === 0) return NO_ROWS
  const missing = names.filter((name) => !rows.some((row) => name in fieldsOf(row)))
  return heldIf(missing.length === 0, `Missing: ${listed(missing)}.`)
}

/** For an assumption about several routes: broken if any is, and otherwise held if any is. */
export function judgeAll(verdicts: Verdict[]): Verdict {
  const details = verdicts.flatMap(({ verdict, detail }) =>
    verdict === 'broken' ? (detail ?? []) : [],
  )
  if (details.length > 0) return broken([...new Set(details)].join(' '))
  return verdicts.find(({ verdict }) => verdict === 'held') ?? verdicts[0] ?? NO_ROWS
}
