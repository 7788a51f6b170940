import type { z } from 'zod'
import { PlacardError } from '../errors.ts'

/** The first problem with each field, by dotted path: the shape that forms show errors in. */
export function fieldProblems(error: z.ZodError): Record<string, string> {
  const problems: Record<string, string> = {}
  for (const { path, message } of error.issues.slice(0, 50)) problems[path.join('.')] ??= message
  return problems
}

export function validate<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
): z.output<Schema> {
  const parsed = schema.safeParse(input)
  if (parsed.success) return parsed.data
  const fields = fieldProblems(parsed.error)
  const message = Object.entries(fields)
    .map(([field, problem]) => `${field || 'input'}: ${problem}`)
    .join(' ')
  throw new PlacardError('invalid_input', message, { fields })
}
