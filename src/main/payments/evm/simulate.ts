import { z } from 'zod'
import type { Reason } from '../../../shared/contract/payments.ts'
import { hasCode, PlacardError } from '../../../shared/errors.ts'
import { formatMoney, toMoney, toUnits } from '../../../shared/money.ts'
import type { Asset } from '../../../shared/networks.ts'
import type { Checked, Payer, Rehearsal } from '../driver.ts'
import type { RpcNode } from '../rpc.ts'
import type { EvmCall } from './inspect.ts'
import { quantity } from './nodes.ts'

const BALANCE_OF = '0x70a08231'
const DECIMALS = '0x313ce567'

/** A call to an address with no code succeeds, and returns nothing. */
const returned = z.union([z.literal('0x').transform(() => null), quantity])

export const inAsset = (units: bigint, { currency, decimals }: Asset) =>
  toMoney(units, currency, decimals)

/** Null where the node has no contract at the token's address. */
export function readBalance(node: RpcNode, holder: string, { address }: Asset) {
  if (address === null) return node.call(quantity, 'eth_getBalance', holder, 'latest')
  const data = BALANCE_OF + holder.slice(2).padStart(64, '0')
  return node.call(returned, 'eth_call', { to: address, data }, 'latest')
}

export interface Cost {
  gasUsed: bigint
  gasLimit: bigint
  baseFee: bigint
  tip: bigint
}

export async function readCost(node: RpcNode, from: string, call: EvmCall): Promise<Cost> {
  const block = z.object({ baseFeePerGas: quantity.nullish() })
  const [gasUsed, { baseFeePerGas }, gasPrice] = await Promise.all([
    node.call(quantity, 'eth_estimateGas', { from, ...call }),
    node.call(block, 'eth_getBlockByNumber', 'latest', false),
    node.call(quantity, 'eth_gasPrice'),
  ])
  const baseFee = baseFeePerGas ?? 0n
  // Every node has `eth_gasPrice`, and it is the base fee plus the tip that the node suggests.
  const tip = gasPrice > baseFee ? gasPrice - baseFee : 0n
  // A transfer costs half as much again if the payee's balance is emptied before it lands.
  return { gasUsed, gasLimit: (gasUsed * 3n) / 2n, baseFee, tip }
}

/** Room for the base fee to double while the transaction waits. */
export const highestPrice = ({ baseFee, tip }: Cost) => 2n * baseFee + tip

export async function simulate(
  node: RpcNode,
  { network, address }: Payer,
  { call: text, transfer: { asset, amount } }: Checked,
): Promise<Rehearsal> {
  const call = JSON.parse(text) as EvmCall
  const [held, coins, decimals] = await Promise.all([
    readBalance(node, address, asset),
    node.call(quantity, 'eth_getBalance', address, 'latest'),
    node.call(returned, 'eth_call', { to: asset.address, data: DECIMALS }, 'latest').catch(unknown),
  ])
  if (held === null || (decimals !== null && decimals !== BigInt(asset.decimals))) {
    const message = `The RPC at ${node.host} does not have ${asset.name} at ${asset.address} with ${asset.decimals} decimals. Check that it serves ${network.name}.`
    throw new PlacardError('wrong_chain', message)
  }
  const balances = {
    balanceBefore: inAsset(held, asset),
    coinBalance: inAsset(coins, network.coin),
  }
  const failing = (problem: Reason) => ({ figures: { ...balances, outcome: null }, problem })
  const shortOf = (short: Asset, has: bigint, needs: bigint, purpose: string) => ({
    code: 'insufficient_funds',
    message: `The wallet has ${formatMoney(inAsset(has, short))} on ${network.name} and needs ${formatMoney(inAsset(needs, short))} ${purpose}. Add ${short.name} to it, then check again.`,
  })

  const units = toUnits(amount.amount, asset.decimals)
  if (held < units) return failing(shortOf(asset, held, units, 'for this payment'))
  try {
    const success = await node.call(returned, 'eth_call', { from: address, ...call }, 'latest')
    if (success !== 1n) {
      const message = 'In simulation, the token did not make the transfer.'
      return failing({ code: 'simulation_failed', message })
    }
  } catch (error) {
    if (!hasCode(error, 'service_rejected') || !/revert/i.test(error.message)) throw error
    const message = `The transfer fails in simulation. ${error.message}`
    return failing({ code: 'simulation_failed', message })
  }

  const cost = await readCost(node, address, call)
  const maxFee = cost.gasLimit * highestPrice(cost)
  const outcome = {
    balanceAfter: inAsset(held - units, asset),
    fee: inAsset(cost.gasUsed * (cost.baseFee + cost.tip), network.coin),
    maxFee: inAsset(maxFee, network.coin),
  }
  const problem = coins < maxFee ? shortOf(network.coin, coins, maxFee, 'for the fee') : null
  return { figures: { ...balances, outcome }, problem }
}

/** `decimals()` is optional in ERC-20: only a different answer counts against a token. */
function unknown(error: unknown): null {
  if (hasCode(error, 'service_rejected')) return null
  throw error
}
