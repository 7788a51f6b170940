import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmdirSync, rmSync, writeFileSync } from 'node:fs'
import { createServer, type IncomingMessage, request } from 'node:http'
import { tmpdir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { json } from 'node:stream/consumers'
import { z } from 'zod'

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
 * Answers later starts, and returns a way to stop. Only the holder of the profile's lock may call
 * it. An answer holds the token, so it travels over a socket that only this user can open.
 */
export async function answerLaterStarts(
  profileDir: string,
  grant: (wish: Wish) => Promise<Address | null>,
): Promise<() => void> {
  forgetSocket(profileDir)
  const server = createServer((incoming, outgoing) => {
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
    const socketPath = readFileSync(pointerIn(profileDir), 'utf8')
    // Given no socket, `request` would fall back to TCP.
    if (!socketPath) return undefined
    const reply = await new Promise<IncomingMessage>((resolve, reject) => {
      request({ socketPath, method: 'POST', agent: false, signal }, resolve)
        .on('error', reject)
        .end(JSON.stringify(wanted))
    })
    return answer.parse(await json(reply))
  } catch {
    return undefined
  }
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
