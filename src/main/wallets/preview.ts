import { setImmediate } from 'node:timers/promises'
import type { ImportPreview } from '../../shared/contract/wallets.ts'
import type { KeyPair, KeyScheme } from './key-scheme.ts'
import { seedOf } from './phrase.ts'
import type { Secret } from './secret.ts'

/** The addresses that a secret could import as. No key outlives the call. */
export async function previewImport(
  scheme: KeyScheme,
  secret: Secret,
  extraWord?: string,
): Promise<ImportPreview> {
  if (secret.kind === 'keystore') {
    scheme.checkKeystore(secret.json)
    return { kind: 'keystore' }
  }
  if (secret.kind !== 'phrase') {
    return { kind: 'key', address: addressOnly(await scheme.fromKey(secret)) }
  }
  const seed = await seedOf(secret.words, extraWord)
  try {
    const candidates = []
    for (const usual of scheme.paths) {
      candidates.push({ ...usual, address: addressOnly(await scheme.fromSeed(seed, usual.path)) })
      // Each derivation takes a few milliseconds of the main thread.
      await setImmediate()
    }
    return { kind: 'phrase', candidates }
  } finally {
    seed.fill(0)
  }
}

function addressOnly({ privateKey, address }: KeyPair): string {
  privateKey.fill(0)
  return address
}
