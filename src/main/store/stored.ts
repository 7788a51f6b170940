import type { z } from 'zod'
import { PlacardError } from '../../shared/errors.ts'
import type { Database } from './database.ts'

/** The way to read one kind of JSON that Placard stored. */
export interface Stored<Value> {
  /** Throws `database_damaged`. For a value that the work cannot go on without. */
  parse: (json: string) => Value
  /**
   * Undefined where there is no JSON, or it does not fit the schema; the Overview then says so. For
   * one row of many, and for what can be read from a service again.
   */
  read: (db: Pick<Database, 'unreadable'>, json: string | null | undefined) => Value | undefined
}

/**
 * `noun` is the operator's word for one value. The schema must accept whatever any release stored,
 * so it checks shape, and leaves limits on input to the contract.
 */
export function stored<Schema extends z.ZodType>(
  noun: string,
  schema: Schema,
): Stored<z.output<Schema>> {
  /** A fault never quotes the JSON, which may hold a secret. */
  function check(json: string): { value: z.output<Schema> } | { fault: string } {
    let unchecked: unknown
    try {
      unchecked = JSON.parse(json)
    } catch {
      return { fault: 'it is not JSON' }
    }
    const result = schema.safeParse(unchecked)
    if (result.success) return { value: result.data }
    const path = result.error.issues[0]?.path.join('.')
    return { fault: path ? `its “${path}” is missing or wrong` : 'it has the wrong shape' }
  }

  return {
    parse(json) {
      const result = check(json)
      if ('value' in result) return result.value
      const message = `A stored ${noun} cannot be read: ${result.fault}. Restore a backup.`
      throw new PlacardError('database_damaged', message)
    },
    read(db, json) {
      if (json === null || json === undefined) return undefined
      const result = check(json)
      if ('value' in result) return result.value
      db.unreadable.set(noun, result.fault)
      return undefined
    },
  }
}
