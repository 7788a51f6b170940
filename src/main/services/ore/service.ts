import { type Account, serviceNames } from '../../../shared/contract/accounts.ts'
import type { Handlers } from '../../../shared/contract/define.ts'
import type { oreMethods } from '../../../shared/contract/ore.ts'
import { PlacardError } from '../../../shared/errors.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import type { Connector } from '../../accounts/connector.ts'
import { requireKeyless } from '../../accounts/keyless.ts'
import { defineService } from '../../service.ts'
import type { Job } from '../../sync/job.ts'
import { stalledRule } from './alerts.ts'
import { ORIGIN } from './assumptions.ts'
import { type News, newsOf, toRound } from './board.ts'
import { createClient } from './client.ts'
import type { Parts } from './parts.ts'
import { probeOre } from './probe.ts'
import { createOreStore } from './store.ts'

export const ore = defineService({ id: 'ore', open })

function open(parts: Parts) {
  const { accounts, scheduler, ledger } = parts
  const store = createOreStore(parts, ({ solPrice }) => {
    if (!solPrice) return
    const { value, at } = solPrice
    ledger.setPrice({
      currency: 'SOL',
      usd: value.amount,
      source: serviceNames.ore,
      at: Date.parse(at),
    })
  })

  /** On screen these come to 50 requests a minute, of the 180 allowed. */
  function jobs({ id, baseUrl }: Account): Job[] {
    const client = createClient(parts, baseUrl, 'list')
    const job = (name: string, watchedEveryMs: number, run: Job['run']): Job => ({
      name,
      topic: 'ore',
      everyMs: 5 * MINUTE,
      watchedEveryMs,
      run,
    })
    function keep(news: News, seen?: Parameters<typeof store.put>[2]) {
      if (Object.values(news).every((value) => value === null)) {
        throw new PlacardError('service_error', 'ORE answered with no data that Placard can read.')
      }
      store.put(id, news, seen)
    }

    return [
      job('board', 2 * SECOND, async (signal) => {
        const reading = await client.state(signal)
        const { rounds, winners } = reading.body
        keep(newsOf(reading), { rounds: rounds.map((each) => toRound(each, reading)), winners })
        return { skipped: [], gaps: reading.gaps }
      }),
      job('bids', 5 * SECOND, async (signal) => {
        const { body, gaps } = await client.bids(signal)
        keep({ bids: body.bids })
        return { skipped: body.skipped, gaps }
      }),
      job('health', 15 * SECOND, async (signal) => {
        const { body: health, gaps } = await client.health(signal)
        keep({ health })
        return { skipped: [], gaps }
      }),
      job('version', 15 * SECOND, async (signal) => {
        const version = await client.version(signal)
        if (version === null) return
        const before = store.board(id).version?.value
        keep({ version })
        if (before === undefined || before === version) return
        client.forget()
        scheduler.runSoon(id, 'ore', 0)
      }),
    ]
  }

  const connect: Connector = {
    defaultBaseUrl: ORIGIN,
    async check({ baseUrl, credentials }) {
      requireKeyless('ore', credentials)
      await createClient(parts, baseUrl, 'click').health()
      return { surfaces: ['ore'], readOnly: true, staging: false }
    },
    probe: (probe, { baseUrl }) => probeOre(parts, probe, baseUrl),
    jobs,
  }

  const handlers: Handlers<typeof oreMethods> = {
    'ore.board': ({ accountId }) => store.board(accounts.get(accountId, 'ore').id),
    'ore.rounds': (input) =>
      store.rounds({ ...input, accountId: accounts.get(input.accountId, 'ore').id }),
  }

  return { connect, handlers, alerts: [stalledRule(parts, store.board)] }
}
