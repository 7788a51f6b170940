import { randomBytes } from 'node:crypto'
import { HOUR, zonelessTime, type Clock } from '../common/clock.ts'
import { Refusal } from '../common/refusal.ts'
import type { Chains } from '../evm/chains.ts'
import { toUnits } from '../common/coins.ts'
import { sameHex } from '../evm/encoding.ts'
import { NETWORKS, usdcAddress, type Network } from '../evm/networks.ts'
import type { Ad } from './ads.ts'
import { acceptedToken, PAYEE } from './catalogue.ts'
import { quoteTransaction, type Tampering } from './transaction.ts'

/** A submission quote or an activation quote; also the start of its id. */
type Kind = 'sq' | 'aq'

interface Order {
  network: Network
  wallet: string
  price: number
  /** Runs once the payment is verified. If it throws, the quote and the payment stay unused. */
  deliver: () => Ad
}

interface Quote extends Order {
  id: string
  expiresAt: number
  txHash: string | null
}

function termsOf({ network, price }: Order) {
  const { chainId, decimals } = NETWORKS[network]
  const token = usdcAddress(network, acceptedToken(network))
  return { chainId, token, payee: PAYEE, units: toUnits(String(price), decimals) }
}

const unpaid = (reason: string) =>
  new Refusal(402, 'unpaid', `Payment verification failed: ${reason}`)

export type Till = ReturnType<typeof createTill>

/** Issues quotes, and redeems each once against a transfer that is on the chain. */
export function createTill({ clock, chains }: { clock: Clock; chains: Chains }) {
  const quotes = new Map<string, Quote>()
  const usedHashes = new Set<string>()
  let nextTampering: Tampering | undefined

  function quote(kind: Kind, order: Order) {
    const id = `${kind}_${randomBytes(12).toString('hex')}`
    const expiresAt = clock.now() + HOUR
    quotes.set(id, { ...order, id, expiresAt, txHash: null })
    const terms = termsOf(order)
    const tx = quoteTransaction(terms, nextTampering)
    nextTampering = undefined
    const heading = {
      quote_id: id,
      status: 'awaiting_payment',
      expires_at: zonelessTime(expiresAt),
    }
    return { heading, terms, tx }
  }

  async function redeem(kind: Kind, id: string, txHash: string): Promise<Ad> {
    const found = id.startsWith(kind) ? quotes.get(id) : undefined
    if (!found) throw new Refusal(404, 'not_found', 'Quote not found')
    const transfers = await (await chains.get(found.network)).transfers(txHash)

    // Nothing is awaited from here on, so two requests at once cannot both redeem.
    if (found.txHash) throw new Refusal(409, 'quote_used', 'Quote already used')
    if (usedHashes.has(txHash)) throw new Refusal(409, 'hash_used', 'TX hash already used')
    if (clock.now() >= found.expiresAt)
      throw new Refusal(400, 'expired', 'Quote expired; request a new one')
    if (!transfers) throw unpaid('TX hash not found')
    const { token, payee, units } = termsOf(found)
    const paid = transfers.some(
      (each) =>
        sameHex(each.token, token) &&
        sameHex(each.from, found.wallet) &&
        sameHex(each.to, payee) &&
        each.units >= units,
    )
    if (!paid) throw unpaid(`no transfer of ${found.price} USDC from ${found.wallet} to ${payee}`)

    const ad = found.deliver()
    found.txHash = txHash
    usedHashes.add(txHash)
    return ad
  }

  return {
    quote,
    redeem,
    tamperWithNext: (tampering: Tampering) => {
      nextTampering = tampering
    },
    books: () =>
      [...quotes.values()].map(({ id, network, wallet, price, txHash }) => ({
        id,
        network,
        wallet,
        price,
        txHash,
      })),
  }
}
