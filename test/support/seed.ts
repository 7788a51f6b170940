import type { Manifest } from '../../src/main/hosts/sandbox/manifest.ts'
import { seedProfile } from '../../src/main/hosts/sandbox/seed.ts'
import type { ServiceId } from '../../src/shared/contract/accounts.ts'
import type { Call } from '../../src/shared/contract/client.ts'

/** A service brings the wallet that it is paid from. `payments` is both that are paid on a chain. */
export type Seeded = ServiceId | 'payments'

const PAID_ON = { evm: 'blocklottos', solana: 'attentium' } as const

/** Seeds only what is wanted, because each wallet costs a key derivation. */
export function seedWith(call: Call, manifest: Manifest, passphrase: string, wanted: Seeded[]) {
  const services = new Set(
    wanted.includes('payments') ? [...wanted, ...Object.values(PAID_ON)] : wanted,
  )
  const accounts = manifest.accounts.filter(({ service }) => services.has(service))
  const wallets = manifest.wallets.filter(({ chain }) => services.has(PAID_ON[chain]))
  return seedProfile(call, { ...manifest, accounts, wallets }, passphrase)
}
