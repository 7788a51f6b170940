import type { AttentionItem } from '../../shared/contract/app.ts'
import { plural } from '../../shared/plural.ts'
import type { Parts } from '../parts.ts'

/** Accounts that are not syncing, or not wholly: one item each, however many jobs are failing. */
export function accountAttention({ accounts, scheduler }: Parts): AttentionItem[] {
  const states = scheduler.states()
  return accounts.list().flatMap(({ id, label }): AttentionItem[] => {
    const own = states.filter((state) => state.accountId === id)
    // A locked vault is one problem, reported once, and not each account's.
    const error = own.find((state) => state.error && state.error.code !== 'vault_locked')?.error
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
      return [{ ...item, severity: 'warning', title: `${label} is not syncing`, detail }]
    }
    if (skipped.length === 0) return []
    const title = `${plural(skipped.length, 'row')} from ${label} could not be read`
    return [{ ...item, severity: 'info', title, detail: `Left out: ${skipped[0]}.` }]
  })
}
