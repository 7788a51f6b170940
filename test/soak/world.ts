import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createRandom } from '../../src/sandbox/common/random.ts'
import { SLOT_MS } from '../../src/sandbox/solana/blocks.ts'
import { PlacardError } from '../../src/shared/errors.ts'
import { networks } from '../../src/shared/networks.ts'
import { HOUR, MINUTE, SECOND } from '../../src/shared/time.ts'
import { startTestSandbox } from '../support/sandbox.ts'
import { forkCore, Killed } from './core-link.ts'
import { openTunnel } from './tunnel.ts'

export const passphrase = 'a week of bad luck'

/** A Monday. Its week holds the end of a month and a lottery draw. */
export const START = Date.UTC(2027, 3, 26, 8)

/** Some are inside Attentium's two minutes, and one is not. */
const DOWNTIMES_MS = [2 * SECOND, 10 * SECOND, 40 * SECOND, 10 * MINUTE]

export type World = Awaited<ReturnType<typeof startWorld>>

/** The sandbox and a core, and the one clock of both. It stands still while either is working. */
export async function startWorld(seed: number) {
  const random = createRandom(seed)
  const time = { now: START, wrongBy: 0 }
  let deliveryEndsAt = Infinity
  let chainsAt = START
  const clock = {
    now: () => time.now,
    worldTime: () => Math.min(time.now, deliveryEndsAt),
    advance: (ms: number) => void (time.now += ms),
  }
  let core = forkCore()
  const profileDir = mkdtempSync(join(tmpdir(), 'placard-soak-'))
  const sandbox = await startTestSandbox({ seed, screens: 210, campaigns: 12, clients: 1, clock })
  const { control } = sandbox
  const tunnel = await openTunnel()
  const tally = { kills: 0, jumpsForward: 0, jumpsBack: 0 }
  let listenerPort: number
  let held = 0

  async function open() {
    await core.ask('open', { profileDir, ...time })
    listenerPort = (await core.ask('call', { method: 'ingress.status' })).result.port
    tunnel.leadTo(listenerPort)
  }

  async function growChains() {
    const elapsed = time.now - chainsAt
    if (elapsed < 2 * SECOND) return
    chainsAt = time.now
    const blocks = Math.min(networks.polygon.confirmations + 1, Math.floor(elapsed / 2000))
    await control('evm/mine', { network: 'polygon', blocks })
    await control('solana/advance', { blocks: Math.floor(elapsed / SLOT_MS) })
  }

  async function revive() {
    tally.kills += 1
    tunnel.leadTo(undefined)
    core = forkCore()
    time.now += random.pick(DOWNTIMES_MS)
    await growChains()
    await open()
    await call('vault.unlock', { passphrase })
  }

  /** Waits for all work but requests that a fault holds. Returns when the next timer is due. */
  async function tick(): Promise<number> {
    for (let patienceMs = 16; ; patienceMs = Math.min(2 * patienceMs, 256)) {
      if (held > 0 || patienceMs > 16) held = (await control('faults/played')).held
      const { nextAt } = await core.ask('tick', { ...time, held, patienceMs })
      if (nextAt !== null) return nextAt
    }
  }

  /** Runs timer after timer, until that moment or until `isOver`. */
  async function runUntil(end: number, isOver = () => false) {
    try {
      for (let nextAt = await tick(); time.now < end && !isOver(); nextAt = await tick()) {
        time.now = Math.max(time.now, Math.min(Math.ceil(nextAt), end))
      }
    } catch (error) {
      if (!(error instanceof Killed)) throw error
      await revive()
    }
  }

  /** Throws `Killed`, once another core is up, if the core died before it answered. */
  async function call(method: string, input = {}) {
    let reply
    const answered = core
      .ask('call', { method, input })
      .catch((death) => ({ death }))
      .then((answer) => (reply = answer))
    await runUntil(time.now + HOUR, () => reply !== undefined)
    if (!reply) throw new Error(`${method} was not answered in an hour.`)
    const { death, error, result } = await answered
    if (death) throw death
    if (error) throw new PlacardError(error.code, `${method}: ${error.message}`, error)
    return result
  }

  /** Time in which every timer runs at its own moment. */
  async function wait(ms: number) {
    await runUntil(time.now + ms)
    await growChains()
  }

  await open()
  return {
    sandbox,
    control,
    random,
    tally,
    profileDir,
    publicUrl: tunnel.url,
    now: clock.now,
    /** The time of day as the core has it, which may be wrong. */
    coreNow: () => time.now + time.wrongBy,
    call,
    wait,
    ask: (order: string, input = {}) => core.ask(order, input),

    /** Time that passes at once, as for a computer asleep: each timer that it covers runs once. */
    async leap(ms: number, { killAfterRealMs }: { killAfterRealMs?: number } = {}) {
      time.now += ms
      await growChains()
      if (killAfterRealMs !== undefined) {
        await Promise.race([tick(), new Promise((end) => setTimeout(end, killAfterRealMs))])
        await core.kill()
      }
      await wait(2 * SECOND)
    },

    /** Makes the core's time of day wrong by this much. Timers count elapsed time, as real ones do. */
    async setClock(wrongBy: number) {
      if (wrongBy > time.wrongBy) tally.jumpsForward += 1
      if (wrongBy < time.wrongBy) tally.jumpsBack += 1
      time.wrongBy = wrongBy
      await runUntil(time.now)
    },
    setTunnel: (isUp: boolean) => tunnel.leadTo(isUp ? listenerPort : undefined),

    /** Stops spend, heartbeats and ORE's rounds, so that there is a final state to catch up with. */
    endDelivery: () => void (deliveryEndsAt = time.now),

    async close() {
      tunnel.close()
      await Promise.all([core.kill(), sandbox.close()])
      rmSync(profileDir, { recursive: true, force: true })
    },
  }
}
