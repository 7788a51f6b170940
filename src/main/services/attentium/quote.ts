import { randomBytes } from 'node:crypto'
import { serviceNames } from '../../../shared/contract/accounts.ts'
import type { HumanCheckRequest } from '../../../shared/contract/human-checks.ts'
import type { Wallet } from '../../../shared/contract/wallets.ts'
import { invalidField, PlacardError } from '../../../shared/errors.ts'
import { costOf, moderationWarning } from '../../../shared/human-checks.ts'
import { formatMoney, type Money } from '../../../shared/money.ts'
import { networks } from '../../../shared/networks.ts'
import { plural } from '../../../shared/plural.ts'
import { DAY, HOUR } from '../../../shared/time.ts'
import type { Offer } from '../../payments/networks/driver.ts'
import { requireSolanaWallet } from '../../payments/solana/wallet.ts'
import { DEVNET_INVOICE_TOKEN } from './assumptions.ts'
import { createClient } from './client.ts'
import type { Context } from './context.ts'
import { deposit, escrowOf } from './escrow-program.ts'
import { humanCheckPurchase } from './purchase.ts'
import type { Demand, VerifyBody } from './wire.ts'

/** Attentium's quotes do not lapse. Ours do, leaving time to carry one to an offline computer. */
export function deadlines(now: number, { watchOnly }: Wallet) {
  const approveBy = now + (watchOnly ? DAY : HOUR)
  return { approveBy, sendBy: approveBy + HOUR }
}

/** Each wallet has an escrow of its own on each cluster, and none is a change from another. */
export const escrowParty = ({ address }: Wallet) =>
  `${serviceNames.attentium} escrow of ${address.slice(0, 4)}…${address.slice(-4)}`

function offerOf(demand: Demand, price: Money, program: string): Offer & { campaignId: string } {
  if ('transaction' in demand) {
    const { transaction, amount, campaign_id: memo } = demand
    const call = { address: program, discriminator: deposit.discriminator, amount: price, memo }
    return {
      terms: { action: 'program_call', ...call, stated: { amount } },
      transaction,
      campaignId: memo,
    }
  }
  // The docs show no memo, but the server refuses a payment without one, and keeps the money.
  const memo = randomBytes(16).toString('hex')
  const { amount, destination: payee, token, mint } = demand.invoice
  const devnetUsdc = networks['solana-devnet'].tokens[0]?.address ?? token
  const stated = {
    amount,
    payee,
    token: mint ?? (token === DEVNET_INVOICE_TOKEN ? devnetUsdc : token),
  }
  return { terms: { action: 'invoice', price, memo, stated }, transaction: null, campaignId: memo }
}

export function createQuoteCheck(context: Context) {
  const { accounts, payments, settings, clock } = context
  const start = payments.register(humanCheckPurchase(context))

  return async (request: HumanCheckRequest) => {
    const { accountId, walletId, network, duration, quantity, bidPerSecond, question, contentUrl } =
      request
    const account = accounts.get(accountId, 'attentium')
    const wallet = requireSolanaWallet(context, walletId)
    const warning = moderationWarning(contentUrl)
    if (warning && !request.acceptModerationRisk) throw invalidField('contentUrl', warning)

    const callbackUrl = context.callbackUrl(account)
    const body: VerifyBody = {
      duration,
      quantity,
      bid_per_second: Number(bidPerSecond),
      validation_question: question,
      content_url: contentUrl,
      ...(callbackUrl && { callback_url: callbackUrl }),
    }
    const [demand, solana] = await Promise.all([
      createClient(context, account.baseUrl).demand(body, wallet.address),
      payments.solana(),
    ])
    const { allowTreasury, escrowProgram, builderCode } = settings.get(accountId)
    const toEscrow = 'transaction' in demand
    if (!toEscrow && !allowTreasury) {
      throw new PlacardError(
        'quote_refused',
        'Attentium asked to be paid into its treasury, from which nothing can be withdrawn, and not into your escrow. Try again later, or allow treasury payments in the account’s settings.',
      )
    }

    const { total, net, fee } = costOf(request)
    const { campaignId, ...offer } = offerOf(demand, total, escrowProgram)
    const payer = { network: networks[network], address: wallet.address }
    return start({
      title: 'Human check',
      details: [
        { label: 'Question', value: question },
        { label: 'Content', value: contentUrl },
        {
          label: 'Order',
          value: `${plural(quantity, 'answer')} of ${duration} seconds at ${bidPerSecond} USDC a second`,
        },
        {
          label: 'Split',
          value: `${formatMoney(net)} to the answerers, ${formatMoney(fee)} to Attentium`,
        },
        ...(toEscrow
          ? []
          : [{ label: 'Paid into', value: 'The treasury. Nothing can be withdrawn.' }]),
        ...(warning ? [{ label: 'Warning', value: warning }] : []),
      ],
      party: toEscrow ? escrowParty(wallet) : serviceNames.attentium,
      accountId,
      walletId,
      network,
      order: {
        origin: account.baseUrl,
        body,
        campaignId,
        builderCode,
        check: {
          wallet: wallet.address,
          network,
          paidTo: toEscrow ? 'escrow' : 'treasury',
          escrow: toEscrow ? escrowOf(solana.derivationsOf(payer, escrowProgram)) : null,
          question,
          contentUrl,
          duration,
          quantity,
          bidPerSecond,
          total,
          subject: request.subject ?? null,
        },
      },
      offer,
      ...deadlines(clock.now(), wallet),
    })
  }
}
