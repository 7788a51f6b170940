import type { ContentfulStatusCode } from 'hono/utils/http-status'
import type { z } from 'zod'

/** A request turned down on purpose. Each service words it in its own error body. */
export class Refusal extends Error {
  readonly status: ContentfulStatusCode
  readonly code: string

  constructor(status: ContentfulStatusCode, code: string, message: string) {
    super(message)
    this.status = status
    this.code = code
  }
}

export function asRefusal(error: Error): Refusal {
  return error instanceof Refusal ? error : new Refusal(500, 'server_error', error.message)
}

/** An empty body reads as `{}`. */
export function parseJson(text: string): unknown {
  try {
    return text === '' ? {} : JSON.parse(text)
  } catch {
    throw new Refusal(400, 'invalid_json', 'The body is not valid JSON.')
  }
}

export function validate<T>(
  schema: z.ZodType<T>,
  input: unknown,
  status: ContentfulStatusCode = 400,
): T {
  const result = schema.safeParse(input)
  if (result.success) return result.data
  const problems = result.error.issues.map(({ path, message }) =>
    path.length > 0 ? `${path.join('.')}: ${message}` : message,
  )
  throw new Refusal(status, 'invalid_request', `${problems.join('; ')}.`)
}
