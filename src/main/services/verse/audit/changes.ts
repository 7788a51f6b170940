import type { AuditEntry } from '../../../../shared/contract/audit.ts'

type Changes = AuditEntry['changes']

const MAX_DEPTH = 6

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** Money reads as one value, not as two fields. */
function moneyIn(value: unknown): string | undefined {
  if (!isRecord(value) || typeof value.currency !== 'string') return undefined
  const amount = value.amount ?? value.value
  const isPlain = Object.keys(value).length === 2
  return isPlain && (typeof amount === 'number' || typeof amount === 'string')
    ? `${amount} ${value.currency}`
    : undefined
}

function inWords(value: unknown): string | null {
  if (value === null || value === undefined) return null
  if (typeof value === 'string') return value
  if (Array.isArray(value)) return value.map(inWords).join(value.some(isRecord) ? '\n' : ', ')
  return moneyIn(value) ?? JSON.stringify(value)
}

function fieldsOf(value: unknown): Map<string, unknown> | undefined {
  if (value === null || value === undefined) return new Map()
  return isRecord(value) && !moneyIn(value) ? new Map(Object.entries(value)) : undefined
}

function compare(path: string[], from: unknown, to: unknown): Changes {
  const [was, is] = [fieldsOf(from), fieldsOf(to)]
  if (was && is && path.length < MAX_DEPTH) {
    const names = new Set([...was.keys(), ...is.keys()])
    return [...names].flatMap((name) => compare([...path, name], was.get(name), is.get(name)))
  }
  const [before, after] = [inWords(from), inWords(to)]
  return before === after ? [] : [{ field: path.join('.'), before, after }]
}

/** VERSE's diff as a line for each field that changed. A shape that is not known is shown as it is. */
export function changesIn(diff: unknown, path: string[] = []): Changes {
  if (!isRecord(diff) || path.length >= MAX_DEPTH) return compare(path, null, diff)
  const names = Object.keys(diff)
  const isPair = path.length > 0 && names.every((name) => name === 'from' || name === 'to')
  if (isPair) return compare(path, diff.from, diff.to)
  return names.flatMap((name) => changesIn(diff[name], [...path, name]))
}
