import { isFieldName } from './vocabulary.ts'

const MOST_DEPTH = 7
const MOST_ROWS = 100

/** Kinds of text that tell a maintainer something, and that say nothing of the value. */
const TEXTS: [string, RegExp][] = [
  ['date', /^\d{4}-\d\d-\d\d$/],
  ['time', /^\d{4}-\d\d-\d\d[T ].*(Z|[+-]\d\d:?\d\d)$/],
  ['time with no zone', /^\d{4}-\d\d-\d\d[T ]\d\d:/],
  ['number as text', /^-?\d+(\.\d+)?$/],
  ['link', /^https?:\/\//],
]

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

function kindOf(value: unknown): string {
  if (typeof value === 'string') return TEXTS.find(([, form]) => form.test(value))?.[0] ?? 'text'
  return value === null ? 'null' : typeof value
}

function fieldsOf(objects: Record<string, unknown>[], depth: number): string {
  const byName = Map.groupBy(objects.flatMap(Object.entries), ([key]) =>
    isFieldName(key) ? key : '*',
  )
  const fields = [...byName].map(([name, entries]) => {
    const mark = name !== '*' && entries.length < objects.length ? '?' : ''
    const values = entries.map(([, value]): unknown => value)
    return `${name}${mark}: ${shapeOfAll(values, depth + 1)}`
  })
  return `{${fields.join(', ')}}`
}

function shapeOfAll(values: unknown[], depth: number): string {
  if (depth > MOST_DEPTH) return '…'
  const objects = values.filter(isRecord)
  const lists = values.filter((value): value is unknown[] => Array.isArray(value))
  const plain = values.filter((value) => value === null || typeof value !== 'object')
  return [
    ...(objects.length > 0 ? [fieldsOf(objects, depth)] : []),
    ...(lists.length > 0 ? [`[${shapeOfAll(lists.flat().slice(0, MOST_ROWS), depth + 1)}]`] : []),
    ...new Set(plain.map(kindOf).toSorted()),
  ].join(' | ')
}

/**
 * The names and types in some JSON, with no value and no count: `{data: [{id: text, paid?: time}]}`.
 * Keys that might themselves be values are merged under `*`.
 */
export const shapeOf = (json: unknown) => shapeOfAll([json], 0)
