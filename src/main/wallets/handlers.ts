import { requireAddress } from '../../shared/address.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import type { Chain, walletMethods } from '../../shared/contract/wallets.ts'
import { invalidField } from '../../shared/errors.ts'
import type { Parts } from '../parts.ts'
import type { NewWallet } from '../vault/wallet-store.ts'
import { createDrafts } from './drafts.ts'
import { evmKeys } from './evm.ts'
import type { KeyScheme } from './key-scheme.ts'
import { seedOf } from './phrase.ts'
import { readSecret } from './secret.ts'
import { solanaKeys } from './solana.ts'

export function createWalletHandlers({
  vault,
  wallets,
  clock,
  closing,
}: Pick<Parts, 'vault' | 'wallets' | 'clock' | 'closing'>): Handlers<typeof walletMethods> {
  const drafts = createDrafts(clock, closing)

  async function store(wallet: NewWallet, passphrase: string) {
    try {
      return await vault.wallets.add(wallet, passphrase)
    } finally {
      wallet.privateKey.fill(0)
    }
  }

  return {
    'wallets.list': () => ({ rows: wallets.list() }),
    async 'wallets.import'({ chain, secret: pasted, password, extraWord, passphrase, label }) {
      const scheme = schemeFor(chain)
      const secret = readSecret(pasted)
      if (secret.kind !== 'phrase') {
        return store({ ...(await scheme.fromKey(secret)), phrase: null, chain, label }, passphrase)
      }
      // Guessing either way could import a different, empty wallet without a word of warning.
      if (password) {
        throw invalidField(
          'password',
          'A password is for a key file. Leave it out, or give a BIP-39 passphrase as extraWord.',
        )
      }
      const key = await fromPhrase(scheme, secret.words, extraWord)
      return store({ ...key, chain, label }, passphrase)
    },
    'wallets.watch': ({ chain, address, label }) =>
      vault.wallets.watch({ chain, address: requireAddress(chain, address), label }),
    'wallets.draft': ({ chain }) => drafts.start(chain),
    async 'wallets.create'({ draftId, answers, passphrase, label }) {
      const { chain, words } = drafts.confirm(draftId, answers)
      const key = await fromPhrase(schemeFor(chain), words)
      const wallet = await store({ ...key, chain, label }, passphrase)
      drafts.forget(draftId)
      return wallet
    },
    'wallets.rename': ({ id, label }) => vault.wallets.rename(id, label),
    'wallets.remove': ({ id, passphrase }) => wallets.remove(id, passphrase),
  }
}

function schemeFor(chain: Chain): KeyScheme {
  return chain === 'evm' ? evmKeys : solanaKeys
}

async function fromPhrase(scheme: KeyScheme, words: string[], extraWord?: string) {
  const seed = await seedOf(words, extraWord)
  try {
    // Without its extra word a phrase does not recover this key, so it is not kept as if it did.
    return {
      ...(await scheme.fromSeed(seed, scheme.paths[0].path)),
      phrase: extraWord ? null : words.join(' '),
    }
  } finally {
    seed.fill(0)
  }
}
