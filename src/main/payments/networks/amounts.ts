import type { Reason } from '../../../shared/contract/payments.ts'
import { formatMoney, toMoney } from '../../../shared/money.ts'
import type { Asset, Network } from '../../../shared/networks.ts'

export const inAsset = (units: bigint, { currency, decimals }: Asset) =>
  toMoney(units, currency, decimals)

export const formatUnits = (units: bigint, asset: Asset) => formatMoney(inAsset(units, asset))

interface Shortfall {
  asset: Asset
  has: bigint
  needs: bigint
  /** Completes "The wallet needs so much …". */
  purpose: string
  /** Ends in a space. */
  hint?: string
}

export function shortOf(
  network: Network,
  { asset, has, needs, purpose, hint = '' }: Shortfall,
): Reason {
  return {
    code: 'insufficient_funds',
    message: `The wallet has ${formatUnits(has, asset)} on ${network.name} and needs ${formatUnits(needs, asset)} ${purpose}. ${hint}Add ${asset.name} to it, then check again.`,
  }
}
