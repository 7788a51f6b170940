import { Alert, Anchor } from '@mantine/core'
import { IconCloudOff, IconInfoCircle } from '@tabler/icons-react'
import { Link } from 'wouter'
import type { Topic } from '../../shared/contract/topics.ts'
import { plural } from '../../shared/plural.ts'
import { serviceName } from '../app/contract-facts.ts'
import { Ago } from './Ago.tsx'
import { ReadWarnings } from './ReadWarnings.tsx'
import { isFailing, type JobState, useLostScopes, useSyncStates } from './use-sync.ts'

/** Whom some jobs of one token are for: one account by name, or several of an agency's clients. */
function whose(jobs: JobState[]): string {
  const [first] = jobs
  if (!first) return ''
  const ids = new Set(jobs.map((job) => job.accountId))
  if (ids.has(first.holder.id) || first.error?.code === 'token_refused') return first.holder.label
  return ids.size === 1 ? first.accountLabel : `${ids.size} clients of ${first.holder.label}`
}

/** What the last polls for one token left out. */
function Shortfalls({ states }: { states: JobState[] }) {
  const gaps = [...new Set(states.flatMap((state) => state.gaps))]
  const having = (gap: string) => states.filter((state) => state.gaps.includes(gap))
  const skipping = states.filter((state) => state.skippedCount > 0)
  const skippedCount = skipping.reduce((sum, state) => sum + state.skippedCount, 0)
  return (
    <>
      <ReadWarnings warnings={gaps.map((gap) => `${whose(having(gap))}: ${gap}`)} />
      {skippedCount > 0 && (
        <Alert color="gray" icon={<IconInfoCircle size={18} />}>
          {plural(skippedCount, 'row')} from {whose(skipping)} could not be read. The first is{' '}
          {skipping[0]?.skipped[0]}.
        </Alert>
      )}
    </>
  )
}

/** For a page that is worked out from polled lists, and does not show them itself. */
export function SyncGaps({ topics }: { topics: Topic[] }) {
  const byAccount = Map.groupBy(useSyncStates(topics), (state) => state.holder.id)
  return [...byAccount].map(([accountId, states]) => <Shortfalls key={accountId} states={states} />)
}

/** Says why the data on the page is stale or incomplete, once for each token. */
export function SyncTrouble({ topics }: { topics: Topic[] }) {
  const byAccount = Map.groupBy(useSyncStates(topics), (state) => state.holder.id)
  return [...byAccount].map(([accountId, states]) => {
    const failing = states.filter(isFailing)
    const [failed] = failing
    if (failed?.error) {
      const needsToken = failed.error.code === 'token_refused'
      const { message } = failed.error
      const who = whose(failing)
      // An account is often called after its service, which the message names already.
      const isNamed = who === serviceName(failed.holder.service) && message.includes(who)
      return (
        <Alert
          key={accountId}
          color={needsToken ? 'red' : 'yellow'}
          icon={<IconCloudOff size={18} />}
        >
          {!isNamed && <b>{who}: </b>}
          {message}{' '}
          {failed.syncedAt && (
            <>
              What you see was last updated <Ago at={failed.syncedAt} />.{' '}
            </>
          )}
          {needsToken ? (
            <Anchor component={Link} href="/accounts" inherit underline="always">
              Open accounts
            </Anchor>
          ) : (
            'Placard keeps trying.'
          )}
        </Alert>
      )
    }
    return <Shortfalls key={accountId} states={states} />
  })
}

/** Says which cached rows on the page are frozen, because their token has lost sight of them. */
export function LostScopes({ topics }: { topics: Topic[] }) {
  const byToken = Map.groupBy(useLostScopes(topics), ({ holder, job }) => holder.id + job)
  return [...byToken].map(([key, lost]) => (
    <Alert key={key} role="note" color="gray" icon={<IconInfoCircle size={18} />}>
      The token of <b>{whose(lost)}</b> no longer covers {lost[0]?.job}. Its rows are from{' '}
      {lost[0]?.syncedAt && <Ago at={lost[0].syncedAt} />}.
    </Alert>
  ))
}
