import type { ServiceId } from './contract/accounts.ts'
import type { Topic } from './contract/topics.ts'

export const WORST_FIRST = ['problem', 'warning', 'info'] as const
export type Severity = (typeof WORST_FIRST)[number]

interface Description {
  label: string
  severity: Severity
  /** Follows a count: `200 screens are offline`. */
  many: string
  /** The view that shows several. */
  path: string
  /** The surface or service that must be connected for it to arise. Without one it is anyone's. */
  needs?: Topic | ServiceId
}

export function alertKind(
  label: string,
  severity: Severity,
  many: string,
  more: Partial<Pick<Description, 'path' | 'needs'>> = {},
): Description {
  return { label, severity, many, path: '/alerts', ...more }
}
