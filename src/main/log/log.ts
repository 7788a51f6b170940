import { join } from 'node:path'
import pino from 'pino'
import { openRotatingFile } from './rotating-file.ts'

type Write = (message: string, details?: Record<string, unknown>) => void

export interface Log {
  info: Write
  warn: Write
  error: Write
  /** Names a secret, so that it is blanked wherever it turns up from now on. */
  conceal: (secret: string) => void
  /** Text without concealed secrets, and with URLs cut to their origin. */
  scrub: (text: string) => string
  close: () => void
}

/** Keys travel in the paths and queries of RPC and service URLs, so only the origin is kept. */
const URL_IN_TEXT = /\b((?:https?|wss?):\/\/)(?:[^\s/@"\\]*@)?([^\s/?#"\\]+)[^\s"\\]*/g

/** Shorter strings are not keys, and blanking them would garble ordinary words. */
const SHORTEST_SECRET = 8

export const LOG_ROTATION = { bytes: 2 * 1024 * 1024, kept: 4 }

export function openLog(profileDir: string): Log {
  const secrets = new Set<string>()
  const file = openRotatingFile(join(profileDir, 'logs', 'placard.log'), LOG_ROTATION)

  function scrub(text: string): string {
    let clean = text.replace(URL_IN_TEXT, '$1$2')
    for (const secret of secrets) clean = clean.replaceAll(secret, '[secret]')
    return clean
  }

  const logger = pino(
    { base: null, timestamp: pino.stdTimeFunctions.isoTime, serializers: { error: describe } },
    { write: (entry) => file.write(scrub(entry)) },
  )

  return {
    info: (message, details = {}) => logger.info(details, message),
    warn: (message, details = {}) => logger.warn(details, message),
    error: (message, details = {}) => logger.error(details, message),
    conceal(secret) {
      if (secret.length >= SHORTEST_SECRET) secrets.add(secret)
    },
    scrub,
    close: () => file.close(),
  }
}

/** Stacks only: libraries hang whole requests, headers and all, on their errors' other fields. */
function describe(error: unknown, depth = 0): string {
  if (!(error instanceof Error)) return String(error)
  const cause = error.cause && depth < 3 ? `\nCaused by ${describe(error.cause, depth + 1)}` : ''
  return (error.stack ?? error.message) + cause
}
