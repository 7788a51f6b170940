import { resolve } from 'node:path'
import { PlacardError } from '../../../shared/errors.ts'
import { SECOND } from '../../../shared/time.ts'
import type { BuildPaths } from '../build-paths.ts'
import { claimProfile } from '../claim-profile.ts'
import { readSecretFile } from '../cli/read-input.ts'
import type { Address, Welcome } from '../handover.ts'
import { pageLink } from '../page-link.ts'
import { explainStartupFailure } from '../startup-failure.ts'
import { keepHeapSmall } from './heap.ts'
import { serve } from './serve.ts'
import { openInBrowser } from './surroundings.ts'

export interface TerminalOptions {
  profile: string
  port?: number
  sandbox?: boolean
  json?: boolean
  open?: boolean
  passphraseFile?: string
  /** Why the desktop app, which was wanted, cannot run. */
  insteadOfDesktop?: string
}

/** Everything is written before it is acted on, so a stop that hangs may be cut short. */
const STOP_TIMEOUT_MS = 10 * SECOND

/** `placard serve`, from claiming the profile to the exit code. */
export async function runInTerminal(options: TerminalOptions, paths: BuildPaths): Promise<never> {
  const profileDir = resolve(options.profile)
  const wish = { sandbox: options.sandbox ?? false }
  const stopRequest = untilAskedToStop()
  try {
    const file = options.passphraseFile
    const passphrase = file && (await readSecretFile(file, 'the passphrase', process.stdin))
    const claim = await claimProfile(profileDir, wish)
    if ('owner' in claim) {
      await reportOwner(claim.owner, options)
    } else {
      const reason = options.insteadOfDesktop
      if (reason) await print(process.stderr, `${reason}\nPlacard will run in a browser instead.`)
      const { address, log, finishPayments, stop } = await serve({
        profileDir,
        port: options.port,
        wish,
        passphrase,
        paths,
      })
      process.on('unhandledRejection', (error) => log.error('Background work failed', { error }))
      const showing = wish.sandbox ? 'the sandbox' : profileDir
      await announce(address, `Placard is running on ${showing}. Ctrl+C stops it.`, options)
      keepHeapSmall()
      clearTimeout(await stopRequest)
      await finishPayments((sentence) => void print(process.stderr, sentence))
      cutShortLater()
      await stop()
      claim.release()
    }
  } catch (error) {
    await print(process.stderr, explainStartupFailure(error, profileDir))
    process.exit(1)
  }
  return process.exit(0)
}

const cutShortLater = () => setTimeout(() => process.exit(1), STOP_TIMEOUT_MS)

function untilAskedToStop(): Promise<NodeJS.Timeout> {
  const asked = new Promise<void>((stop) => {
    // `disconnect` is the launcher dying, which it may have done already.
    for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(event, stop)
    if (process.send && !process.connected) stop()
  })
  return asked.then(cutShortLater)
}

async function reportOwner({ pid, address }: Welcome, options: TerminalOptions) {
  if (address) {
    const headline = `Placard is already running on this profile, as process ${pid}.`
    if (options.json) await print(process.stderr, headline)
    return announce(address, headline, options)
  }
  const headline = 'This profile is open in the Placard desktop app.'
  if (!options.json) return print(process.stdout, `${headline} Its window is now in front.`)
  throw new PlacardError('conflict', `${headline} Quit the app to serve the profile to scripts.`)
}

async function announce(address: Address, headline: string, { json, open }: TerminalOptions) {
  const link = pageLink(address)
  const webhooks = address.ingress
    ? `Open that address in a browser. (Services can send webhooks to ${address.ingress}.)`
    : 'Open that address in a browser. (Webhooks are not being taken: Settings says why.)'
  const forPeople = `${headline}\n\n  ${link}\n\n${webhooks}`
  await print(process.stdout, json ? JSON.stringify(address) : forPeople)
  // The link is on the screen, so a browser that will not open loses nothing.
  if (open) await openInBrowser(link).catch(() => {})
}

/** Waits for the write: on some systems, exiting drops what a pipe has not yet taken. */
function print(stream: NodeJS.WriteStream, text: string): Promise<void> {
  return new Promise((done) => stream.write(`${text}\n`, () => done()))
}
