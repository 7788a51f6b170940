import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { createServer, type IncomingMessage, request } from 'node:http'
import { tmpdir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { json } from 'node:stream/consumers'
import { getRequestListener } from '@hono/node-server'
import { z } from 'zod'
import { createCallRoutes, type Callable } from './node/routes.ts'

/** How to reach a Node host. */
const address = z.object({ url: z.url(), token: z.string(), ingress: z.string().nullable() })
export type Address = z.infer<typeof address>

/** What a second start was asked to do. */
export const wish = z.object({ sandbox: z.boolean() })
export type Wish = z.infer<typeof wish>

/** The desktop app has no address: it answers by showing its window. */
const welcome = z.object({ pid: z.number(), address: address.nullable() })
export type Welcome = z.infer<typeof welcome>

const answer = z.union([welcome, z.object({ refusal: z.string() })])

const SOCKET = 'placard.sock'
const pointerIn = (profileDir: string) => join(profileDir, 'placard.owner')

/**
 * Answers later starts and the command line's calls, and returns a way to stop. Only the holder of
 * the profile's lock may call it. Both carry secrets, so they use a socket that only this user can
 * open.
 */
export async function answerLaterStarts(
  profileDir: string,
  grant: (wish: Wish) => Promise<Address | null>,
  profiles: Callable,
): Promise<() => void> {
  forgetSocket(profileDir)
  const routes = createCallRoutes(profiles)
  const answerCall = getRequestListener(routes.fetch, { overrideGlobalObjects: false })
  const server = createServer((incoming, outgoing) => {
    if (incoming.url !== '/') return void answerCall(incoming, outgoing)
    void json(incoming)
      .then(async (body) => ({ pid: process.pid, address: await grant(wish.parse(body)) }))
      .catch((error: Error) => ({ refusal: error.message }))
      .then((reply) => outgoing.end(JSON.stringify(reply)))
  })
  // Outside the profile, whose path may be longer than the hundred bytes a socket's can be.
  const socketPath =
    process.platform === 'win32'
      ? String.raw`\\.\pipe\placard-` + randomUUID()
      : join(mkdtempSync(join(tmpdir(), 'placard-')), SOCKET)
  await once(server.listen(socketPath), 'listening')
  writeFileSync(pointerIn(profileDir), socketPath, { mode: 0o600 })
  return () => {
    server.close().closeAllConnections()
    forgetSocket(profileDir)
  }
}

/** Resolves with nothing when no owner answers: it may be starting, stopping or stuck. */
export async function askOwner(profileDir: string, wanted: Wish, signal: AbortSignal) {
  try {
    const reply = await sendToOwner(profileDir, { path: '/', body: wanted, signal })
    return answer.parse(await json(reply))
  } catch {
    return undefined
  }
}

interface OwnerRequest {
  path: string
  /** Without one, the request is a GET. */
  body?: unknown
  signal: AbortSignal
}

export function sendToOwner(profileDir: string, { path, body, signal }: OwnerRequest) {
  return new Promise<IncomingMessage>((resolve, reject) => {
    const socketPath = readFileSync(pointerIn(profileDir), 'utf8')
    // Given no socket, `request` would fall back to TCP. After a crash, another user could have
    // put a socket of their own where the pointer still leads.
    if (!socketPath || (process.getuid && statSync(socketPath).uid !== process.getuid())) {
      throw new Error('The profile’s owner has no socket.')
    }
    const method = body === undefined ? 'GET' : 'POST'
    request({ socketPath, path, method, agent: false, signal }, resolve)
      .on('error', reject)
      .end(JSON.stringify(body))
  })
}

function forgetSocket(profileDir: string) {
  try {
    const socketPath = readFileSync(pointerIn(profileDir), 'utf8')
    rmSync(pointerIn(profileDir))
    if (basename(socketPath) !== SOCKET) return
    rmSync(socketPath, { force: true })
    rmdirSync(dirname(socketPath))
  } catch {
    // There was no earlier owner, or the system has cleared its temporary files.
  }
}
