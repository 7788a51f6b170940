import type { AttentionItem } from '../../../shared/contract/app.ts'
import { pageOf } from '../../../shared/contract/common.ts'
import type { Handlers } from '../../../shared/contract/define.ts'
import type { offerwallMethods } from '../../../shared/contract/offerwall.ts'
import type { postbackMethods } from '../../../shared/contract/postbacks.ts'
import { hasCode, invalidField } from '../../../shared/errors.ts'
import { plural } from '../../../shared/plural.ts'
import { toDay } from '../../../shared/time.ts'
import type { Connector } from '../../accounts/connector.ts'
import { defineService } from '../../service.ts'
import { chargebackRule } from './alerts.ts'
import { createBalances } from './balances.ts'
import { createCatalogue } from './catalogue.ts'
import { createClient, siteOf } from './client.ts'
import { createDays } from './days.ts'
import { fetchImage } from './images.ts'
import { createIntegration } from './integration.ts'
import { createOfferStore } from './offer-store.ts'
import type { Parts } from './parts.ts'
import { pollReport } from './poll-report.ts'
import { createPostbackStore } from './postback-store.ts'
import { probeAdswed } from './probe.ts'
import { createReceiver } from './receiver.ts'
import { firstHeardDay, heardDays, reconcile } from './reconcile.ts'
import { createReports } from './reports.ts'

export const adswed = defineService({ id: 'adswed', open })

function open(parts: Parts) {
  const { accounts, clock, db } = parts
  const balances = createBalances(db)
  const postbacks = createPostbackStore(parts, balances)
  const receiver = createReceiver(parts, postbacks, parts.listener.url)
  const offers = createOfferStore(db)
  const catalogue = createCatalogue(parts, offers)
  const reports = createReports(parts)
  const days = createDays(parts)
  const site = (accountId: string) => accounts.get(accountId, 'adswed')

  const connect: Connector = {
    defaultBaseUrl: 'https://adswedmedia.com',
    /** Asks for a report, which spends none of the hour's few offer requests. */
    async check(connection) {
      const today = toDay(clock.now())
      const request = { from: today, to: today, groupBy: 'day' } as const
      try {
        await createClient(parts, connection).report(request, { lane: 'click' })
      } catch (error) {
        // A site that awaits approval can be set up meanwhile, and its polls say why they fail.
        if (!hasCode(error, 'out_of_scope')) throw error
      }
      return { surfaces: ['offerwall', 'offers', 'postbacks'], readOnly: false, staging: false }
    },
    /** Another key would inherit these users' balances, and enter its year in the ledger afresh. */
    beforeRekey({ id, label }, connection) {
      if (siteOf(connection) === siteOf(accounts.connection(id))) return
      throw invalidField(
        'credentials.siteKey',
        `That is not the Public Key of “${label}”. Connect another site as a new account.`,
      )
    },
    probe: (probe, connection) => probeAdswed(parts, probe, connection),
    jobs: ({ id }) => [pollReport(parts, days, id), catalogue.job(id)],
  }

  const handlers: Handlers<typeof offerwallMethods & typeof postbackMethods> = {
    ...createIntegration(parts),
    'offerwall.fetchReport': (request) => reports.fetch(request),
    'offerwall.report': (input) => reports.page(input),
    'offerwall.revenue': ({ accountId, ...range }) => days.revenue(accountId, range),
    'offerwall.postbackUrl': ({ accountId }) => receiver.address(accountId),
    'offers.list': (input) => offers.page(input),
    'offers.catalogue': ({ accountId }) => catalogue.describe(site(accountId).id),
    async 'offers.image'(ref) {
      const source = { url: offers.imageUrl(ref), baseUrl: site(ref.accountId).baseUrl }
      return { dataUrl: await fetchImage(parts, source) }
    },
    'postbacks.list': (input) => postbacks.page(input),
    'postbacks.get': (ref) => postbacks.get(ref),
    'postbacks.balance': ({ accountId, subId }) => ({
      reward: balances.of(site(accountId).id, subId),
    }),
    'postbacks.balances': (input) => balances.page(input),
    'postbacks.review': ({ decision, ...ref }) => postbacks.review(ref, decision),
    'postbacks.sendTest': ({ accountId }) => receiver.sendTest(accountId),
    'postbacks.reconcile'({ accountId, offset, limit, ...range }) {
      const rows = reconcile({
        reported: days.within(site(accountId).id, range),
        heard: heardDays(db, accountId, range),
        firstHeard: firstHeardDay(db, accountId),
        heardBeforeReport: heardDays(db, accountId, range, days.lastPostback(accountId)),
        unmatched: postbacks.page({ accountId, state: 'unmatched', offset: 0, limit: 1 }).total,
      })
      const differing = rows.filter(({ verdict }) => verdict === 'differs').length
      return { ...pageOf(rows, { offset, limit }), differing }
    },
  }

  function attention(): AttentionItem[] {
    return accounts.list('adswed').flatMap(({ id, label }) => {
      const { total } = postbacks.page({ accountId: id, state: 'held', offset: 0, limit: 1 })
      if (total === 0) return []
      return {
        id: `postbacks:${id}`,
        severity: 'warning',
        title: `${plural(total, 'postback')} held for review`,
        detail: `${label}: each clashes with an earlier postback, and has changed no balance.`,
        path: '/postbacks/review',
      }
    })
  }

  return {
    connect,
    handlers,
    attention,
    start() {
      postbacks.matchEarlierChargebacks()
      return () => {}
    },
    routes: [receiver.route],
    alerts: [chargebackRule(parts, days)],
  }
}
