import { randomBytes } from 'node:crypto'
import { createServer } from 'node:http'
import { getRequestListener } from '@hono/node-server'
import { createClient } from '../../../shared/contract/client.ts'
import type { BuildPaths } from '../build-paths.ts'
import { type Address, answerLaterStarts, type Wish } from '../handover.ts'
import { openProfiles, type Profiles } from '../profiles.ts'
import { listen } from './listen.ts'
import { createRoutes } from './routes.ts'
import { nodeSurroundings } from './surroundings.ts'

export interface ServeOptions {
  profileDir: string
  port: number | undefined
  wish: Wish
  /** Unlocks the real profile's vault before anything is served. */
  passphrase?: string
  paths: BuildPaths
}

/** Runs the core of a profile that this process has claimed, behind a loopback port. */
export async function serve({ profileDir, port, wish, passphrase, paths }: ServeOptions) {
  await using undo = new AsyncDisposableStack()

  // The first notice follows a poll, so it cannot come before `profiles` is set.
  const profiles: Profiles = await openProfiles({
    ...nodeSurroundings(profileDir, paths.sandbox),
    ingress: { alwaysOn: true, freePort: port === 0 },
    notify: (notice) => profiles.emit({ type: 'notice', notice }),
  })
  undo.defer(profiles.close)
  if (passphrase !== undefined) await createClient(profiles)('vault.unlock', { passphrase })

  // Before the port opens, or an early call meant for the sandbox would reach the real profile.
  async function grant({ sandbox }: Wish) {
    if (sandbox) await createClient(profiles)('sandbox.enter', {})
  }
  await grant(wish)

  const token = randomBytes(32).toString('base64url')
  const routes = createRoutes({ profiles, token, rendererDir: paths.renderer })
  const answer = getRequestListener(routes.fetch, { overrideGlobalObjects: false })
  const server = createServer((request, response) => void answer(request, response))
  const url = await listen(server, port)
  undo.defer(() => server.close().closeAllConnections())

  // Asked for each time: the listener is that of the profile that is showing, and it can be moved.
  async function currentAddress(): Promise<Address> {
    return { url, token, ingress: (await createClient(profiles)('ingress.status', {})).url }
  }
  undo.defer(
    await answerLaterStarts(profileDir, (later) => grant(later).then(currentAddress), profiles),
  )
  const address = await currentAddress()

  const running = undo.move()
  return {
    address,
    log: profiles.log,
    finishPayments: profiles.finishPayments,
    stop: () => running.disposeAsync(),
  }
}
