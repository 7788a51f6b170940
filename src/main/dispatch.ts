import type { Handlers, Method } from '../shared/contract/define.ts'
import type { Bridge } from '../shared/contract/methods.ts'
import { validate } from '../shared/contract/validate.ts'
import { PlacardError } from '../shared/errors.ts'
import { merge } from '../shared/merge.ts'
import type { Log } from './log/log.ts'

/** Runs between validation and the handler. */
type Around = (method: string, input: unknown, handle: (input: unknown) => unknown) => unknown

/** Turns handlers into a bridge's `call`: input is validated, and no call ever throws. */
export function createDispatch<Group extends Record<string, Method>>(
  group: Group,
  handlers: Handlers<Group>,
  log: Pick<Log, 'error'>,
  around: Around = (_method, input, handle) => handle(input),
): Bridge['call'] {
  return async (name, input) => {
    try {
      const method = Object.hasOwn(group, name) ? group[name] : undefined
      if (!method) {
        throw new PlacardError('unknown_method', `There is no method “${name.slice(0, 80)}”.`)
      }
      const handler = handlers[name] as (input: unknown) => unknown
      return { result: (await around(name, validate(method.input, input ?? {}), handler)) ?? {} }
    } catch (error) {
      if (error instanceof PlacardError) return { error: error.toJSON() }
      log.error('A method failed', { method: name, error })
      // The text of an unforeseen error may hold a secret, so only the scrubbed log gets it.
      const message = `Placard hit an unexpected error in ${name}. The profile’s log has details.`
      return { error: { code: 'internal', message } }
    }
  }
}

/** Joins groups of handlers, and throws if two have the same name. */
export function mergeHandlers<Groups extends object[]>(...groups: Groups) {
  return merge('handler', ...groups)
}
