import { z } from 'zod'
import { methods } from '../../../shared/contract/methods.ts'

/** One line a method, by name. */
export function listMethods(): string {
  const entries = Object.entries(methods).toSorted(([a], [b]) => a.localeCompare(b, 'en'))
  const width = Math.max(...entries.map(([name]) => name.length))
  return entries.map(([name, { summary }]) => `${name.padEnd(width)}  ${summary}`).join('\n')
}

/** A method's input and result as JSON Schema, or nothing if there is no such method. */
export function describeMethod(name: string): string | undefined {
  const method = Object.entries(methods).find(([known]) => known === name)?.[1]
  if (!method) return undefined
  const input = z.toJSONSchema(method.input, { io: 'input', unrepresentable: 'any' })
  const result = z.toJSONSchema(method.output, { io: 'output', unrepresentable: 'any' })
  return JSON.stringify(
    { name, kind: method.kind, summary: method.summary, input, result },
    null,
    2,
  )
}
