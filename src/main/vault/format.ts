import { createHash } from 'node:crypto'
import { z } from 'zod'

const FORMAT = 'placard-vault'
const VERSION = 1

const bytes32 = z.string().regex(/^[\w-]{43}$/)
const box = z.string().regex(/^[\w-]+$/)

/** Bounded, so that a doctored file can neither weaken the derivation nor exhaust memory. */
const kdf = z.strictObject({
  name: z.literal('scrypt'),
  N: z.literal([2 ** 17, 2 ** 18, 2 ** 19, 2 ** 20]),
  r: z.literal(8),
  p: z.int().min(1).max(4),
  salt: bytes32,
})
export type Kdf = z.infer<typeof kdf>

const storedWallet = z.strictObject({
  id: z.string(),
  chain: z.enum(['evm', 'solana']),
  label: z.string(),
  address: z.string(),
  /**
   * The private key and its recovery phrase, if it came from one, under the wallet key.
   * A watch-only wallet has neither.
   */
  key: box.nullable(),
  phrase: box.nullable(),
  /** Which of the phrase's accounts the key is. Without it, the chain's default. */
  path: z.string().optional(),
})
export type StoredWallet = z.infer<typeof storedWallet>

const contents = z.strictObject({
  id: z.uuid(),
  kdf,
  /** Derived from the passphrase: it tells a wrong passphrase from altered keys. */
  verifier: bytes32,
  /** The service key and the wallet key, under the passphrase. */
  keys: box,
  publicKey: bytes32,
  wallets: z.array(storedWallet),
})
export type Contents = z.infer<typeof contents>

/** What turns the passphrase into the vault's keys. It names no wallet. */
export const wrappedKeys = contents.pick({ id: true, kdf: true, verifier: true, keys: true })
export type WrappedKeys = z.infer<typeof wrappedKeys>

const document = z.strictObject({ contents, mac: bytes32 })
export type VaultDocument = z.infer<typeof document>

const header = z.object({ format: z.literal(FORMAT), version: z.int() })
const envelope = header.extend(document.shape)

export type Fault = 'missing' | 'unreadable' | 'cut' | 'altered' | 'newer'
export type Reading =
  { document: VaultDocument; fault?: never } | { document?: never; fault: Fault }

/** The text that the MAC and the checksum cover. Parsing puts the fields in a fixed order. */
export function canonical(value: Contents): string {
  return JSON.stringify([FORMAT, VERSION, contents.parse(value)])
}

/** The checksum needs no key, so damage is found before anyone is asked for a passphrase. */
function checksumOf({ contents: value, mac }: VaultDocument): string {
  return createHash('sha256').update(canonical(value)).update(mac).digest('hex')
}

export function serialise(value: VaultDocument): string {
  const file = { format: FORMAT, version: VERSION, ...value, checksum: checksumOf(value) }
  return `${JSON.stringify(file, null, 2)}\n`
}

export function parse(fileText: string): Reading {
  // A backup may have been through an editor; trimming also drops a byte-order mark.
  const text = fileText.trim()
  let json: unknown
  try {
    json = JSON.parse(text)
  } catch {
    return { fault: text.endsWith('\n}') ? 'altered' : 'cut' }
  }
  const version = header.safeParse(json).data?.version ?? 0
  if (version > VERSION) return { fault: 'newer' }
  const file = envelope.extend({ checksum: z.string() }).safeParse(json).data
  if (version !== VERSION || !file || file.checksum !== checksumOf(file))
    return { fault: 'altered' }
  return { document: { contents: file.contents, mac: file.mac } }
}
