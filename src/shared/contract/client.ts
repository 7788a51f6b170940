import { PlacardError } from '../errors.ts'
import type { Bridge, Input, MethodName, Output } from './methods.ts'

export type Call = <Name extends MethodName>(
  method: Name,
  input: Input<Name>,
) => Promise<Output<Name>>

/** A typed way to call over a bridge, with errors thrown again as `PlacardError`. */
export function createClient(bridge: Pick<Bridge, 'call'>): Call {
  return async <Name extends MethodName>(method: Name, input: Input<Name>) => {
    const reply = await bridge.call(method, input)
    if ('error' in reply) throw new PlacardError(reply.error.code, reply.error.message, reply.error)
    return reply.result as Output<Name>
  }
}
