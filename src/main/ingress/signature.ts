import { createHmac, timingSafeEqual } from 'node:crypto'

const SHA256_HEX = /^[\da-f]{64}$/i

export const isSha256Hex = (text: string) => SHA256_HEX.test(text)

/** Whether any of `claimed`, in hex, is the HMAC-SHA256 of the parts. It takes constant time. */
export function isSigned(secret: string, parts: (string | Buffer)[], claimed: string[]): boolean {
  const hmac = createHmac('sha256', secret)
  for (const part of parts) hmac.update(part)
  const expected = hmac.digest()
  return claimed.some(
    (hex) => isSha256Hex(hex) && timingSafeEqual(Buffer.from(hex, 'hex'), expected),
  )
}
