import { requireAddress } from '../../shared/address.ts'
import type { Handlers } from '../../shared/contract/define.ts'
import type { Chain, walletMethods } from '../../shared/contract/wallets.ts'
import { invalidField } from '../../shared/errors.ts'
import type { Parts } from '../parts.ts'
import { createQueue } from '../vault/queue.ts'
import type { NewWallet } from '../vault/wallet-store.ts'
import { createDrafts } from './drafts.ts'
import { evmKeys } from './evm.ts'
import type { KeyScheme } from './key-scheme.ts'
import { seedOf } from './phrase.ts'
import { previewImport } from './preview.ts'
import { readSecret } from './secret.ts'
import { solanaKeys } from './solana.ts'

const SCHEMES: Record<Chain, KeyScheme> = { evm: evmKeys, solana: solanaKeys }

export function createWalletHandlers({
  vault,
  wallets,
  clock,
  closing,
}: Pick<Parts, 'vault' | 'wallets' | 'clock' | 'closing'>): Handlers<typeof walletMethods> {
  const drafts = createDrafts(clock, closing)
  // A keystore may take 1 GB to open. It has its own queue so that it never holds up a payment.
  const oneAtATime = createQueue()

  async function store(wallet: NewWallet, passphrase: string) {
    try {
      return await vault.wallets.add(wallet, passphrase)
    } finally {
      wallet.privateKey.fill(0)
    }
  }

  return {
    'wallets.list': () => ({ rows: wallets.list() }),
    'wallets.get': ({ id }) => wallets.get(id),
    'wallets.preview': ({ chain, secret, extraWord }) =>
      previewImport(SCHEMES[chain], readSecret(secret), extraWord),
    async 'wallets.import'({ chain, password, extraWord, path, passphrase, label, ...input }) {
      const secret = readSecret(input.secret)
      // Ignoring any of these could import a different, empty wallet without a word of warning.
      if (secret.kind !== 'phrase') {
        if (path) throw invalidField('path', 'A path is for a recovery phrase. Leave it out.')
        const key = await oneAtATime(() => SCHEMES[chain].fromKey(secret, password))
        return store({ ...key, phrase: null, chain, label }, passphrase)
      }
      if (password) {
        throw invalidField(
          'password',
          'A password is for a key file. Leave it out, or give a BIP-39 passphrase as extraWord.',
        )
      }
      const key = await fromPhrase(SCHEMES[chain], secret.words, { extraWord, path })
      return store({ ...key, chain, label }, passphrase)
    },
    'wallets.watch': ({ chain, address, label }) =>
      vault.wallets.watch({ chain, address: requireAddress(chain, address), label }),
    'wallets.draft': ({ chain }) => drafts.start(chain),
    async 'wallets.create'({ draftId, answers, passphrase, label }) {
      const { chain, words } = drafts.confirm(draftId, answers)
      const key = await fromPhrase(SCHEMES[chain], words)
      const wallet = await store({ ...key, chain, label }, passphrase)
      drafts.forget(draftId)
      return wallet
    },
    async 'wallets.export'({ id, passphrase }) {
      const { chain, address } = wallets.get(id)
      const { paths, toText } = SCHEMES[chain]
      const { privateKey, phrase, path } = await vault.wallets.openBackup(id, passphrase)
      const text = toText({ privateKey, address })
      privateKey.fill(0)
      return { privateKey: text, phrase, path: phrase && (path ?? paths[0].path) }
    },
    'wallets.rename': ({ id, label }) => vault.wallets.rename(id, label),
    'wallets.removalWarnings': async ({ id }) => ({ warnings: await wallets.removalWarnings(id) }),
    async 'wallets.remove'({ id, passphrase }) {
      const leftBehind = await wallets.removalWarnings(id)
      await wallets.remove(id, passphrase)
      return leftBehind.length > 0 ? { leftBehind } : {}
    },
  }
}

async function fromPhrase(
  scheme: KeyScheme,
  words: string[],
  { extraWord, path = scheme.paths[0].path }: { extraWord?: string; path?: string } = {},
) {
  const seed = await seedOf(words, extraWord)
  try {
    const key = await scheme.fromSeed(seed, path)
    // Without its extra word a phrase does not recover this key, so it is not kept as if it did.
    return extraWord ? { ...key, phrase: null } : { ...key, phrase: words.join(' '), path }
  } finally {
    seed.fill(0)
  }
}
