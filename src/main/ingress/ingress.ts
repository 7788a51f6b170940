import type { AttentionItem } from '../../shared/contract/app.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import type { ingressMethods, IngressStatus } from '../../shared/contract/ingress.ts'
import { MINUTE, SECOND } from '../../shared/time.ts'
import type { Parts } from '../parts.ts'
import { repeat } from '../repeat.ts'
import { createLine } from '../turns.ts'
import { signatureRule } from './alerts.ts'
import { createDeliveries } from './deliveries.ts'
import { createIntake } from './intake.ts'
import { explainListenFailure, type Listener, openListener } from './listener.ts'
import { answerRequests } from './requests.ts'
import type { Route } from './route.ts'
import { changeIngressSettings, readIngressSettings } from './settings.ts'

const RETRY_MS = 30 * SECOND
const PRUNE_EVERY_MS = 10 * MINUTE

/** A poll that ended this soon after a delivery may have begun before it. */
const POLL_MARGIN_MS = MINUTE

/** The port on which services call Placard. It knows them only by the routes that they give it. */
export function createIngress(parts: Parts, routes: Route[]) {
  const { db, clock, host, log, changes, scheduler, vault, closing } = parts
  const deliveries = createDeliveries(db)
  const intake = createIntake(parts, deliveries)
  const answer = answerRequests(parts, routes, intake)
  parts.alerts.watch(signatureRule(parts.accounts, deliveries, routes))
  const alwaysOn = host.ingress?.alwaysOn ?? false
  let takesFreePort = host.ingress?.freePort ?? false
  let listening: (Listener & { host: string }) | undefined
  let problem: string | null = null
  const inTurn = createLine()
  const retry = repeat(parts, { name: 'Listening for webhooks', run: () => refresh() })
  const pruning = repeat(parts, {
    name: 'Deleting old deliveries',
    everyMs: PRUNE_EVERY_MS,
    run: () => void deliveries.prune(clock.now()),
  })

  function status(): IngressStatus {
    const settings = readIngressSettings(db)
    return {
      ...settings,
      enabled: alwaysOn || settings.enabled,
      port: listening?.port ?? settings.port,
      state: listening ? 'listening' : problem ? 'failed' : 'off',
      url: listening?.url ?? null,
      problem,
      alwaysOn,
    }
  }

  const report = (error: unknown) => log.error('The webhook listener failed', { error })

  async function followSettings() {
    const settings = readIngressSettings(db)
    const isWanted = (alwaysOn || settings.enabled) && !host.brief && !closing.aborted
    const wanted = { ...settings, port: takesFreePort ? (listening?.port ?? 0) : settings.port }
    if (isWanted && listening?.host === wanted.host && listening.port === wanted.port) return
    intake.flush()
    await listening?.close()
    listening = undefined
    try {
      if (isWanted) listening = { ...wanted, ...(await openListener(wanted, answer, report)) }
      problem = null
    } catch (error) {
      problem = explainListenFailure(error, wanted)
      retry.runWithin(RETRY_MS)
    }
    changes.announce('ingress')
  }

  const refresh = (): Promise<void> => inTurn(followSettings).catch(report)

  /** Placard may have stopped between answering a delivery and the poll that it called for. */
  function catchUp() {
    const states = scheduler.states()
    for (const { accountId, topic, at } of deliveries.latestNews()) {
      const state = states.find((each) => each.accountId === accountId && each.topic === topic)
      if (state?.syncedAt && Date.parse(state.syncedAt) < at + POLL_MARGIN_MS) {
        scheduler.runSoon(accountId, topic)
      }
    }
  }

  const handlers: Handlers<typeof ingressMethods> = {
    'ingress.status': status,
    async 'ingress.configure'(change) {
      changeIngressSettings(db, change)
      if (change.port !== undefined) takesFreePort = false
      await refresh()
      changes.announce('ingress')
      return status()
    },
    'deliveries.list': (input) => deliveries.page(input),
  }

  return {
    handlers,
    url: () => listening?.url ?? null,
    attention: (): AttentionItem[] =>
      problem
        ? [
            {
              id: 'ingress',
              severity: 'warning',
              title: 'Webhooks are not being received',
              detail: `${problem} Polling carries on.`,
              path: '/settings',
            },
          ]
        : [],
    /** Call it after the polling jobs have started. */
    async start() {
      // A failure has been logged, and must not keep the listener shut.
      await pruning.runNow().catch(() => {})
      catchUp()
      vault.onUnlock(() => void intake.settleHeld(routes))
      await intake.settleHeld(routes)
      await refresh()
    },
    /** Call it once `closing` is aborted. */
    async stop() {
      await refresh()
      intake.flush()
    },
  }
}
