import { type Account, type ServiceId, serviceNames } from '../../shared/contract/accounts.ts'
import { PlacardError } from '../../shared/errors.ts'
import type { Parts } from '../parts.ts'
import type { Connector } from './connector.ts'
import { createMatcher, evidence, serverOf } from './matching.ts'
import type { Access, Connection } from './store.ts'

function refusal(message: string, field = 'credentials.token') {
  return new PlacardError('conflict', message, { fields: { [field]: message } })
}

/** Decides whether credentials may be stored, and under which account. */
export function createAdmission({ accounts, log, vault, closing }: Parts) {
  function refuseDuplicate(service: ServiceId, connection: Connection, ownId?: string) {
    const holder = accounts.holderOf(service, connection)
    if (holder && holder.id !== ownId) {
      throw new PlacardError('conflict', `That account is already connected, as “${holder.label}”.`)
    }
  }

  async function check(service: ServiceId, connector: Connector, to: Connection, ownId?: string) {
    const secrets = Object.values(to.credentials)
    secrets.forEach(log.conceal)
    if (secrets.length > 0) vault.requireUnlocked()
    refuseDuplicate(service, to, ownId)
    return connector.check(to)
  }

  /** The account that already holds a new token's workspace, and what the operator should know. */
  async function place(service: ServiceId, connector: Connector, to: Connection, access: Access) {
    const matcher = connector.workspaces && createMatcher(accounts, connector.workspaces, closing)
    const server = serverOf({ service, baseUrl: to.baseUrl, staging: access.staging })
    const unsure: string[] = []
    for (const account of accounts.list().filter((each) => serverOf(each) === server)) {
      const comparison = await matcher?.token(to, access.remoteId ?? null, account)
      if (comparison?.verdict === 'same')
        return {
          sameAs: account.id,
          warnings: comparison.list ? [evidence(account, comparison)] : [],
        }
      if (comparison?.verdict === 'unknown' && !account.parentId) unsure.push(`“${account.label}”`)
    }
    const warning = `${serviceNames[service]} does not name this token’s workspace, and it shares no list with rows in it with ${unsure.join(' or ')}. Placard treats it as another workspace, and will merge them if they come to show the same things.`
    return { sameAs: null, warnings: unsure.length > 0 ? [warning] : [] }
  }

  /** Throws unless a token may replace an account's. Returns what the operator should know. */
  async function checkReplacement(
    account: Account,
    connector: Connector,
    to: Connection,
    { access, isVouchedFor }: { access: Access; isVouchedFor: boolean },
  ): Promise<string[]> {
    const { id, label, staging, service } = account
    if (access.staging !== staging) {
      const [was, is] = staging ? ['staging', 'live'] : ['live', 'staging']
      throw refusal(
        `“${label}” is a ${was} account and this token is for ${is}. Connect it as a new account.`,
      )
    }
    // Another kind of token might ignore the client that a request names, and act for itself.
    const others = accounts.tokensOf(id).filter(({ accountId }) => accountId !== id)
    const actsForClients = [access, ...others].some(({ surfaces }) => surfaces.includes('clients'))
    const workspace = accounts.get(id)
    if (accounts.countClients(workspace.id) > 0 && !actsForClients) {
      throw refusal(
        `“${label}” is an agency and this token cannot act for clients. Connect it as a new account.`,
      )
    }
    const rules = connector.workspaces
    if (!rules || accounts.holderOf(service, to)?.id === id) return []
    const matcher = createMatcher(accounts, rules, closing)
    const comparison = await matcher.token(to, access.remoteId ?? null, workspace)
    const { verdict, list } = comparison
    if (verdict === 'same') return list ? [evidence(account, comparison)] : []
    const elsewhere = `This token is for another workspace than “${label}”. Connect it as a new account.`
    if (verdict === 'different' && !list) throw refusal(elsewhere)

    const unnamed = `${serviceNames[service]} does not name the workspace`
    const doubt = list
      ? `${unnamed}, and this token sees other ${list} than “${label}” has.`
      : `${unnamed}, and nothing shows that this token is for the same one as “${label}”.`
    const hasNothingToMix = !list && Object.values(rules.cachedRows(workspace)).flat().length === 0
    if (isVouchedFor || hasNothingToMix) return [doubt]
    throw refusal(
      `${doubt} Confirm that it is the same, or connect it as a new account.`,
      'sameWorkspace',
    )
  }

  return { check, refuseDuplicate, place, checkReplacement }
}
