import { getAddress } from 'viem/utils'
import { z } from 'zod'
import { networks } from '../../../shared/networks.ts'
import { stored } from '../../store/stored.ts'
import type { Payer } from '../networks/driver.ts'

/** All that is taken from a service's transaction. Placard sets the nonce, gas and fees itself. */
export interface EvmCall {
  to: `0x${string}`
  data: `0x${string}`
  value: `0x${string}`
}

const hexText = z.templateLiteral(['0x', z.string()])

export const storedCall = stored('call', z.object({ to: hexText, data: hexText, value: hexText }))

const TRANSFER = '0xa9059cbb'
const TRANSFER_BYTES = 68
const OTHER_CALLS: Record<string, string> = {
  '0x095ea7b3': 'approve, which would let someone else spend your tokens',
  '0x23b872dd': 'transferFrom',
}

/** The zero address and the precompiles lie below this, and nobody has their keys. */
const FIRST_OWNABLE = 0x1000n

/** The largest transfers have more digits than any amount that Placard reads. */
export const TOO_MANY_UNITS = 10n ** 40n

export const same = (a: string, b: string) => a.toLowerCase() === b.toLowerCase()

const word = (value: bigint) => value.toString(16).padStart(64, '0')

export const encodeTransfer = (payee: string, units: bigint): `0x${string}` =>
  `${TRANSFER}${word(BigInt(payee))}${word(units)}`

/** Stricter than an ABI decoder, which forgives trailing bytes and a dirty address word. */
export function decodeTransfer(
  hex: string,
): { payee: string; units: bigint } | { problem: string } {
  const data = hex.toLowerCase()
  const selector = data.slice(0, 10)
  if (selector !== TRANSFER) {
    const name = OTHER_CALLS[selector] ?? `an unknown function (${selector})`
    return { problem: `It is not a transfer: it calls ${name}.` }
  }
  const bytes = data.length / 2 - 1
  if (bytes !== TRANSFER_BYTES) {
    return { problem: `Its data is ${bytes} bytes long; a transfer has exactly ${TRANSFER_BYTES}.` }
  }
  if (!/^0{24}$/.test(data.slice(10, 34))) return { problem: 'Its payee is not a plain address.' }
  return { payee: getAddress(`0x${data.slice(34, 74)}`), units: BigInt(`0x${data.slice(74)}`) }
}

/** Why an address must not be paid, as far as that can be told with no network. */
export function payeeProblem({ address: own }: Payer, payee: string): string | null {
  if (same(payee, own)) return 'The payee is your own wallet, the one that would pay.'
  const tokens = Object.values(networks).flatMap((network) => network.tokens)
  if (tokens.some(({ address }) => same(address ?? '', payee))) {
    return `${payee} is a token’s contract, not a wallet. Money sent there is lost.`
  }
  return BigInt(payee) < FIRST_OWNABLE ? `Nobody owns ${payee}. Money sent there is lost.` : null
}
