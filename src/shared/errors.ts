/** Every error code, with the HTTP status it has on the scripting surface. Codes never change. */
export const errorStatus = {
  invalid_input: 400,
  unauthorized: 401,
  forbidden: 403,
  wrong_passphrase: 403,
  read_only: 403,
  unknown_method: 404,
  not_found: 404,
  conflict: 409,
  vault_missing: 409,
  vault_exists: 409,
  watch_only: 409,
  too_large: 413,
  vault_locked: 423,
  rate_limited: 429,
  internal: 500,
  vault_damaged: 500,
  database_damaged: 500,
  backup_damaged: 422,
  newer_format: 500,
  disk_error: 507,
  cancelled: 503,
  unsupported: 501,
  // Why a payment was not signed.
  quote_refused: 422,
  quote_expired: 410,
  untrusted_payee: 403,
  over_limit: 403,
  fee_too_high: 403,
  fee_changed: 409,
  insufficient_funds: 422,
  simulation_failed: 422,
  wrong_chain: 502,
  // What a remote service answered, or failed to.
  token_refused: 403,
  out_of_scope: 403,
  service_rejected: 422,
  service_error: 502,
  bad_reply: 502,
  unreachable: 502,
  timeout: 504,
  outcome_unknown: 504,
  contradicted: 502,
} as const

export type ErrorCode = keyof typeof errorStatus

/** An error as it crosses the bridge. `fields` maps an input's dotted path to what is wrong. */
export interface ErrorBody {
  code: ErrorCode
  message: string
  fields?: Record<string, string>
  retryAfterMs?: number
}

type ErrorDetails = Pick<ErrorBody, 'fields' | 'retryAfterMs'> & { cause?: unknown }

/** A failure the operator can act on: its message names the cause and the next step. */
export class PlacardError extends Error {
  override readonly name = 'PlacardError'
  readonly code: ErrorCode
  readonly fields: ErrorBody['fields']
  readonly retryAfterMs: number | undefined

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message, { cause: details.cause })
    this.code = code
    this.fields = details.fields
    this.retryAfterMs = details.retryAfterMs
  }

  toJSON(): ErrorBody {
    const { code, message, fields, retryAfterMs } = this
    return { code, message, ...(fields && { fields }), ...(retryAfterMs && { retryAfterMs }) }
  }
}

export function invalidField(field: string, message: string): PlacardError {
  return new PlacardError('invalid_input', message, { fields: { [field]: message } })
}

export function hasCode<Code extends ErrorCode>(
  error: unknown,
  ...codes: Code[]
): error is PlacardError & { code: Code } {
  return error instanceof PlacardError && codes.some((code) => code === error.code)
}

/** A failure with a cause to report: neither a bug, nor work being stopped. */
export function isSetback(error: unknown): error is PlacardError {
  return error instanceof PlacardError && error.code !== 'cancelled'
}

/** The error as the operator may see it. An unforeseen one may hold a secret, so log it instead. */
export function explained(error: unknown): PlacardError {
  return error instanceof PlacardError
    ? error
    : new PlacardError('internal', 'Placard hit an unexpected error. Its log has details.')
}
