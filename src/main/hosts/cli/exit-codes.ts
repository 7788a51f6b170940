import type { ErrorCode } from '../../../shared/errors.ts'

/** Scripts depend on these, so they never change. */
export const EXIT = {
  ok: 0,
  failed: 1,
  usage: 2,
  unhealthy: 3,
  locked: 4,
  unfinished: 5,
} as const

export const EXIT_HELP = `
Exit codes:
  0  done
  1  failed
  2  the command or its input is wrong
  3  doctor found a problem
  4  the vault is locked, or the passphrase is wrong
  5  a payment is still in flight: do not pay again`

export function exitCodeOf(code: ErrorCode): number {
  if (code === 'invalid_input' || code === 'unknown_method') return EXIT.usage
  if (code === 'vault_locked' || code === 'wrong_passphrase') return EXIT.locked
  return EXIT.failed
}
