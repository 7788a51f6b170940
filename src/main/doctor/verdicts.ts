import { countVerdicts, isBroken } from '../../shared/connection-check.ts'
import type { ConnectionCheck } from '../../shared/contract/connection-check.ts'
import type { Finding } from '../../shared/contract/doctor.ts'
import type { Delivery, IngressStatus } from '../../shared/contract/ingress.ts'
import type { VaultStatus } from '../../shared/contract/vault.ts'
import { DAY, describeWait, MINUTE, SECOND } from '../../shared/time.ts'
import type { RemoteDate } from '../net/dates.ts'

export type Verdict = Pick<Finding, 'verdict' | 'detail' | 'connection'>

export const ok = (detail: string): Verdict => ({ verdict: 'ok', detail })
export const skipped = (detail: string): Verdict => ({ verdict: 'skipped', detail })
export const warning = (detail: string): Verdict => ({ verdict: 'warning', detail })
export const problem = (detail: string): Verdict => ({ verdict: 'problem', detail })

const NOTICEABLE_SKEW_MS = 30 * SECOND
/** Beyond this, signed webhooks look stale. */
const HARMFUL_SKEW_MS = 5 * MINUTE

export function judgeKeychain(vault: VaultStatus): Verdict {
  if (vault.state === 'absent') return skipped('There is no vault yet.')
  if (vault.state === 'damaged') return problem(vault.problem ?? 'The vault is damaged.')
  if (vault.keychain) return ok('It holds the vault’s key, so polling resumes after a restart.')
  return warning(vault.problem ?? 'It does not hold the vault’s key.')
}

const MEGABYTE = 2 ** 20

/** SQLite's log may grow to 40 MB before it is written back, and a backup needs room besides. */
const LEAST_FREE_BYTES = 64 * MEGABYTE
const LOW_FREE_BYTES = 256 * MEGABYTE

/** For a database that is whole, and has just taken a write. */
export function judgeFreeSpace(freeBytes: number): Verdict {
  if (freeBytes >= LOW_FREE_BYTES)
    return ok('It passes its integrity check, and its disk has room.')
  const left = `Its disk has ${Math.floor(freeBytes / MEGABYTE)} MB free.`
  return freeBytes < LEAST_FREE_BYTES
    ? problem(`${left} Free some space, or Placard will soon be unable to store anything.`)
    : warning(`${left} Free some space.`)
}

/** A broken assumption is only a warning, because Placard then says what it could not read. */
export function judgeConnection(service: string, connection: ConnectionCheck): Verdict {
  const { assumptions } = connection
  const counts = `Assumptions: ${countVerdicts(assumptions)}.`
  if (assumptions.every(({ verdict }) => verdict === 'not_seen')) {
    return { ...warning(`${service} showed nothing that could be checked. ${counts}`), connection }
  }
  const detail = `${service} answers and accepts it. ${counts}`
  return { ...(assumptions.some(isBroken) ? warning : ok)(detail), connection }
}

/** One server may be wrong itself, so the one that agrees best speaks for our clock. */
export function judgeClock(dates: RemoteDate[]): Verdict {
  const skew = ({ aheadMs, marginMs }: RemoteDate) => Math.abs(aheadMs) - marginMs
  const [best] = dates.toSorted((a, b) => skew(a) - skew(b))
  if (!best) return skipped('No service in use gave its time.')
  if (skew(best) < NOTICEABLE_SKEW_MS) return ok(`It agrees with ${best.host}.`)
  const side = best.aheadMs > 0 ? 'ahead of' : 'behind'
  const gap = `It is about ${describeWait(Math.abs(best.aheadMs))} ${side} ${best.host}.`
  const advice = 'Quotes and signed webhooks depend on it: turn on automatic time.'
  return (skew(best) < HARMFUL_SKEW_MS ? warning : problem)(`${gap} ${advice}`)
}

export function judgeIngress(
  ingress: IngressStatus,
  latest: Delivery | undefined,
  now: number,
): Verdict {
  if (ingress.problem) return problem(ingress.problem)
  if (!ingress.url) {
    return ingress.enabled || ingress.publicUrl
      ? warning('Nothing is taking webhooks. Open Placard or run `placard serve`.')
      : skipped('Webhooks are off.')
  }
  const listening = `Listening at ${ingress.url}.`
  if (latest?.outcome === 'refused' && now - Date.parse(latest.at) < DAY) {
    return warning(`${listening} The last delivery was refused: ${latest.reason}`)
  }
  return ok(ingress.publicUrl ? listening : `${listening} No public URL is set.`)
}
