import { z } from 'zod'
import { DECIMAL, decimalOf, toMoney, toUnits } from '../../shared/money.ts'
import { SECOND, toInstant } from '../../shared/time.ts'
import type { RemotePage } from '../sync/mirror.ts'
import { firstProblem } from './reply.ts'

/** A field that a row can do without: missing or unreadable, it is null. */
export function orNull<Schema extends z.ZodType>(schema: Schema) {
  return schema.nullable().default(null).catch(null)
}

/** A field that only some replies carry: missing or unreadable, the stored value stands. */
export function ifGiven<Schema extends z.ZodType>(schema: Schema) {
  return schema.optional().catch(undefined)
}

export const remoteId = z.string().min(1).max(200)

/** An amount sent as a number or a string, as an exact decimal string. */
export const remoteDecimal = z.union([z.number().transform(decimalOf), z.string()]).pipe(
  z
    .string()
    .regex(DECIMAL)
    .regex(/^[^.]+(\.\d{1,18})?$/),
)

export function remoteMoney(amount: string, currency: string) {
  return toMoney(toUnits(amount), currency.toUpperCase())
}

/** From 2001 to 2286, in which epoch seconds and milliseconds cannot be taken for each other. */
function fromEpoch(count: number): number {
  if (count >= 1e9 && count < 1e10) return Math.round(count * SECOND)
  return count >= 1e12 && count < 1e13 ? Math.round(count) : NaN
}

function toEpochMs(time: string | number): number {
  if (typeof time === 'number' || /^\d+(\.\d+)?$/.test(time)) return fromEpoch(Number(time))
  // Left to itself, `Date.parse` guesses at 03/04/2026, and reads it in this computer's zone.
  if (!/^\d{4}-\d\d-\d\d(?!\d)| GMT$/.test(time)) return NaN
  return Date.parse(/[T ]\d\d:\d\d[\d:.]*$/.test(time) ? `${time}Z` : time)
}

/** A time in ISO form, or in epoch seconds or milliseconds. One with no zone is read as UTC. */
export const remoteInstant = z.union([z.string(), z.number()]).transform((time, context) => {
  const ms = toEpochMs(time)
  if (!Number.isNaN(ms)) return toInstant(ms)
  context.addIssue('not a time')
  return z.NEVER
})

const identified = z.object({ id: remoteId })

/** Reads each row by itself, so that one bad row costs only that row. */
export function readRows<Doc>(rows: unknown[], schema: z.ZodType<Doc>): RemotePage<Doc> {
  const page: RemotePage<Doc> = { docs: [], skipped: [] }
  for (const row of rows) {
    const parsed = schema.safeParse(row)
    if (parsed.success) page.docs.push(parsed.data)
    else
      page.skipped.push({
        id: identified.safeParse(row).data?.id ?? null,
        reason: firstProblem(parsed.error),
      })
  }
  return page
}
