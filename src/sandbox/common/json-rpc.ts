import { z } from 'zod'

const rpcCalls = z.array(z.object({ method: z.string() })).catch([])

/** The methods that a JSON-RPC request or batch calls. Leaves its body unread. */
export async function rpcMethods(request: Request): Promise<string[]> {
  const body: unknown = await request
    .clone()
    .json()
    .catch(() => [])
  return rpcCalls.parse([body].flat()).map(({ method }) => method)
}
