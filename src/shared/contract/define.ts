import { z } from 'zod'
import type { Topic } from './topics.ts'

export interface Method<Input extends z.ZodType = z.ZodType, Output extends z.ZodType = z.ZodType> {
  summary: string
  input: Input
  output: Output
  /** The polled topics whose gaps become its `warnings`. For a query, by default the first it reads. */
  madeFrom?: Topic[]
}

/** A method that only reads local data. Views run it again when a topic in `reads` changes. */
export function query<Input extends z.ZodType, Output extends z.ZodType>(
  method: Method<Input, Output> & { reads: Topic[] },
) {
  return { kind: 'query' as const, ...method }
}

/** A method that changes something or talks to a service. It runs only when asked. */
export function command<Input extends z.ZodType, Output extends z.ZodType>(
  method: Method<Input, Output>,
) {
  return { kind: 'command' as const, ...method }
}

export const nothing = z.object({})

type Awaitable<T> = T | Promise<T>

/** What main must implement for a group of methods. A handler with nothing to say returns void. */
export type Handlers<Group extends Record<string, Method>> = {
  [Name in keyof Group]: (
    input: z.output<Group[Name]['input']>,
  ) => Awaitable<
    z.output<Group[Name]['output']> extends Record<string, never>
      ? void
      : z.output<Group[Name]['output']>
  >
}
