import { randomBytes } from 'node:crypto'
import { x25519 } from '@noble/curves/ed25519'
import { decrypt, encrypt, KEY_BYTES, subkey } from './cipher.ts'

const SEALED = /^(v1\.([\w-]{43}))\.([\w-]+)$/

const privateKeyOf = (serviceKey: Uint8Array) => subkey(serviceKey, 'sealing')
const toText = (bytes: Uint8Array) => Buffer.from(bytes).toString('base64url')

export function publicKeyOf(serviceKey: Uint8Array): string {
  return toText(x25519.getPublicKey(privateKeyOf(serviceKey)))
}

/** Encrypts to the vault's public key with a one-off X25519 key, so it works while locked. */
export function sealTo(publicKey: string, secret: string): string {
  const oneOff = randomBytes(KEY_BYTES)
  const header = `v1.${toText(x25519.getPublicKey(oneOff))}`
  const shared = x25519.getSharedSecret(oneOff, Buffer.from(publicKey, 'base64url'))
  return `${header}.${encrypt(subkey(shared, header), Buffer.from(secret), publicKey)}`
}

/** Null if it was sealed to another vault, or changed since. */
export function unsealWith(serviceKey: Uint8Array, publicKey: string, sealed: string) {
  const [, header, sender, box] = SEALED.exec(sealed) ?? []
  if (!header || !sender || !box) return null
  let shared: Uint8Array
  try {
    shared = x25519.getSharedSecret(privateKeyOf(serviceKey), Buffer.from(sender, 'base64url'))
  } catch {
    return null
  }
  return decrypt(subkey(shared, header), box, publicKey)?.toString() ?? null
}
