import { createServer, type Server } from 'node:http'
import type { Duplex } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { getRequestListener } from '@hono/node-server'
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response'
import { Hono } from 'hono'
import { MINUTE, SECOND, type Clock } from './clock.ts'
import type { DialectName } from './dialect.ts'
import { createFaults } from './faults.ts'
import { playFault } from './play-fault.ts'
import { bind, bindPair } from './ports.ts'
import { createRequestLog } from './request-log.ts'
import type { Env, StandIn } from './stand-in.ts'

const LIFE_STEP_MS = 5 * SECOND

export type Harbour = ReturnType<typeof createHarbour>

/** Puts each stand-in on a loopback port of its own, behind what they all share. */
export function createHarbour(options: {
  clock: Clock
  latency: number
  still: boolean
  dialect?: DialectName | undefined
}) {
  const { clock, latency, still, dialect } = options
  const faults = createFaults()
  const requests = createRequestLog(clock)
  const standIns: StandIn[] = []
  const servers: Server[] = []
  /** The servers of the stand-ins, without the control API's. */
  const fronts: Server[] = []
  const upgraded = new Set<Duplex>()
  const life = still
    ? undefined
    : setInterval(() => standIns.forEach((each) => each.live?.()), LIFE_STEP_MS)

  function front(standIn: StandIn): Hono<Env> {
    return new Hono<Env>().all('*', async ({ req: { raw }, env }) => {
      const entry = requests.record(standIn.name, raw, (await standIn.rpcMethods?.(raw)) ?? [])
      const work = async () => {
        const reply = await standIn.fetch(raw, env)
        entry.status = reply.status
        return latency > 0 ? sleep(latency, reply) : reply
      }
      const fault = faults.take(entry)
      if (!fault) return work()

      const { outgoing } = env
      faults.note(fault, outgoing)
      const { errorBody } = standIn
      const reply = await playFault(fault, { url: raw.url, outgoing, work, errorBody })
      if (reply) entry.status = reply.status
      else outgoing.destroy()
      return reply ?? RESPONSE_ALREADY_SENT
    })
  }

  async function listen(app: Hono<Env>, standIn?: StandIn): Promise<string> {
    // The sandbox may share a process with a client, whose Request and Response must stay real.
    const handle = getRequestListener(app.fetch, { overrideGlobalObjects: false })
    const server = createServer({ keepAliveTimeout: 2 * MINUTE }, (incoming, outgoing) => {
      outgoing.setHeader('Date', new Date(clock.now()).toUTCString())
      void handle(incoming, outgoing)
    })
    servers.push(server)
    if (standIn) fronts.push(server)
    const upgrade = standIn?.upgrade
    if (!upgrade) return `http://127.0.0.1:${await bind(server)}`

    const beside = createServer((_incoming, outgoing) => outgoing.writeHead(426).end())
    servers.push(beside)
    beside.on('upgrade', (incoming, socket, head) => {
      upgraded.add(socket.on('error', () => socket.destroy()))
      socket.once('close', () => upgraded.delete(socket))
      upgrade(incoming, socket, head).catch(() => socket.destroy())
    })
    return `http://127.0.0.1:${await bindPair(server, beside)}`
  }

  return {
    faults,
    requests,
    standIns,
    listen,
    closeIdleConnections: () => fronts.forEach((server) => server.closeIdleConnections()),
    open: async <T extends StandIn>(standIn: T) => {
      standIns.push(standIn)
      standIn.dialect?.set(dialect)
      return { ...standIn, origin: await listen(front(standIn), standIn) }
    },
    close: async () => {
      clearInterval(life)
      for (const server of servers) server.close().closeAllConnections()
      for (const socket of upgraded) socket.destroy()
      await Promise.all(standIns.map(async (each) => each.close?.()))
    },
  }
}
