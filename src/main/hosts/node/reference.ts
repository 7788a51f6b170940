import { z } from 'zod'
import type { Method } from '../../../shared/contract/define.ts'
import { methods } from '../../../shared/contract/methods.ts'

export type Schema = z.core.JSONSchema.JSONSchema

export interface Field {
  name: string
  required: boolean
  schema: Schema
}

const inputSchema = ({ input }: Method) =>
  z.toJSONSchema(input, { io: 'input', unrepresentable: 'any' })
const resultSchema = ({ output }: Method) =>
  z.toJSONSchema(output, { io: 'output', unrepresentable: 'any' })

export function fieldsOf({ properties = {}, required = [] }: Schema): Field[] {
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    required: required.includes(name),
    schema: typeof schema === 'boolean' ? {} : schema,
  }))
}

export const inputFields = (method: Method) => fieldsOf(inputSchema(method))
export const resultFields = (method: Method) => fieldsOf(resultSchema(method))

const sorted = () => Object.entries(methods).toSorted(([a], [b]) => a.localeCompare(b, 'en'))

export const summariseMethods = () =>
  sorted().map(([name, { kind, summary }]) => ({ name, kind, summary }))

/** One line a method, by name. */
export function listMethods(): string {
  const entries = summariseMethods()
  const width = Math.max(...entries.map(({ name }) => name.length))
  return entries.map(({ name, summary }) => `${name.padEnd(width)}  ${summary}`).join('\n')
}

/** A method's input and result as JSON Schema, or nothing if there is no such method. */
export function methodSchemas(name: string) {
  const method = Object.entries(methods).find(([known]) => known === name)?.[1]
  if (!method) return undefined
  const { kind, summary } = method
  return { name, kind, summary, input: inputSchema(method), result: resultSchema(method) }
}

export function describeMethod(name: string): string | undefined {
  const schemas = methodSchemas(name)
  return schemas && JSON.stringify(schemas, null, 2)
}
