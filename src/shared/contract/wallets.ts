import { z } from 'zod'
import { id, line, passphrase } from './common.ts'
import { command, nothing, query } from './define.ts'

export const chain = z.enum(['evm', 'solana'])
export type Chain = z.infer<typeof chain>

export const CHAIN_NAMES: Record<Chain, string> = { evm: 'EVM', solana: 'Solana' }

const wallet = z.object({
  id,
  chain,
  label: z.string(),
  address: z.string(),
  /** The vault has its address and no key, so it cannot sign here. */
  watchOnly: z.boolean(),
})
export type Wallet = z.infer<typeof wallet>

/** `existed` says that the vault already held this wallet, and nothing was changed. */
const addedWallet = wallet.extend({ existed: z.boolean() })
export type AddedWallet = z.infer<typeof addedWallet>

const label = line('a name', 80)

const walletDraft = z.object({
  draftId: id,
  words: z.array(z.string()),
  /** The positions, from 1, of the words that `wallets.create` wants back. */
  ask: z.array(z.int()),
})
export type WalletDraft = z.infer<typeof walletDraft>

export const LONGEST_SECRET = 16_384

const secretInput = z.object({
  chain,
  /** A private key, a recovery phrase, or the text of a key file. */
  secret: z
    .string()
    .max(LONGEST_SECRET, 'That is too long to be a key or a recovery phrase.')
    .trim()
    .min(1, 'Paste a private key or a recovery phrase.'),
  /** The BIP-39 passphrase that some wallets add to a recovery phrase. */
  extraWord: z.string().max(1024).optional(),
})

/** `none` is solana-keygen's default, which derives nothing. */
const derivationPath = z
  .string()
  .regex(/^(none|m(\/\d{1,9}'?){1,8})$/, "Enter a path like m/44'/60'/0'/0/0.")

const candidate = z.object({ path: z.string(), source: z.string(), address: z.string() })
export type Candidate = z.infer<typeof candidate>

const importPreview = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('phrase'), candidates: z.array(candidate) }),
  z.object({ kind: z.literal('key'), address: z.string() }),
  z.object({ kind: z.literal('keystore') }),
])
export type ImportPreview = z.infer<typeof importPreview>

const walletBackup = z.object({
  /** As MetaMask or Phantom takes it. */
  privateKey: z.string(),
  phrase: z.string().nullable(),
  /** Which of the phrase's accounts this is. */
  path: z.string().nullable(),
})
export type WalletBackup = z.infer<typeof walletBackup>

export const walletMethods = {
  'wallets.list': query({
    summary: 'Wallets, oldest first. It works while the vault is locked.',
    reads: ['wallets'],
    input: nothing,
    output: z.object({ rows: z.array(wallet) }),
  }),
  'wallets.get': query({
    summary: 'One wallet. It works while the vault is locked.',
    reads: ['wallets'],
    input: z.object({ id }),
    output: wallet,
  }),
  'wallets.preview': command({
    summary: 'Check a secret without storing it. A phrase gives the accounts on its usual paths.',
    input: secretInput,
    output: importPreview,
  }),
  'wallets.import': command({
    summary:
      'Import a key, a key file or a phrase: its first MetaMask or Phantom account, unless given a path.',
    input: secretInput.extend({
      /** A key file's own password. */
      password: z.string().max(1024).optional(),
      path: derivationPath.optional(),
      passphrase,
      label: label.optional(),
    }),
    output: addedWallet,
  }),
  'wallets.watch': command({
    summary: 'Add an address without its key. Importing the key later lets the same wallet sign.',
    input: z.object({ chain, address: z.string().max(200), label: label.optional() }),
    output: addedWallet,
  }),
  'wallets.draft': command({
    summary: 'Make a recovery phrase to write down. It is kept in memory for an hour.',
    input: z.object({ chain }),
    output: walletDraft,
  }),
  'wallets.create': command({
    summary: 'Store a drafted wallet, given the words that its draft asked for, in that order.',
    input: z.object({
      draftId: id,
      answers: z.array(z.string().trim().min(1, 'Enter this word.').max(40)).max(24),
      passphrase,
      label: label.optional(),
    }),
    output: addedWallet,
  }),
  'wallets.export': command({
    summary: 'Reveal a wallet’s private key, and its recovery phrase if the vault has it.',
    input: z.object({ id, passphrase }),
    output: walletBackup,
  }),
  'wallets.rename': command({
    summary: 'Change the name Placard shows for a wallet.',
    input: z.object({ id, label }),
    output: wallet,
  }),
  'wallets.removalWarnings': command({
    summary: 'What removing a wallet would leave behind, such as money in an escrow.',
    input: z.object({ id }),
    output: z.object({ warnings: z.array(z.string()) }),
  }),
  'wallets.remove': command({
    summary: 'Erase a wallet’s key from the vault. Refused while it has a payment in flight.',
    input: z.object({ id, passphrase }),
    output: z.object({ leftBehind: z.array(z.string()).optional() }),
  }),
}
