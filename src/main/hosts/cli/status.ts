import { serviceNames } from '../../../shared/contract/accounts.ts'
import { IN_FLIGHT, type PaymentState } from '../../../shared/contract/payments.ts'
import { describeWait } from '../../../shared/time.ts'
import { EXIT } from './exit-codes.ts'
import { mentionNewProfile } from './require-profile.ts'
import { columns } from './screen.ts'
import { type Context, inSession, type Session } from './session.ts'

type Status = Awaited<ReturnType<typeof readStatus>>

export async function runStatus(context: Context): Promise<number> {
  mentionNewProfile(context)
  return inSession(context, undefined, async (session) => {
    const status = await readStatus(session)
    session.screen.result(status, describe(status, Date.now()))
    return EXIT.ok
  })
}

async function readStatus({ call, running, sandbox }: Session) {
  const jobs = (await call('sync.status', {})).rows
  const accounts = (await call('accounts.list', {})).rows.map(({ id, sameAs, service, label }) => {
    const own = jobs.filter(({ accountId }) => accountId === (sameAs ?? id))
    const times = own.flatMap(({ syncedAt }) => syncedAt ?? []).toSorted()
    const error = own.find((job) => job.error)?.error ?? null
    return { id, service, label, syncedAt: times.at(-1) ?? null, error }
  })
  const count = async (state: PaymentState) =>
    (await call('payments.list', { state, limit: 1 })).total
  const inFlight = (await Promise.all(IN_FLIGHT.map(count))).reduce((sum, each) => sum + each)
  return {
    ...(await call('app.info', {})),
    running,
    sandbox,
    vault: (await call('vault.status', {})).state,
    accounts,
    screens: await call('screens.summary', {}),
    alerts: await call('alerts.summary', {}),
    payments: { awaitingApproval: await count('quoted'), inFlight },
    attention: (await call('overview.attention', {})).items,
  }
}

function describe(status: Status, now: number): string[] {
  const { accounts, screens, alerts, payments, attention } = status
  const age = (at: string | null) =>
    at ? `synced ${describeWait(Math.max(0, now - Date.parse(at)))} ago` : 'not synced yet'
  const summary = [
    ['Profile', status.profileDir],
    ['Placard', status.running ? 'running' : 'not running: this is what it last saw'],
    ['Vault', status.vault],
    ...(screens.screens > 0 ? [['Screens', `${screens.online} of ${screens.screens} online`]] : []),
    [
      'Alerts',
      `${alerts.open} open${alerts.pausedUntil ? `; notifications paused until ${alerts.pausedUntil}` : ''}`,
    ],
    ['Payments', `${payments.awaitingApproval} awaiting approval, ${payments.inFlight} in flight`],
  ]
  const accountRows = accounts.map(({ id, service, label, syncedAt, error }) => [
    label,
    serviceNames[service],
    id,
    age(syncedAt),
    error?.message ?? '',
  ])
  const concerns = attention.map(({ severity, title, detail }) => [severity, `${title}: ${detail}`])
  return [
    ...columns(summary),
    '',
    ...(accounts.length > 0 ? columns(accountRows) : ['No account is connected.']),
    ...(concerns.length > 0 ? ['', ...columns(concerns)] : []),
  ]
}
