import { createDecipheriv, pbkdf2, scrypt, type ScryptOptions } from 'node:crypto'
import { promisify } from 'node:util'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { z } from 'zod'
import { invalidField } from '../../shared/errors.ts'

const KEY_BYTES = 32

/** Four times geth's standard cost, and at most 1 GB, so that a file cannot exhaust the computer. */
const MOST_SCRYPT_WORK = 2 ** 23
const MOST_PBKDF2_ROUNDS = 10_000_000

const hex = (least: number, most = least) =>
  z
    .string()
    .regex(new RegExp(String.raw`^(0x)?([\da-f]{2}){${least},${most}}$`, 'i'))
    .transform((text) => Buffer.from(text.replace(/^0x/i, ''), 'hex'))
const count = z.int().min(1)
const shared = { salt: hex(1, 256), dklen: z.int().min(KEY_BYTES) }

const derivation = z.discriminatedUnion('kdf', [
  z.object({
    kdf: z.literal('scrypt'),
    kdfparams: z.object({
      ...shared,
      n: count.refine((n) => n > 1 && Number.isInteger(Math.log2(n))),
      r: count,
      p: count,
    }),
  }),
  z.object({
    kdf: z.literal('pbkdf2'),
    kdfparams: z.object({ ...shared, c: count, prf: z.literal('hmac-sha256') }),
  }),
])
type Derivation = z.infer<typeof derivation>

const encryption = z.object({
  cipher: z.literal('aes-128-ctr'),
  cipherparams: z.object({ iv: hex(16) }),
  // Early geth left out a key's leading zero bytes.
  ciphertext: hex(KEY_BYTES - 2, KEY_BYTES),
  mac: hex(32),
})

const envelope = z.object({
  version: z.literal([3, '3']),
  address: z.unknown().optional(),
  crypto: z.unknown().optional(),
  Crypto: z.unknown().optional(),
})

export type Keystore = ReturnType<typeof readKeystore>

/** Checks a Web3 Secret Storage (version 3) file, and its cost, without deriving anything. */
export function readKeystore(json: unknown) {
  const file = envelope.safeParse(json).data
  if (!file) {
    const message = 'That JSON is not a version 3 keystore. Export the key from its wallet again.'
    throw invalidField('secret', message)
  }
  const section = file.crypto ?? file.Crypto
  const keystore = { ...readPart(derivation, section), ...readPart(encryption, section) }
  if (!isAffordable(keystore)) {
    throw invalidField(
      'secret',
      'That keystore asks for more memory or time than Placard allows. Export it again with standard settings, or paste its private key.',
    )
  }
  return { ...keystore, address: hex(20).safeParse(file.address).data?.toString('hex') }
}

function readPart<Part>(schema: z.ZodType<Part>, section: unknown): Part {
  const result = schema.safeParse(section)
  if (result.success) return result.data
  const field = ['crypto', ...(result.error.issues[0]?.path ?? [])].join('.')
  const message = `The keystore’s ${field} is missing, damaged or of a kind Placard does not read. Export the file again.`
  throw invalidField('secret', message)
}

function isAffordable({ kdf, kdfparams }: Derivation): boolean {
  if (kdf === 'pbkdf2') return kdfparams.c <= MOST_PBKDF2_ROUNDS
  const { n, r, p } = kdfparams
  return n <= 2 ** 20 && r <= 32 && p <= 16 && n * r * p <= MOST_SCRYPT_WORK
}

export async function openKeystore(keystore: Keystore, password = ''): Promise<Uint8Array> {
  const { ciphertext, cipherparams, mac } = keystore
  // geth takes a password as typed, and ethers normalises it first.
  for (const form of new Set([password, password.normalize('NFKC')])) {
    const derived = await derive(keystore, form)
    try {
      if (!mac.equals(keccak_256(Buffer.concat([derived.subarray(16), ciphertext])))) continue
      const aes = createDecipheriv('aes-128-ctr', derived.subarray(0, 16), cipherparams.iv)
      const plain = aes.update(ciphertext)
      const key = new Uint8Array(KEY_BYTES)
      key.set(plain, KEY_BYTES - plain.length)
      plain.fill(0)
      return key
    } finally {
      derived.fill(0)
    }
  }
  throw invalidField(
    'password',
    password === ''
      ? 'This keystore has a password of its own. Enter it.'
      : 'That is not this keystore’s password, or the file is damaged. Enter the password it was exported with.',
  )
}

async function derive({ kdf, kdfparams }: Derivation, password: string): Promise<Uint8Array> {
  if (kdf === 'pbkdf2') {
    return promisify(pbkdf2)(password, kdfparams.salt, kdfparams.c, KEY_BYTES, 'sha256')
  }
  const { n: N, r, p, salt } = kdfparams
  const options = { N, r, p, maxmem: 256 * r * (N + p + 2) }
  if (N < 2 ** (16 * r)) {
    const inPool = promisify<string, Buffer, number, ScryptOptions, Buffer>(scrypt)
    return inPool(password, salt, KEY_BYTES, options)
  }
  // OpenSSL enforces RFC 7914's N < 2^(16r), which the format's own test vector breaks. This one
  // runs on the main thread, and yields every 10 ms.
  const { scryptAsync } = await import('@noble/hashes/scrypt.js')
  return scryptAsync(password, salt, { ...options, dkLen: KEY_BYTES, asyncTick: 10 })
}
