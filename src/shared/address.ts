import { keccak_256 } from '@noble/hashes/sha3.js'
import { base58 } from '@scure/base'
import type { Chain } from './contract/wallets.ts'
import { invalidField } from './errors.ts'

export type AddressReading =
  { address: string; problem?: never } | { address?: never; problem: string }

const EVM_ADDRESS = /^(?:0x)?([\da-f]{40})$/i
const EVM_KEY = /^(?:0x)?[\da-f]{64}$/i
const SOLANA_ADDRESS_BYTES = 32
const SOLANA_KEYPAIR_BYTES = 64
const LONGEST_BASE58 = 88

/**
 * An address as its chain writes it (EIP-55 capitals on EVM), or what is wrong with the text.
 * The problem never repeats the text, which may be a private key pasted in the wrong field.
 */
export function readAddress(chain: Chain, pasted: string): AddressReading {
  const text = pasted.replace(/\p{Cf}/gu, '').trim()
  if (text === '') return { problem: 'Enter an address.' }
  if (EVM_KEY.test(text) || base58Bytes(text)?.length === SOLANA_KEYPAIR_BYTES) {
    return { problem: 'That is a private key or a transaction’s id. Paste an address instead.' }
  }
  return chain === 'evm' ? readEvm(text) : readSolana(text)
}

/** As `readAddress`, but throws `invalid_input` for the input named `field`. */
export function requireAddress(chain: Chain, pasted: string, field = 'address'): string {
  const { address, problem } = readAddress(chain, pasted)
  if (problem !== undefined) throw invalidField(field, problem)
  return address
}

/** Null unless the text is base58, and no longer than a Solana key. */
export function base58Bytes(text: string): Uint8Array | null {
  const valid = text.length <= LONGEST_BASE58 && /^[1-9A-HJ-NP-Za-km-z]+$/.test(text)
  return valid ? base58.decode(text) : null
}

function readEvm(text: string): AddressReading {
  const digits = EVM_ADDRESS.exec(text)?.[1]
  if (digits === undefined) {
    return {
      problem:
        base58Bytes(text)?.length === SOLANA_ADDRESS_BYTES
          ? 'That is a Solana address. Paste an EVM address, which starts with 0x.'
          : 'An EVM address is 0x and then 40 characters, 0–9 and a–f. Copy it again.',
    }
  }
  const checked = withChecksum(digits.toLowerCase())
  // An address all in one case carries no checksum.
  if ([checked, digits.toLowerCase(), digits.toUpperCase()].includes(digits)) {
    return { address: `0x${checked}` }
  }
  return {
    problem: 'That address fails its EIP-55 checksum, so a character is wrong. Copy it again.',
  }
}

function withChecksum(digits: string): string {
  const hash = keccak_256(new TextEncoder().encode(digits))
  return digits.replace(/[a-f]/g, (letter, index: number) => {
    const highBit = index % 2 === 0 ? 0x80 : 0x08
    return (hash[index >> 1] ?? 0) & highBit ? letter.toUpperCase() : letter
  })
}

function readSolana(text: string): AddressReading {
  if (base58Bytes(text)?.length === SOLANA_ADDRESS_BYTES) return { address: text }
  return {
    problem: EVM_ADDRESS.test(text)
      ? 'That is an EVM address. Paste a Solana address.'
      : 'That is not a Solana address: 32 to 44 letters and digits, without 0, O, I or l. Copy it again.',
  }
}
