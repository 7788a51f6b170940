import { type ErrorBody, errorStatus } from '../../../shared/errors.ts'

export function refusal(error: ErrorBody): Response {
  const headers = new Headers({ 'Cache-Control': 'no-store' })
  if (error.code === 'unauthorized') headers.set('WWW-Authenticate', 'Bearer')
  if (error.retryAfterMs) headers.set('Retry-After', String(Math.ceil(error.retryAfterMs / 1000)))
  return Response.json({ error }, { status: errorStatus[error.code], headers })
}
