import { countVerdicts, verdictWords } from '../../shared/connection-check.ts'
import { type ServiceId, serviceNames } from '../../shared/contract/accounts.ts'
import {
  type Assumption,
  type ConnectionCheck,
  connectionCheck,
  type connectionCheckMethods,
} from '../../shared/contract/connection-check.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import type { Topic } from '../../shared/contract/topics.ts'
import { hasCode, PlacardError } from '../../shared/errors.ts'
import { toInstant } from '../../shared/time.ts'
import type { Connectors } from '../accounts/connector.ts'
import type { Connection } from '../accounts/store.ts'
import type { Parts } from '../parts.ts'
import { createSnapshots } from '../store/snapshots.ts'
import { stored } from '../store/stored.ts'
import { createProbe } from './probe.ts'

const storedCheck = stored('connection check', connectionCheck)

/** It names the service and no account, address or time, so it can be posted in public. */
function writeReport(service: ServiceId, assumptions: Assumption[], shapes: Map<string, string>) {
  return [
    `Placard’s connection check of ${serviceNames[service]}: ${countVerdicts(assumptions)}`,
    '',
    ...assumptions.map(({ verdict, statement, detail }) =>
      `${verdictWords[verdict].padEnd(8)}  ${statement} ${detail ?? ''}`.trimEnd(),
    ),
    '',
    'Shapes of the replies. A key that might be a value is shown as *.',
    ...[...shapes].flatMap(([route, shape]) => ['', `GET ${route}`, `  ${shape}`]),
  ].join('\n')
}

export type ConnectionChecks = ReturnType<typeof createConnectionChecks>

/** Tests each service's assumptions against what it really sends, and keeps the last result. */
export function createConnectionChecks(
  parts: Pick<Parts, 'api' | 'accounts' | 'changes' | 'checkTimes' | 'clock' | 'db'>,
  connectors: Connectors,
) {
  const { api, accounts, changes, clock } = parts
  const saved = createSnapshots(parts, 'connection-check', { shape: storedCheck })

  async function run(
    service: ServiceId,
    connection: Connection,
    surfaces: Topic[],
    isSparing: boolean,
  ) {
    const { probe, assumptions, shapes } = createProbe(api, isSparing)
    await connectors[service]?.probe(probe, connection, surfaces)
    const report = writeReport(service, assumptions, shapes)
    return { checkedAt: toInstant(clock.now()), assumptions, report }
  }

  function keep(accountId: string, check: ConnectionCheck) {
    try {
      saved.put({ accountId, id: 'last' }, check)
      changes.announce('accounts')
    } catch (error) {
      // `doctor` must still give its findings when the disk is full.
      if (!hasCode(error, 'disk_error')) throw error
    }
  }

  async function check(id: string): Promise<ConnectionCheck> {
    const { service, surfaces } = accounts.token(id)
    const result = await run(service, accounts.connection(id), surfaces, false)
    keep(id, result)
    return result
  }

  const handlers: Handlers<typeof connectionCheckMethods> = {
    'accounts.checkConnection': ({ id }) => check(id),
    'accounts.connectionCheck': ({ id }) => ({
      check: connectionCheck
        .nullable()
        .parse(saved.get({ accountId: accounts.token(id).id, id: 'last' })),
    }),
  }

  return {
    handlers,
    /**
     * Checks credentials that were just accepted, before any poll competes for their requests.
     * Returns the way to keep the result once there is an account. A failure stops nothing.
     */
    async checkNew(service: ServiceId, connection: Connection, surfaces: Topic[]) {
      const result = await run(service, connection, surfaces, true).catch((error: unknown) => {
        if (!(error instanceof PlacardError) || hasCode(error, 'cancelled')) throw error
        return undefined
      })
      return (accountId: string) => result && keep(accountId, result)
    },
  }
}
