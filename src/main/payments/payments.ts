import type { Payment } from '../../shared/contract/payments.ts'
import { PlacardError } from '../../shared/errors.ts'
import { type NetworkId, networks } from '../../shared/networks.ts'
import type { Parts } from '../parts.ts'
import { inAsset } from './networks/amounts.ts'
import { unlessItFails } from './networks/rpc.ts'
import type { PaymentRecord } from './stored/schema.ts'
import { attentionRule } from './warnings/alerts.ts'
import { paymentAttention } from './warnings/attention.ts'
import { bookPayment } from './books/entries.ts'
import { createDrivers } from './networks/drivers.ts'
import type { KnownContract } from './evm/contract.ts'
import { createPaymentHandlers } from './handlers.ts'
import { createGasWatch } from './warnings/low-gas.ts'
import { createNetworkHandlers } from './networks/handlers.ts'
import { createOfflineHandlers } from './offline/handlers.ts'
import { createPolicyStore } from './policy/store.ts'
import { present } from './present.ts'
import { type PurchaseKind, type Quote, withParsedOrder } from './purchase.ts'
import { openPayment } from './lifecycle/quote.ts'
import { advance, isUnfinished } from './lifecycle/record.ts'
import { createRpcUrls } from './networks/rpc-urls.ts'
import { sendKind } from './lifecycle/send.ts'
import { createNonceHandlers, nonceAccountsOf } from './solana/nonce-accounts.ts'
import type { Program } from './solana/program.ts'
import { createPaymentStore } from './stored/store.ts'
import { createTracker } from './lifecycle/tracker.ts'
import { createTurns } from '../turns.ts'
import { awaitUrgent } from './lifecycle/urgency.ts'

export type Payments = ReturnType<typeof createPayments>

/** One state machine for every chain and service. Register each kind of purchase, then `start`. */
export function createPayments(parts: Parts, programs: Program[], contracts: KnownContract[] = []) {
  const { clock, log, closing, wallets, http, vault, host, downloads } = parts
  const kinds = new Map<string, PurchaseKind<unknown>>([[sendKind.name, sendKind]])
  const store = createPaymentStore(parts, (record) =>
    bookPayment(parts.ledger, record, (kinds.get(record.kind) ?? sendKind).category),
  )
  const policy = createPolicyStore(parts, store)
  const rpcUrls = createRpcUrls(parts)
  const { drivers, solana } = createDrivers({
    http,
    clock,
    log,
    rpcUrls,
    programs,
    contracts,
    feeCeiling: ({ id }) => policy.get().feeCeilings[id],
    nonceAccounts: (owner) => nonceAccountsOf(parts, owner),
  })
  const shared = { clock, log, closing, wallets, vault, downloads }
  const follow = (id: string): void => tracker.follow(id)
  const context = { ...shared, store, policy, drivers, kinds, turns: createTurns(), follow }
  const tracker = createTracker(context)
  const gas = createGasWatch(parts, drivers)
  parts.alerts.watch(attentionRule(store), gas.rule)

  function refuseUnfinished(owner: string, owns: (record: PaymentRecord) => boolean) {
    const unfinished = store.outstanding().filter(owns).find(isUnfinished)
    if (!unfinished) return
    const message = `This ${owner} has an unfinished payment, “${unfinished.title}”. See it through under Payments first.`
    throw new PlacardError('conflict', message)
  }
  wallets.guardRemoval(({ id }) => refuseUnfinished('wallet', ({ walletId }) => walletId === id))

  /** Cancels a quote that would no longer buy anything. Throws if it has been signed. */
  function cancelQuote(id: string, message: string) {
    store.update(id, (record) =>
      advance(record, 'cancel', clock.now(), { code: 'conflict', message }),
    )
  }

  /** Returns the way to start a payment of this kind. */
  function register<Order>(kind: PurchaseKind<Order>): (quote: Quote<Order>) => Promise<Payment> {
    kinds.set(kind.name, withParsedOrder(kind))
    return async (quote) => {
      const record = await openPayment(context, kind.name, quote)
      tracker.follow(record.id)
      return present(context, record)
    }
  }

  return {
    register,
    /** For a service that reads its own program's accounts. */
    solana,
    /** The payments of a kind that are quoted, in flight, or waiting for the operator. */
    pending: (kind: string) =>
      store
        .outstanding()
        .filter((each) => each.kind === kind && (each.state === 'quoted' || isUnfinished(each))),
    cancelQuote,
    /** The coin that an address gained in a transaction's block. Null if none, or no node can say. */
    async receivedIn(id: NetworkId, address: string, hash: string) {
      const network = networks[id]
      const reading = (await drivers(network)).gainIn?.({ network, address }, hash)
      const gain = reading && (await unlessItFails(reading))
      return gain && gain > 0n ? inAsset(gain, network.coin) : null
    },
    /** Throws if the account has an unfinished payment. Otherwise cancels its quotes. */
    releaseAccount(id: string) {
      const owns = ({ accountId }: PaymentRecord) => accountId === id
      refuseUnfinished('account', owns)
      const quotes = store.outstanding().filter((each) => owns(each) && each.state === 'quoted')
      for (const quote of quotes)
        cancelQuote(quote.id, 'The quote was cancelled: its account was removed.')
    },
    /** Takes up every open payment: now, after each unlock and after sleep. */
    start() {
      tracker.followAll()
      gas.start()
      vault.onUnlock(tracker.followAll)
      closing.addEventListener('abort', host.onResume(tracker.followAll))
    },
    /** Waits, for a bounded time, for deliveries that quitting now would lose. */
    finishUrgent: (say?: (sentence: string) => void) =>
      awaitUrgent(context, ({ id, title, party }) => {
        const headline = 'Placard is finishing a payment before it quits'
        const body = `${party} must hear of “${title}” in time, or the purchase is lost. This takes two minutes at most.`
        host.notify({ title: headline, body, path: `/payments/${id}` })
        say?.(`${headline}. ${body}`)
      }),
    stop: tracker.stop,
    attention: () => store.outstanding().flatMap((record) => paymentAttention(record, clock.now())),
    handlers: {
      ...createPaymentHandlers(context, tracker),
      ...createOfflineHandlers(parts, context, tracker),
      ...createNonceHandlers(parts, solana, register),
      ...createNetworkHandlers(context, tracker, { rpcUrls, ledger: parts.ledger }),
    },
  }
}
