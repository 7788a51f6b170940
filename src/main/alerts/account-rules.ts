import { serviceNames } from '../../shared/contract/accounts.ts'
import type { Accounts } from '../accounts/store.ts'
import type { Contact } from '../net/contact.ts'
import type { Scheduler } from '../sync/scheduler.ts'
import type { Rule } from './conditions.ts'
import { unreachable } from './unreachable.ts'

interface RuleParts {
  accounts: Pick<Accounts, 'list' | 'tokens'>
  scheduler: Pick<Scheduler, 'states'>
  contact: Contact
}

/** What can go wrong with any account. A restart forgets failures, so only a success clears one. */
export function accountRules({ accounts, scheduler, contact }: RuleParts): Rule[] {
  // An agency's clients share its token and its server.
  const holders = () => accounts.list().filter(({ parentId }) => parentId === null)

  const refused: Rule = {
    kind: 'token_refused',
    reads: ['sync', 'accounts'],
    find({ standing }) {
      const tokens = accounts.tokens().filter(({ parentId, isRefused }) => !parentId && isRefused)
      const jobsOf = Map.groupBy(scheduler.states(), ({ accountId }) => accountId)
      const amongSeveral = tokens.map(({ id, sameAs, label, keyedAt }) => ({
        accountId: sameAs ?? id,
        subject: keyedAt,
        title: `${label} needs a new token`,
        body: 'It was refused. Placard goes on with the workspace’s other tokens, as far as they see.',
        path: '/accounts',
      }))
      const alone = holders().flatMap(({ id, label, keyedAt }) => {
        if (amongSeveral.some(({ accountId }) => accountId === id)) return []
        const jobs = jobsOf.get(id) ?? []
        const since = standing(id, keyedAt)
        const error = jobs.find((job) => job.error?.code === 'token_refused')?.error
        const hasWorked = (at: number) => jobs.some((job) => Date.parse(job.syncedAt ?? '') > at)
        if (!error && (since === undefined || hasWorked(since))) return []
        const title = `${label} needs a new token`
        return {
          accountId: id,
          subject: keyedAt,
          title,
          body: error?.message ?? '',
          path: '/accounts',
        }
      })
      return [...amongSeveral, ...alone]
    },
  }

  const down: Rule = {
    kind: 'service_unreachable',
    reads: ['sync'],
    find({ standing }) {
      const byOrigin = Map.groupBy(holders(), ({ baseUrl }) => new URL(baseUrl).origin)
      const servers = [...byOrigin].map(([origin, served]) => ({
        origin,
        name: [...new Set(served.map(({ service }) => serviceNames[service]))].join(' and '),
        toldAt: standing(null, origin),
        ...contact.of(origin),
      }))
      return unreachable(servers, contact.heardAt())
    },
  }

  return [refused, down]
}
