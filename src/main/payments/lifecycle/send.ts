import { invalidField } from '../../../shared/errors.ts'
import { type Money, SCALE, toMoney, toUnits } from '../../../shared/money.ts'
import type { Asset, Network, NetworkId } from '../../../shared/networks.ts'
import { DAY, HOUR } from '../../../shared/time.ts'
import { inAsset } from '../networks/amounts.ts'
import { payerOn, type PaymentContext } from '../context.ts'
import { shortAddress } from '../policy/look-alike.ts'
import type { PurchaseKind } from '../purchase.ts'
import type { PaymentRecord } from '../stored/schema.ts'
import { openPayment } from './quote.ts'

export const sendKind: PurchaseKind<null> = { name: 'send', category: 'send' }

interface Route {
  walletId: string
  network: NetworkId
  /** The token's address. Null for the network's own coin. */
  token: string | null
  to: string
}

function assetOn({ coin, tokens, name }: Network, token: string | null): Asset {
  if (token === null) return coin
  const found = tokens.find(({ address }) => address?.toLowerCase() === token.toLowerCase())
  if (found) return found
  throw invalidField('token', `Placard knows no token at that address on ${name}.`)
}

export async function quoteSend(
  context: PaymentContext,
  input: Route & { amount: string; name?: string | undefined; purpose?: string | undefined },
): Promise<PaymentRecord> {
  const { wallets, drivers, policy, clock } = context
  const wallet = wallets.get(input.walletId)
  const payer = payerOn(input.network, wallet)
  const asset = assetOn(payer.network, input.token)
  if (toUnits(input.amount) % 10n ** BigInt(SCALE - asset.decimals) !== 0n) {
    throw invalidField('amount', `${asset.name} has at most ${asset.decimals} decimal places.`)
  }
  const amount = toMoney(toUnits(input.amount), asset.currency)
  const offer = await (
    await drivers(payer.network)
  ).buildSend(payer, { to: input.to, asset, amount })

  const to = offer.terms.action === 'send' ? offer.terms.to : input.to
  const party =
    input.name ??
    policy.get().payees.find(({ address }) => address === to)?.party ??
    wallets.list().find(({ address }) => address === to)?.label ??
    shortAddress(to)
  // A file may take days to reach the computer that signs it.
  const approveBy = clock.now() + (wallet.watchOnly ? 7 * DAY : HOUR)
  return openPayment(context, sendKind.name, {
    title: `Send ${asset.currency}`,
    details: [],
    party,
    purpose: input.purpose,
    accountId: null,
    walletId: wallet.id,
    network: input.network,
    order: null,
    offer,
    approveBy,
    sendBy: approveBy + HOUR,
  })
}

/** All of a token; or all of the coin, less the most that sending it can cost. */
export async function mostSendable(context: PaymentContext, route: Route): Promise<Money> {
  const payer = payerOn(route.network, context.wallets.get(route.walletId))
  const asset = assetOn(payer.network, route.token)
  const driver = await context.drivers(payer.network)
  const unitsOf = (money?: Money) => toUnits(money?.amount ?? '0', asset.decimals)
  const held = unitsOf(
    (await driver.balances(payer)).find((row) => row.asset.address === asset.address)?.balance,
  )
  if (asset.address !== null || held < 2n) return inAsset(held, asset)

  const trial = await driver.buildSend(payer, {
    to: route.to,
    asset,
    amount: inAsset(held / 2n, asset),
  })
  const checked = driver.inspect(payer, trial)
  if ('differences' in checked) throw invalidField('to', checked.differences.join(' '))
  const { figures, problem } = await driver.simulate(payer, checked)
  if (!figures.outcome) throw invalidField('amount', problem?.message ?? 'It cannot be sent.')
  const left = held - unitsOf(figures.outcome.maxFee) - unitsOf(figures.outcome.extraCost?.amount)
  return inAsset(left > 0n ? left : 0n, asset)
}
