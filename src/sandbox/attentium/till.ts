import { randomBytes } from 'node:crypto'
import { SECOND, type Clock } from '../common/clock.ts'
import { Refusal } from '../common/refusal.ts'
import type { Clusters } from '../solana/clusters.ts'
import { addressText, ESCROW_PROGRAM, type SolanaNetwork } from '../solana/networks.ts'
import { verifyReply, type Order, type Orders } from './order.ts'
import type { Tampering } from './tamperings.ts'
import { toMicros, type Terms } from './terms.ts'

export const TREASURY = '2kDpvEhgoLkUbqFJqxMpUXMtr2gVYbfqNF8kGrfoZMAV'
const OTHER_TREASURY = '7xKXtg2CW87d97TXJSDpbD5jBkheTqA83TZRuJosgAsU'
const WINDOW_SECONDS = 120
const BLOCKED_WORDS = /nsfw|porn|xxx|adult/i

export interface Settings {
  network: SolanaNetwork
  edition: 'escrow' | 'treasury'
  programId: string
  /** How a rejection is told: by the order's status alone, or by a 403 as well. */
  moderation: 'status' | 'refuse'
}

export type Till = ReturnType<typeof createTill>

const hex = (bytes: number) => randomBytes(bytes).toString('hex')
const paymentRequired = (body: object) => Response.json(body, { status: 402 })
const addressIn = (headers: Headers, name: string) =>
  addressText.safeParse(headers.get(name)).data ?? null

/** Both halves of `POST /v1/verify`: asking for money, and finding it on the chain. */
export function createTill(parts: { clock: Clock; clusters: Clusters; orders: Orders }) {
  const { clock, clusters, orders } = parts
  const settings: Settings = {
    network: 'solana',
    edition: 'escrow',
    programId: ESCROW_PROGRAM,
    moderation: 'status',
  }
  const quotes: { campaignId?: string; agent: string | null; amount: number }[] = []
  let nextTampering: Tampering | undefined

  const escrow = async () => (await clusters.get(settings.network)).escrow(settings.programId)

  async function quote({ total }: Terms, headers: Headers) {
    const tampering = nextTampering
    nextTampering = undefined
    const agent = addressIn(headers, 'X-Agent-Key')
    const error = 'payment_required'
    const amount = tampering === 'amount-and-words' ? total * 10 : total
    const books = await escrow()

    if (agent && settings.edition === 'escrow' && amount >= 0 && amount < 1e12) {
      const { buildDeposit } = await import('./deposit.ts')
      const campaignId = hex(16)
      const transaction = buildDeposit({
        cluster: await clusters.get(settings.network),
        programId: settings.programId,
        amount: toMicros(amount),
        agent,
        campaignId,
        tampering,
      }).toString('base64')
      quotes.push({ campaignId, agent, amount })
      const message = 'Sign the attached transaction to fund escrow.'
      return paymentRequired({ error, message, transaction, amount, campaign_id: campaignId })
    }

    books.openHolding(TREASURY)
    const invoice = {
      amount: tampering === 'amount' ? total * 10 : amount,
      destination: tampering === 'payee' ? OTHER_TREASURY : TREASURY,
      token: settings.network === 'solana' ? 'USDC' : 'SOL_OR_USDC',
      referrer: addressIn(headers, 'X-Referrer-Agent'),
    }
    quotes.push({ agent, amount: invoice.amount })
    return paymentRequired({ error, message: `Escrow required: ${invoice.amount} USDC`, invoice })
  }

  /** The order of these checks is the service's. The window comes before any existing order. */
  async function findPayment(signature: string, campaignId: string | null) {
    const landed = (await clusters.get(settings.network)).history.get(signature)
    if (!landed) throw new Refusal(400, 'transaction_not_found', 'Tx not confirmed yet. Wait 5s.')
    if (landed.err)
      throw new Refusal(400, 'transaction_failed', 'Transaction execution failed on-chain')
    if (!campaignId) throw new Refusal(400, 'missing_campaign_id', 'X-Campaign-Id header required')
    const { readReceipt } = await import('./receipt.ts')
    const { memo, ...paid } = readReceipt(landed, await escrow(), TREASURY)
    if (memo === undefined) {
      throw new Refusal(400, 'missing_memo', 'Transaction must include campaign_id in memo')
    }
    if (memo !== campaignId) {
      throw new Refusal(
        400,
        'memo_mismatch',
        'Transaction memo does not match X-Campaign-Id header',
      )
    }
    if (Math.floor(clock.now() / SECOND) - landed.blockTime > WINDOW_SECONDS) {
      throw new Refusal(403, 'expired_transaction', '')
    }
    return { ...paid, agent: landed.payer.toBase58() }
  }

  async function redeem(terms: Terms, headers: Headers, signature: string) {
    const { agent, toEscrow, toTreasury } = await findPayment(
      signature,
      headers.get('X-Campaign-Id'),
    )
    const { total } = terms
    if (toEscrow > 0n && toEscrow < toMicros(total)) throw new Refusal(402, 'invalid_payment', '')
    if (toEscrow === 0n && Number(toTreasury) < total * 1e6 * 0.999) {
      return paymentRequired({
        error: 'insufficient_payment',
        message: `No valid USDC transfer to treasury found. Required: ${total} USDC`,
        invoice: {
          amount: total,
          destination: TREASURY,
          token: 'USDC',
          mint: (await escrow()).mint,
        },
      })
    }
    const order: Order = orders.get(signature) ?? {
      ...terms,
      signature,
      agent,
      network: settings.network,
      programId: settings.programId,
      paidTo: toEscrow > 0n ? 'escrow' : 'treasury',
      builderCode: headers.get('X-Builder-Code'),
      referrer: addressIn(headers, 'X-Referrer-Agent'),
      status: BLOCKED_WORDS.test(terms.contentUrl ?? '') ? 'rejected_tos' : 'open',
      createdAt: clock.now(),
      readKey: hex(16),
      webhookSecret: hex(32),
      remaining: terms.quantity,
      working: 0,
      answers: [],
      unjudged: [],
      charged: [],
      settled: 0,
    }
    orders.add(order)
    if (order.status === 'rejected_tos' && settings.moderation === 'refuse') {
      throw new Refusal(403, 'rejected_tos', 'Content rejected by moderation.')
    }
    return Response.json(verifyReply(order))
  }

  return {
    settings,
    quotes,
    escrow,
    verify(terms: Terms, headers: Headers) {
      const signature = headers.get('X-Solana-Tx-Signature')
      return signature ? redeem(terms, headers, signature) : quote(terms, headers)
    },
    tamperWithNext(kind: Tampering) {
      nextTampering = kind
    },
  }
}
