import { randomBytes } from 'node:crypto'
import type { Handlers } from '../../../shared/contract/define.ts'
import type { nonceMethods } from '../../../shared/contract/nonces.ts'
import type { Payment } from '../../../shared/contract/payments.ts'
import { invalidField } from '../../../shared/errors.ts'
import { type NetworkId, networks } from '../../../shared/networks.ts'
import { HOUR } from '../../../shared/time.ts'
import type { Parts } from '../../parts.ts'
import { inAsset } from '../networks/amounts.ts'
import type { Payer } from '../networks/driver.ts'
import type { PurchaseKind, Quote } from '../purchase.ts'
import type { SolanaDriver } from './driver.ts'
import { BLOCKHASH_BLOCKS } from './slots.ts'
import { requireSolanaWallet } from './wallet.ts'

interface NonceOrder {
  network: NetworkId
  authority: string
  address: string
}

/** Nodes cannot list a wallet's nonce accounts, so the ones made here are written down. */
export function nonceAccountsOf({ db }: Pick<Parts, 'db'>, { network, address }: Payer): string[] {
  const sql = `SELECT address FROM nonce_accounts WHERE network = ? AND authority = ?
               ORDER BY rowid DESC LIMIT 100`
  return db
    .all<{ address: string }>(sql, network.id, address)
    .map((row) => row.address)
    .toReversed()
}

export function createNonceHandlers(
  parts: Pick<Parts, 'db' | 'wallets' | 'clock' | 'changes'>,
  solana: () => Promise<SolanaDriver>,
  register: <Order>(kind: PurchaseKind<Order>) => (quote: Quote<Order>) => Promise<Payment>,
): Handlers<typeof nonceMethods> {
  const { db, clock, changes } = parts
  const startClosing = register<null>({ name: 'nonce_account_closing', category: 'rent_refund' })
  const start = register<NonceOrder>({
    name: 'nonce_account',
    category: 'network_fee',
    deliver: async ({ order: { network, authority, address } }) => ({
      outcome: 'delivered',
      result: { nonceAccount: address },
      store() {
        db.run('REPLACE INTO nonce_accounts VALUES (?, ?, ?)', network, address, authority)
        changes.announce('networks')
      },
    }),
  })

  return {
    async 'nonces.status'({ walletId, network }) {
      const { address } = requireSolanaWallet(parts, walletId)
      const { held, rent, slotMs } = await (
        await solana()
      ).nonces({ network: networks[network], address })
      const lapsesAfterMs = slotMs && Math.round(BLOCKHASH_BLOCKS * slotMs)
      return { accounts: held.map(({ nonceAccount }) => nonceAccount), rent, lapsesAfterMs }
    },
    async 'nonces.quoteClosing'({ walletId, network, account }) {
      const { address, label } = requireSolanaWallet(parts, walletId)
      const { held } = await (await solana()).nonces({ network: networks[network], address })
      const found = held.find(({ nonceAccount }) => nonceAccount === account)
      if (!found) {
        const message = `“${label}” has no such nonce account on ${networks[network].name}.`
        throw invalidField('account', message)
      }
      const balance = inAsset(found.lamports, networks[network].coin)
      return startClosing({
        title: 'Close a nonce account',
        details: [],
        party: 'Its nonce account',
        accountId: null,
        walletId,
        network,
        order: null,
        offer: { terms: { action: 'close_nonce', account, balance }, transaction: null },
        approveBy: clock.now() + HOUR,
        sendBy: clock.now() + 2 * HOUR,
      })
    },
    async 'nonces.quoteAccount'({ walletId, network, funderId = walletId }) {
      const { address: authority, label } = requireSolanaWallet(parts, walletId)
      const funder = requireSolanaWallet(parts, funderId, 'funderId')
      const driver = await solana()
      const { rent } = await driver.nonces({ network: networks[network], address: authority })
      const seed = randomBytes(16).toString('hex')
      return start({
        title: 'Nonce account for offline signing',
        details: [{ label: 'For', value: label }],
        party: label,
        accountId: null,
        walletId: funder.id,
        network,
        order: { network, authority, address: driver.seededAddress(funder.address, seed) },
        offer: { terms: { action: 'nonce_account', authority, seed, rent }, transaction: null },
        approveBy: clock.now() + HOUR,
        sendBy: clock.now() + 2 * HOUR,
      })
    },
  }
}
