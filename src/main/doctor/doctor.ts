import { type Account, serviceNames } from '../../shared/contract/accounts.ts'
import { createClient } from '../../shared/contract/client.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import type { doctorMethods, Finding } from '../../shared/contract/doctor.ts'
import type { Bridge } from '../../shared/contract/methods.ts'
import type { NetworkSettings } from '../../shared/contract/networks.ts'
import { hasCode, PlacardError } from '../../shared/errors.ts'
import type { RemoteDate } from '../net/dates.ts'
import type { Parts } from '../parts.ts'
import { createPaymentReader } from '../payments/stored/reader.ts'
import { damagedDatabases } from '../store/open.ts'
import { checkDisk } from './disk.ts'
import {
  judgeClock,
  judgeConnection,
  judgeIngress,
  judgeKeychain,
  ok,
  problem,
  skipped,
  type Verdict,
  warning,
} from './verdicts.ts'

export function createDoctor(
  { db, host, accounts, clock, onRemoteDate }: Parts,
  bridge: Bridge['call'],
): Handlers<typeof doctorMethods> {
  const call = createClient({ call: bridge })

  async function checkDatabase(): Promise<Verdict> {
    const result = db.get<{ quick_check: string }>('PRAGMA quick_check(1)')?.quick_check
    if (result !== 'ok') return problem(`It is damaged (${result}). Restore a backup.`)
    const [aside] = damagedDatabases(host.profileDir)
    if (aside) return problem(`A damaged database was set aside as ${aside}. Restore a backup.`)
    return checkDisk(db, host.profileDir)
  }

  async function checkAccount({ id, service }: Account): Promise<Verdict> {
    return judgeConnection(serviceNames[service], await call('accounts.checkConnection', { id }))
  }

  async function checkNetwork({ network }: NetworkSettings): Promise<Verdict> {
    const { rows } = await call('networks.check', { network })
    const problems = rows.flatMap((node) => node.problem ?? [])
    if (problems.length === 0) return ok(`Served by ${rows.map((node) => node.host).join(', ')}.`)
    return (problems.length < rows.length ? warning : problem)(problems.join(' '))
  }

  async function checkAccounts(): Promise<Finding[]> {
    // An agency's clients share its token.
    const own = accounts.tokens().filter(({ parentId }) => !parentId)
    if (own.length === 0) return [await find('accounts', null, () => skipped('None is connected.'))]
    return Promise.all(own.map((each) => find('accounts', each.label, () => checkAccount(each))))
  }

  async function checkRpcs(): Promise<Finding[]> {
    const paidOn = createPaymentReader(db).networksUsed()
    const used = (await call('networks.list', {})).rows.filter(
      ({ custom, network }) => custom || paidOn.includes(network),
    )
    if (used.length === 0) return [await find('rpcs', null, () => skipped('No network is in use.'))]
    return Promise.all(used.map((each) => find('rpcs', each.name, () => checkNetwork(each))))
  }

  async function checkIngress(): Promise<Verdict> {
    const [latest] = (await call('deliveries.list', { limit: 1 })).rows
    return judgeIngress(await call('ingress.status', {}), latest, clock.now())
  }

  return {
    async 'doctor.run'() {
      const local = [
        await find('keychain', null, async () => judgeKeychain(await call('vault.status', {}))),
        await find('database', null, checkDatabase),
      ]
      const dates: RemoteDate[] = []
      const unsubscribe = onRemoteDate((date) => dates.push(date))
      const remote = await Promise.all([checkAccounts(), checkRpcs()]).finally(unsubscribe)
      const time = await find('clock', null, () => judgeClock(dates))
      return { rows: [...local, ...remote.flat(), time, await find('ingress', null, checkIngress)] }
    },
  }
}

/** A check that fails is a finding, and does not stop the others. */
async function find(
  check: Finding['check'],
  subject: string | null,
  judge: () => Verdict | Promise<Verdict>,
): Promise<Finding> {
  try {
    return { check, subject, ...(await judge()) }
  } catch (error) {
    if (!(error instanceof PlacardError)) throw error
    if (!hasCode(error, 'vault_locked')) return { check, subject, ...problem(error.message) }
    return { check, subject, ...warning('Not checked, because the vault is locked.') }
  }
}
