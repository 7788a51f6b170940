import { z } from 'zod'
import { type Bridge, coreMethods } from '../../shared/contract/methods.ts'
import type { Topic } from '../../shared/contract/topics.ts'
import type { Accounts } from '../accounts/store.ts'
import type { Scheduler } from './scheduler.ts'

interface WarningParts {
  accounts: Pick<Accounts, 'get' | 'furtherTokens'>
  scheduler: Pick<Scheduler, 'shortfalls'>
}

const MOST_WARNINGS = 20

/** Why the polled rows of these topics are not whole, each sentence led by its account's name. */
export function readWarnings(
  { accounts, scheduler }: WarningParts,
  topics: Topic[] | undefined,
  accountIds?: string[],
): string[] {
  const all = scheduler
    .shortfalls(topics, accountIds)
    .flatMap(({ accountId, topic, sentences }) => {
      const { label, surfaces } = accounts.get(accountId)
      return surfaces.includes(topic) ? sentences.map((sentence) => `${label}: ${sentence}`) : []
    })
  if (all.length <= MOST_WARNINGS) return all
  const rest = `There are ${all.length - MOST_WARNINGS} more warnings, which sync.status lists.`
  return [...all.slice(0, MOST_WARNINGS), rest]
}

/** Each method whose result may carry `warnings`, and the polled topics that it is made from. */
const SOURCES = new Map(
  Object.entries(coreMethods).flatMap(([name, method]) => {
    const topics = method.madeFrom ?? (method.kind === 'query' ? method.reads.slice(0, 1) : [])
    const mayWarn = method.output instanceof z.ZodObject && 'warnings' in method.output.shape
    return mayWarn && topics.length > 0 ? [[name, topics] as const] : []
  }),
)

const forAccount = z.object({ accountId: z.string().optional() }).catch({})
const withWarnings = z.looseObject({ warnings: z.array(z.string()).default([]) })

/** Has every such method say when the polls behind it fell short, so that no handler can forget to. */
export function addReadWarnings(parts: WarningParts, call: Bridge['call']): Bridge['call'] {
  return async (name, input) => {
    const reply = await call(name, input)
    const topics = SOURCES.get(name)
    if (!topics || !('result' in reply)) return reply
    const { accountId } = forAccount.parse(input)
    const holder =
      parts.accounts.furtherTokens().find(({ id }) => id === accountId)?.sameAs ?? accountId
    const warnings = readWarnings(parts, topics, holder === undefined ? undefined : [holder])
    if (warnings.length === 0) return reply
    const result = withWarnings.parse(reply.result)
    return { result: { ...result, warnings: [...result.warnings, ...warnings] } }
  }
}
