import { z } from 'zod'
import { PlacardError } from '../../shared/errors.ts'
import { describeWait, HOUR, SECOND } from '../../shared/time.ts'
import type { HttpReply } from './http.ts'

/** The body as JSON, or undefined where it is not JSON. */
export function jsonOf(reply: HttpReply): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(reply.body))
  } catch {
    return undefined
  }
}

export function isWebPage(reply: HttpReply): boolean {
  return /^\s*</.test(reply.body.toString('utf8', 0, 200))
}

export function webPageError({ service }: HttpReply): PlacardError {
  return new PlacardError(
    'bad_reply',
    `${service} sent a web page in place of data. A Wi-Fi sign-in page or a proxy may be in the way, or the address may be wrong.`,
  )
}

export function readJson<Schema extends z.ZodType>(
  reply: HttpReply,
  schema: Schema,
): z.output<Schema> {
  const json = jsonOf(reply)
  if (json === undefined) {
    if (isWebPage(reply)) throw webPageError(reply)
    throw new PlacardError('bad_reply', `${reply.service} sent a reply that is not whole JSON.`)
  }
  const parsed = schema.safeParse(json)
  if (parsed.success) return parsed.data
  const message = `${reply.service} sent a reply that Placard cannot read (${firstProblem(parsed.error)}).`
  throw new PlacardError('bad_reply', message)
}

export function firstProblem({ issues: [issue] }: z.ZodError): string {
  return `${issue?.path.join('.') || 'reply'}: ${issue?.message}`
}

/** The usual places for an error's sentence. No service documents all of its error bodies. */
const errorSentence = z.union([
  z.object({ error: z.object({ message: z.string() }) }).transform((body) => body.error.message),
  z.object({ message: z.string() }).transform((body) => body.message),
  z.object({ error: z.string() }).transform((body) => body.error),
  z.object({ detail: z.string() }).transform((body) => body.detail),
])

export const errorSentenceOf = (reply: HttpReply) => errorSentence.safeParse(jsonOf(reply)).data

export function retryAfterMs(reply: HttpReply, now: number): number | undefined {
  const header = reply.headers.get('retry-after') ?? ''
  const ms = /^\d+(\.\d+)?$/.test(header) ? Number(header) * SECOND : Date.parse(header) - now
  return Number.isNaN(ms) ? undefined : Math.min(HOUR, Math.max(0, ms))
}

export function rateLimitError(service: string, ms: number): PlacardError {
  const message = `${service} asked Placard to slow down for ${describeWait(ms)}.`
  return new PlacardError('rate_limited', message, { retryAfterMs: ms })
}

/** What a status other than success or 429 means to the operator. */
export function statusError(reply: HttpReply, scrub: (text: string) => string): PlacardError {
  const { service, status } = reply
  const sentence = scrub(errorSentenceOf(reply) ?? '').slice(0, 300)
  const said = sentence ? ` It said: ${sentence.replace(/[^.!?]$/, '$&.')}` : ''
  if (status >= 500) {
    return new PlacardError(
      'service_error',
      `${service} is having trouble (HTTP ${status}).${said}`,
    )
  }
  // A proxy's own refusal page says nothing about our credentials or our request.
  if (isWebPage(reply)) return webPageError(reply)
  switch (status) {
    case 401:
      return new PlacardError(
        'token_refused',
        `${service} refused the token. It may be mistyped, revoked or rotated: enter a current one.`,
      )
    case 403:
      return new PlacardError('out_of_scope', `${service} does not let this token do that.${said}`)
    case 404:
    case 410:
      return new PlacardError('not_found', `${service} could not find it.${said}`)
    case 409:
      return new PlacardError('conflict', `${service} cannot do that right now.${said}`)
    default:
      return new PlacardError('service_rejected', `${service} refused (HTTP ${status}).${said}`)
  }
}
