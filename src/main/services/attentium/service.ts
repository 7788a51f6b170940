import type { Handlers } from '../../../shared/contract/define.ts'
import type { humanCheckMethods } from '../../../shared/contract/human-checks.ts'
import { PlacardError } from '../../../shared/errors.ts'
import { MINUTE, SECOND, toInstant } from '../../../shared/time.ts'
import type { Connector } from '../../accounts/connector.ts'
import { requireKeyless } from '../../accounts/keyless.ts'
import { defineService } from '../../service.ts'
import { createClient } from './client.ts'
import { escrowWarnings } from './escrow.ts'
import { createEscrowBook, noteRestore } from './escrow-book.ts'
import { escrowProgram } from './escrow-program.ts'
import { answersFile } from './export.ts'
import { createFundHandlers } from './funds.ts'
import type { Parts } from './parts.ts'
import { pollChecks } from './poll.ts'
import { probeAttentium } from './probe.ts'
import { isDue, isRunning } from './progress.ts'
import { createQuoteCheck } from './quote.ts'
import { createSettings } from './settings.ts'
import { createCheckStore } from './store.ts'
import { attentiumRoute } from './webhook.ts'

export const attentium = defineService({
  id: 'attentium',
  programs: [escrowProgram],
  afterRestore: noteRestore,
  open,
})

function open(parts: Parts) {
  const { accounts, clock, downloads, payments } = parts
  const store = createCheckStore(parts)
  const settings = createSettings(parts)
  const context = {
    ...parts,
    store,
    settings,
    book: createEscrowBook(parts),
    callbackUrl: () => parts.listener.publicAddress('/attentium'),
  }

  parts.wallets.warnOfRemoval((wallet) => escrowWarnings(context, wallet))

  const connect: Connector = {
    defaultBaseUrl: 'https://api.attentium.ai',
    async check({ baseUrl, credentials }) {
      requireKeyless('attentium', credentials)
      await createClient(parts, baseUrl).price(30)
      return { surfaces: ['humanChecks'], readOnly: false, staging: false }
    },
    probe: (probe, { baseUrl }) => probeAttentium(context, probe, baseUrl),
    jobs: ({ baseUrl }) => [
      {
        name: 'answers',
        topic: 'humanChecks',
        everyMs: MINUTE,
        watchedEveryMs: 5 * SECOND,
        run: (signal, asked) => pollChecks(context, baseUrl, { signal, asked }),
      },
    ],
    // Checks and their keys stay, and come back when the same server is connected again.
    beforeRemove: ({ id }) => payments.releaseAccount(id),
  }

  const handlers: Handlers<typeof humanCheckMethods> = {
    async 'humanChecks.price'({ accountId, duration }) {
      const client = createClient(parts, accounts.get(accountId, 'attentium').baseUrl)
      return { ...(await client.price(duration)), at: toInstant(clock.now()) }
    },
    'humanChecks.quote': createQuoteCheck(context),
    'humanChecks.list': (input) => store.page(input),
    'humanChecks.get': ({ id, ...paging }) => ({
      ...store.get(id),
      answers: store.answers(id, paging),
    }),
    'humanChecks.export': (input) => downloads.offer(answersFile(store, input)),
    'humanChecks.forget'({ id }) {
      const check = store.find(store.get(id).id)
      if (check && isRunning(check) && isDue(check, clock.now())) {
        throw new PlacardError(
          'conflict',
          'This check is still running. Delete it once it has ended.',
        )
      }
      store.remove(id)
    },
    'humanChecks.settings': ({ accountId }) => settings.get(accountId),
    'humanChecks.configure': settings.configure,
    ...createFundHandlers(context),
  }

  return { connect, handlers, routes: [attentiumRoute(store)] }
}
