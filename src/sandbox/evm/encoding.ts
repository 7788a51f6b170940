import { z } from 'zod'

export const addressSchema = z
  .string()
  .regex(/^0x[\da-f]{40}$/i, 'must be an address (0x and 40 hex digits)')

export const sameHex = (a: string, b: string) => a.toLowerCase() === b.toLowerCase()

/** A number or an address as one 32-byte ABI word, without the 0x. */
export const word = (value: bigint | number | string) =>
  BigInt(value).toString(16).padStart(64, '0')

export const quantity = (value: bigint) => `0x${value.toString(16)}`
