import { type Account, serviceNames } from '../../../shared/contract/accounts.ts'
import type { Output } from '../../../shared/contract/methods.ts'
import { plural } from '../../../shared/plural.ts'
import type { Service } from '../../app/service.ts'
import { surfaceName } from './services.ts'

const listOf = (things: string[]) => new Intl.ListFormat('en-GB').format(things)

/** What removing an account forgets, and what it leaves alone, in paragraphs. */
export function removalConsequence(
  { service: id }: Account,
  service: Service | undefined,
  { keepsWorkspace, surfaces, clients, ownData }: Output<'accounts.previewRemoval'>,
): string[] {
  const hasSecrets = Boolean(service?.secrets.length)
  const forgotten = listOf([
    ...(hasSecrets ? ['token'] : []),
    ...surfaces
      .map(surfaceName)
      .map((surface, index) => (index === 0 ? `saved ${surface}` : surface)),
    ...(clients > 0 ? [`all that it saved for its ${plural(clients, 'client')}`] : []),
  ])
  const token = hasSecrets ? ', and the token works until you revoke it there' : ''
  const kept = `The workspace stays connected through another token, with its guards, plans and venue names.${surfaces.length > 0 ? ' A guard cannot act on what no token sees.' : ''} Webhooks registered under this token stop arriving.`
  return [
    `Placard ${keepsWorkspace ? '' : 'stops syncing it and '}forgets its ${forgotten || 'address'}.`,
    ...(keepsWorkspace ? [kept] : []),
    ...(ownData.length > 0 ? [`Deleted with it, for good: ${listOf(ownData)}.`] : []),
    ...(service?.removalWarning && !keepsWorkspace ? [service.removalWarning] : []),
    `Nothing changes at ${serviceNames[id]}: whatever is running keeps running${token}.`,
  ]
}
