import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { createClient } from '../../src/shared/contract/client.ts'
import { scratchFolder } from './scratch.ts'

export const ROOT = join(import.meta.dirname, '..', '..')

const QUICK_SCRYPT = new URL('quick-scrypt.js', import.meta.url).href

export interface ConsoleOptions {
  /** Left in place afterwards. Without it the console gets a scratch folder, removed by `stop`. */
  profile?: string
  sandbox?: boolean
  env?: Record<string, string | undefined>
  /** The Node that starts the launcher. */
  node?: string
}

export type TestConsole = Awaited<ReturnType<typeof startConsole>>

export { scratchFolder }

/** The keychain is off unless the test brings a session bus, and so a keyring, of its own. */
export function isolatedEnv(env: ConsoleOptions['env'] = {}) {
  const PLACARD_KEYCHAIN = env.DBUS_SESSION_BUS_ADDRESS ? undefined : 'off'
  return { ...process.env, PLACARD_KEYCHAIN, PLACARD_SANDBOX_ARGS: '--still', ...env }
}

/** Runs `placard` as last built. Under Node 24 the launcher is the core's own process. */
export function launch(args: string[], { env, node = process.execPath }: ConsoleOptions = {}) {
  const child = spawn(node, ['--import', QUICK_SCRYPT, join(ROOT, 'bin', 'placard.js'), ...args], {
    env: isolatedEnv(env),
  })
  const output = { stdout: '', stderr: '' }
  child.stdout.on('data', (chunk) => (output.stdout += chunk))
  child.stderr.on('data', (chunk) => (output.stderr += chunk))
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }))
  return { child, output, ended }
}

export async function startConsole(options: ConsoleOptions = {}) {
  const profile = options.profile ?? scratchFolder()
  const flags = ['--profile', profile, '--port', '0', '--json']
  if (options.sandbox) flags.push('--sandbox')
  const { child, output, ended } = launch(['serve', ...flags], options)

  const ready = await Promise.race([once(createInterface(child.stdout), 'line'), ended])
  if (!Array.isArray(ready)) throw new Error(`The console did not start: ${ready.stderr}`)
  const address: { url: string; token: string; ingress: string | null } = JSON.parse(ready[0])

  return {
    ...address,
    profile,
    /** All that it has printed so far. */
    output,
    /** Resolves with the result, or throws a `PlacardError`. */
    call: createClient({
      async call(method, input) {
        const reply = await fetch(`${address.url}/rpc/${method}`, {
          method: 'POST',
          headers: { Authorization: `Bearer ${address.token}` },
          body: JSON.stringify(input),
        })
        return JSON.parse(await reply.text())
      },
    }),
    async stop() {
      child.kill('SIGTERM')
      const end = await ended
      if (!options.profile) rmSync(profile, { recursive: true, force: true })
      return end
    },
    /** A crash: nothing is cleaned up. */
    kill() {
      child.kill('SIGKILL')
      return ended
    },
  }
}
