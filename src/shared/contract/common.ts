import { z } from 'zod'
import { DECIMAL, toUnits } from '../money.ts'

export const id = z.string().min(1, 'Choose one.').max(200)
export const instant = z.iso.datetime()
export const day = z.iso.date('Enter a date like 2026-04-29.')
export const timeOfDay = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'Enter a time like 06:30.')
export const currencyCode = z.string().regex(/^[A-Z]{3}$/, 'Use a currency code like GBP.')
export const passphrase = z.string().min(1, 'Enter your passphrase.').max(1024)

/** One line that a person typed, such as a name. */
export function line(what: string, max = 120) {
  return z
    .string()
    .trim()
    .min(1, `Enter ${what}.`)
    .max(max, `Use at most ${max} characters.`)
    .regex(/^\P{Cc}*$/u, 'Remove line breaks and control characters.')
}

export const decimal = z
  .string('Give the amount as a string, like "1500.00".')
  .regex(DECIMAL, { error: 'Enter an amount like 1500.00.', abort: true })

/** A decimal string above zero that fits `places` decimal places. */
export function positiveDecimal(places: number) {
  const fits = new RegExp(String.raw`^[^.]+(\.\d{0,${places}}0*)?$`)
  return decimal
    .regex(fits, { error: `Use at most ${places} decimal places.`, abort: true })
    .refine((amount) => toUnits(amount, places) > 0n, 'Enter an amount above zero.')
}

export const money = z.object({ amount: decimal, currency: z.string() })

export function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }))
  } catch {
    return false
  }
}

/** One part of a file that is sent in pieces. `bytes` is a multiple of three. */
export function base64Part(bytes: number) {
  return z
    .string()
    .max((bytes / 3) * 4, `Send at most ${bytes / 1024} KB at a time.`)
    .regex(/^[A-Za-z\d+/]+={0,2}$/, 'Give the bytes in base64.')
}

/** An address that is passed on to a service, and that Placard itself never opens. */
export function webLink(example: string) {
  return z
    .string()
    .trim()
    .max(2000, 'Use at most 2,000 characters.')
    .refine(
      (text) => /^https?:\/\/[^\s\p{Cc}]+$/iu.test(text) && URL.canParse(text),
      `Enter a full address, like ${example}.`,
    )
}

export const isLoopback = ({ hostname }: URL) =>
  /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)

/** Plain http would show tokens to the network, so it is for this computer only. */
export const serviceUrl = z
  .string()
  .trim()
  .max(2000)
  .refine((text) => URL.canParse(text), {
    error: 'Enter a full address, like https://example.com.',
    abort: true,
  })
  .refine((text) => {
    const url = new URL(text)
    return url.protocol === 'https:' || (url.protocol === 'http:' && isLoopback(url))
  }, 'Use an https address. Plain http is accepted only for this computer.')

/** One to put paths after. */
export const bareUrl = serviceUrl.refine(
  (text) => !/[?#@]/.test(text),
  'Give the address alone, with no query or user name.',
)

export const MAX_PAGE = 10_000

export const paging = z.object({
  offset: z.int().min(0).default(0),
  limit: z.int().min(1).max(MAX_PAGE, `A page holds at most ${MAX_PAGE} rows.`).default(100),
})

/** The input that every list takes. */
export const listInput = paging.extend({
  accountId: id.optional(),
  search: z.string().max(200).optional(),
})
export type ListInput = z.output<typeof listInput>

export function sorting<const Key extends string>(first: Key, ...others: Key[]) {
  return { sort: z.enum([first, ...others]).default(first), descending: z.boolean().default(false) }
}

/** Given only where a result rests on a read that was not whole: why, in sentences. */
export const readWarnings = { warnings: z.array(z.string()).optional() }

/** For a result: `warnings` if there are any, and otherwise no such field. */
export const warningsOf = (gaps: string[] = []) => (gaps.length > 0 ? { warnings: gaps } : {})

export function page<Row extends z.ZodType>(row: Row) {
  return z.object({ total: z.int(), rows: z.array(row), ...readWarnings })
}
export interface Page<Row> {
  total: number
  rows: Row[]
}

/** One page of rows that are all at hand. */
export function pageOf<Row>(rows: Row[], at: { offset: number; limit: number }): Page<Row> {
  return { total: rows.length, rows: rows.slice(at.offset, at.offset + at.limit) }
}

/** Part of a write's result: a sentence for each thing that the service has not confirmed. */
export const warned = z.object({ warnings: z.array(z.string()) })

/** Names one thing that a service holds for an account. */
export const ref = z.object({ accountId: id, id })
export type Ref = z.infer<typeof ref>

/** Days in the zone of `date-range.ts`, both ends included. Add to it with `safeExtend`. */
export const dateRange = z
  .object({ from: day, to: day })
  .refine(({ from, to }) => from <= to, { path: ['to'], error: 'End on or after the first day.' })
