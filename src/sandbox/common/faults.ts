import { z } from 'zod'
import type { LoggedRequest } from './request-log.ts'

const pattern = z.string().transform((source, context) => {
  try {
    return new RegExp(source)
  } catch {
    context.addIssue('must be a regular expression')
    return z.NEVER
  }
})
const status = z
  .int()
  .min(200)
  .max(599)
  .refine((code) => ![204, 205, 304].includes(code), 'must be a status that allows a body')

export function faultSchema(service: z.ZodType<string>) {
  const target = z.strictObject({
    service,
    method: z.string().toUpperCase().optional(),
    path: pattern.optional(),
    rpcMethod: z.string().optional(),
    times: z
      .int()
      .refine((times) => times > 0 || times === -1, 'must be 1 or more, or -1 for "until cleared"')
      .default(1),
  })
  return z.discriminatedUnion('kind', [
    target.extend({ kind: z.literal('status'), status, retryAfter: z.number().min(0).optional() }),
    target.extend({ kind: z.literal('html'), status: status.default(200) }),
    target.extend({ kind: z.literal('body'), body: z.json(), status: status.default(200) }),
    target.extend({ kind: z.literal('delay'), ms: z.int().min(0).max(3_600_000) }),
    target.extend({ kind: z.enum(['hang', 'reset', 'lose-reply', 'cut', 'oversize']) }),
  ])
}

export type Fault = z.infer<ReturnType<typeof faultSchema>>

function applies({ service, method, path, rpcMethod }: Fault, request: LoggedRequest): boolean {
  return (
    service === request.service &&
    (!method || method === request.method) &&
    (!path || path.test(request.path) || path.test(request.path + request.query)) &&
    (!rpcMethod || request.rpcMethods.includes(rpcMethod))
  )
}

export function createFaults() {
  let waiting: Fault[] = []
  return {
    add: (fault: Fault) => {
      waiting.push(fault)
    },
    clear: () => {
      waiting = []
    },
    /** Uses up one turn of the oldest fault that applies. */
    take: (request: LoggedRequest): Fault | undefined => {
      const fault = waiting.find((each) => applies(each, request))
      if (fault && fault.times > 0) {
        fault.times -= 1
        waiting = waiting.filter((each) => each.times !== 0)
      }
      return fault
    },
  }
}
