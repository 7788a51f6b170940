import type { Account } from '../../shared/contract/accounts.ts'
import type { AttentionItem } from '../../shared/contract/app.ts'
import { plural } from '../../shared/plural.ts'
import type { Parts } from '../parts.ts'

/** For one of a workspace's several tokens. */
const needsNewToken = ({ id, label }: Account): AttentionItem => ({
  id: `account:${id}`,
  severity: 'problem',
  title: `${label} needs a new token`,
  detail: 'It was refused. Placard goes on with the workspace’s other tokens, as far as they see.',
  path: '/accounts',
})

/** Accounts that are not syncing, or not wholly: one item each, however many jobs or clients are failing. */
export function accountAttention({ accounts, scheduler }: Parts): AttentionItem[] {
  const all = new Map(accounts.list().map((account) => [account.id, account]))
  const states = Map.groupBy(
    scheduler.states(),
    ({ accountId }) => all.get(accountId)?.parentId ?? accountId,
  )
  const refused = accounts.tokens().filter(({ parentId, isRefused }) => !parentId && isRefused)
  return [...all.values()].flatMap(({ id, label }): AttentionItem[] => {
    const tokens = refused.filter((token) => (token.sameAs ?? token.id) === id)
    if (tokens.length > 0) return tokens.map(needsNewToken)
    const own = states.get(id) ?? []
    // A locked vault is one problem, reported once, and not each account's.
    const failing = own.filter((state) => state.error && state.error.code !== 'vault_locked')
    const error = (failing.find((state) => state.error?.code === 'token_refused') ?? failing[0])
      ?.error
    const skipped = own.flatMap((state) => state.skipped)
    const item = { id: `account:${id}`, path: '/accounts' }
    if (error?.code === 'token_refused') {
      return [
        {
          ...item,
          severity: 'problem',
          title: `${label} needs a new token`,
          detail: error.message,
        },
      ]
    }
    if (error) {
      const detail = `${error.message} Placard keeps trying.`
      const ids = new Set(failing.map((state) => state.accountId))
      const [first = id] = ids
      const title =
        ids.has(id) || ids.size === 1
          ? `${ids.has(id) ? label : all.get(first)?.label} is not syncing`
          : `${ids.size} clients of ${label} are not syncing`
      return [{ ...item, severity: 'warning', title, detail }]
    }
    const [gap] = own.flatMap((state) => state.gaps)
    const skippedCount = own.reduce((sum, state) => sum + state.skippedCount, 0)
    const items: AttentionItem[] = []
    if (gap) {
      const title = `${label} was not read whole`
      items.push({ ...item, id: `gaps:${id}`, severity: 'warning', title, detail: gap })
    }
    if (skippedCount > 0) {
      const title = `${plural(skippedCount, 'row')} from ${label} could not be read`
      items.push({ ...item, severity: 'info', title, detail: `Left out: ${skipped[0]}.` })
    }
    return items
  })
}
