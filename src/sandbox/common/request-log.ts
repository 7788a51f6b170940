import type { Clock } from './clock.ts'

const KEPT = 10_000

export interface LoggedRequest {
  service: string
  method: string
  path: string
  query: string
  /** Null while the service has not answered, and for good if a fault kept the request from it. */
  status: number | null
  idempotencyKey: string | null
  workspaceId: string | null
  rpcMethods: string[]
  at: number
}

export function createRequestLog(clock: Clock) {
  const log: LoggedRequest[] = []
  return {
    record: (service: string, request: Request, rpcMethods: string[]): LoggedRequest => {
      const { pathname, search } = new URL(request.url)
      const entry = {
        service,
        method: request.method,
        path: pathname,
        query: search,
        status: null,
        idempotencyKey: request.headers.get('Idempotency-Key'),
        workspaceId: request.headers.get('X-Workspace-Id'),
        rpcMethods,
        at: clock.now(),
      }
      if (log.push(entry) > KEPT) log.shift()
      return entry
    },
    entries: () => log,
  }
}
