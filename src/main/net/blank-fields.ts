import { z } from 'zod'

// A tolerant schema (`orNull`, `ifGiven`, `.catch`, `.default`) leaves a field blank rather than
// lose its row. This file finds where that happened, so that a blank is never taken for a fact.

/** A field that Placard reads and had to leave blank. */
export interface Blank {
  /** Its path in the schema, such as `venues.net`. It never holds a service's own text. */
  field: string
  /** `absent`: no row had it, though they had fields that Placard does not know. */
  cause: 'unreadable' | 'absent'
  /** For an absent field: those unknown fields, one of which may be it under another name. */
  unknown: string[]
}

export interface BlankFinder {
  see: (row: unknown) => void
  /** What all the rows seen so far come to. */
  blanks: () => Blank[]
}

type Schema = z.core.$ZodType
type Visit = (value: unknown) => void

const MOST_UNKNOWN_KEPT = 8

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** Whether the schema puts a value of its own in place of a missing one. */
function fillsIn(schema: Schema): boolean {
  if (schema instanceof z.ZodPipe) return fillsIn(schema.in)
  if (schema instanceof z.ZodCatch) return !(schema.unwrap() instanceof z.ZodOptional)
  return schema instanceof z.ZodDefault
}

/** `ignored` names fields that are known, and that this schema has no use for. */
export function createBlankFinder(root: Schema, ignored: string[] = []): BlankFinder {
  const unreadable = new Set<string>()
  const objects: { path: string[]; unseen: Set<string>; unknown: Set<string> }[] = []

  function objectVisitor(shape: z.ZodRawShape, path: string[]): Visit {
    const fields = Object.entries(shape)
    const unseen = new Set(fields.filter(([, each]) => fillsIn(each)).map(([name]) => name))
    const unknown = new Set<string>()
    const visits = fields.flatMap(([name, each]) => {
      const visit = visitorOf(each, [...path, name])
      return visit ? [{ name, visit }] : []
    })
    objects.push({ path, unseen, unknown })
    return (row) => {
      if (!isRecord(row)) return
      for (const { name, visit } of visits) visit(row[name])
      if (unseen.size === 0) return
      for (const name of Object.keys(row)) {
        const isKnown = Object.hasOwn(shape, name) || ignored.includes(name)
        if (isKnown) unseen.delete(name)
        else if (unknown.size < MOST_UNKNOWN_KEPT) unknown.add(name.slice(0, 40))
      }
    }
  }

  /** Undefined where nothing under the schema can be left blank. */
  function visitorOf(schema: Schema, path: string[]): Visit | undefined {
    if (schema instanceof z.ZodObject) return objectVisitor(schema.shape, path)
    if (schema instanceof z.ZodCatch) {
      const strict = schema.unwrap()
      const within = visitorOf(strict, path)
      return (value) => {
        if (value === null || value === undefined || value === '') return
        if (z.safeParse(strict, value).success) within?.(value)
        else unreadable.add(path.join('.'))
      }
    }
    if (schema instanceof z.ZodArray) {
      const each = visitorOf(schema.element, path)
      return each && ((list) => void (Array.isArray(list) && list.forEach((item) => each(item))))
    }
    if (schema instanceof z.ZodPipe) {
      const after = visitorOf(schema.out, path)
      if (!after) return visitorOf(schema.in, path)
      return (value) => after(z.safeParse(schema.in, value).data)
    }
    const isWrapper =
      schema instanceof z.ZodDefault ||
      schema instanceof z.ZodNullable ||
      schema instanceof z.ZodOptional
    return isWrapper ? visitorOf(schema.unwrap(), path) : undefined
  }

  const visit = visitorOf(root, [])
  return {
    see: (row) => visit?.(row),
    blanks: () => [
      ...[...unreadable].map((field): Blank => ({ field, cause: 'unreadable', unknown: [] })),
      ...objects.flatMap(({ path, unseen, unknown }) =>
        [...(unknown.size > 0 ? unseen : [])].map((name): Blank => ({
          field: [...path, name].join('.'),
          cause: 'absent',
          unknown: [...unknown],
        })),
      ),
    ],
  }
}

/** The blanks in some rows, or in one reply. */
export function blanksIn(rows: unknown[], schema: Schema, ignored?: string[]): Blank[] {
  const finder = createBlankFinder(schema, ignored)
  for (const row of rows) finder.see(row)
  return finder.blanks()
}

const quoted = (names: string[]) => [...new Set(names)].map((name) => `“${name}”`).join(', ')

/** Blanks as sentences for the operator. `source` is such as `VERSE’s list /invoices`. */
export function describeBlanks(source: string, blanks: Blank[]): string[] {
  const { unreadable, absent } = Object.groupBy(blanks, ({ cause }) => cause)
  const fields = (some: Blank[]) => quoted(some.map(({ field }) => field))
  return [
    unreadable && `${source} gives ${fields(unreadable)} in a form that Placard cannot read.`,
    absent &&
      `${source} has no ${fields(absent)}, and Placard does not know its ${quoted(absent.flatMap(({ unknown }) => unknown))}.`,
  ].filter((sentence) => sentence !== undefined)
}
