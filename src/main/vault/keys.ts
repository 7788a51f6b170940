import { createHmac, randomBytes, randomUUID, scrypt, timingSafeEqual } from 'node:crypto'
import { decrypt, encrypt, KEY_BYTES, subkey } from './cipher.ts'
import {
  canonical,
  type Contents,
  type Kdf,
  type VaultDocument,
  type WrappedKeys,
} from './format.ts'
import { publicKeyOf } from './sealing.ts'

/** Both are random. The passphrase only wraps them. */
export interface Keys {
  /** Opens sealed secrets and authenticates the file. The keychain holds it too. */
  service: Buffer
  /** Opens wallet keys. It is held only while a call that gave the passphrase runs. */
  wallet: Buffer
}

export async function generate(
  passphrase: string,
): Promise<{ document: VaultDocument; keys: Keys }> {
  const id = randomUUID()
  const keys = split(randomBytes(2 * KEY_BYTES))
  const publicKey = publicKeyOf(keys.service)
  const contents = { id, ...(await wrap(keys, id, passphrase)), publicKey, wallets: [] }
  return { document: authenticate(contents, keys.service), keys }
}

/** The fields that hold `keys` under a passphrase, with a new salt. */
export async function wrap(keys: Keys, vaultId: string, passphrase: string) {
  const salt = randomBytes(KEY_BYTES).toString('base64url')
  const kdf: Kdf = { name: 'scrypt', N: 2 ** 17, r: 8, p: 1, salt }
  const { verifier, wrapping } = await derive(passphrase, kdf)
  const both = Buffer.concat([keys.service, keys.wallet])
  const wrapped = encrypt(wrapping, both, vaultId)
  both.fill(0)
  wrapping.fill(0)
  return { kdf, verifier, keys: wrapped }
}

export async function unwrapKeys(contents: WrappedKeys, passphrase: string) {
  const { verifier, wrapping } = await derive(passphrase, contents.kdf)
  const both = decrypt(wrapping, contents.keys, contents.id)
  wrapping.fill(0)
  if (!both) return same(verifier, contents.verifier) ? 'altered' : 'wrong_passphrase'
  return split(both)
}

export async function unwrap(document: VaultDocument, passphrase: string) {
  const keys = await unwrapKeys(document.contents, passphrase)
  if (typeof keys === 'string' || isAuthentic(document, keys.service)) return keys
  keys.service.fill(0)
  keys.wallet.fill(0)
  return 'altered'
}

export function backupKey(serviceKey: Uint8Array, salt: string): Buffer {
  return subkey(serviceKey, `backup ${salt}`)
}

export function authenticate(contents: Contents, serviceKey: Uint8Array): VaultDocument {
  const hmac = createHmac('sha256', subkey(serviceKey, 'file')).update(canonical(contents))
  return { contents, mac: hmac.digest('base64url') }
}

export function isAuthentic({ contents, mac }: VaultDocument, serviceKey: Uint8Array): boolean {
  return same(mac, authenticate(contents, serviceKey).mac)
}

/** NFKC, because the same keystrokes give different code points on different systems. */
async function derive(passphrase: string, { N, r, p, salt }: Kdf) {
  const root = await new Promise<Buffer>((resolve, reject) => {
    const options = { N, r, p, maxmem: 256 * N * r }
    const saltBytes = Buffer.from(salt, 'base64url')
    scrypt(passphrase.normalize('NFKC'), saltBytes, KEY_BYTES, options, (error, key) =>
      error ? reject(error) : resolve(key),
    )
  })
  const verifier = subkey(root, 'verifier').toString('base64url')
  const wrapping = subkey(root, 'wrapping')
  root.fill(0)
  return { verifier, wrapping }
}

function split(both: Buffer): Keys {
  return { service: both.subarray(0, KEY_BYTES), wallet: both.subarray(KEY_BYTES) }
}

function same(a: string, b: string): boolean {
  return a.length === b.length && timingSafeEqual(Buffer.from(a), Buffer.from(b))
}
