import { encodeFunctionData, parseAbi, serializeTransaction } from 'viem/utils'
import { z } from 'zod'
import { hasCode } from '../../../shared/errors.ts'
import type { Network, NetworkId } from '../../../shared/networks.ts'
import type { Payer } from '../networks/driver.ts'
import type { RpcNode } from '../networks/rpc.ts'
import type { EvmCall } from './calls.ts'
import { quantity, returned } from './nodes.ts'

/** These charge for posting a transaction to Ethereum, on top of its gas and outside its cap. */
const OP_STACK: readonly NetworkId[] = ['base', 'optimism']
const GAS_PRICE_ORACLE = '0x420000000000000000000000000000000000000F'
const oracleAbi = parseAbi(['function getL1Fee(bytes) view returns (uint256)'])

const PLAIN_SEND_GAS = 21_000n

/** In wei. Polygon's nodes refuse a lower tip, whatever a provider in front of them suggests. */
const LEAST_TIP: Partial<Record<NetworkId, bigint>> = { polygon: 25_000_000_000n }

export const hasDataFee = ({ id }: Network) => OP_STACK.includes(id)

export interface Cost {
  gasUsed: bigint
  gasLimit: bigint
  baseFee: bigint
  tip: bigint
  dataFee: bigint
}

export async function readCost(node: RpcNode, payer: Payer, call: EvmCall): Promise<Cost> {
  const [gasUsed, prices] = await Promise.all([
    node.call(quantity, 'eth_estimateGas', { from: payer.address, ...call }),
    readPrices(node, payer.network, call),
  ])
  // Arbitrum counts its data fee as gas, so there even a plain send's gas moves with Ethereum's price.
  const isFixed = gasUsed === PLAIN_SEND_GAS && payer.network.id !== 'arbitrum'
  // A transfer costs half as much again if the payee's balance is emptied before it lands.
  const gasLimit = isFixed ? gasUsed : (gasUsed * 3n) / 2n
  return { gasUsed, gasLimit, ...prices }
}

export async function readPrices(node: RpcNode, network: Network, call: EvmCall) {
  const block = z.object({ baseFeePerGas: quantity.nullish() })
  const [{ baseFeePerGas }, suggested, dataFee] = await Promise.all([
    node.call(block, 'eth_getBlockByNumber', 'latest', false),
    readSuggestedTip(node),
    hasDataFee(network) ? readDataFee(node, network, call) : 0n,
  ])
  const baseFee = baseFeePerGas ?? 0n
  // `eth_gasPrice` is the tip plus a base fee that may be another block's, so it is a last resort.
  const tip = suggested ?? (await node.call(quantity, 'eth_gasPrice')) - baseFee
  return { baseFee, tip: greater(tip, LEAST_TIP[network.id] ?? 0n), dataFee }
}

async function readSuggestedTip(node: RpcNode): Promise<bigint | null> {
  try {
    return await node.call(quantity, 'eth_maxPriorityFeePerGas')
  } catch (error) {
    if (hasCode(error, 'service_rejected')) return null
    throw error
  }
}

/** The oracle prices the bytes, so the fields not yet chosen are given ample lengths. */
async function readDataFee(node: RpcNode, network: Network, call: EvmCall): Promise<bigint> {
  const sample = serializeTransaction({
    ...call,
    type: 'eip1559',
    chainId: network.chainId,
    value: BigInt(call.value),
    nonce: 0x12_34_56,
    gas: 0x78_9a_bcn,
    maxFeePerGas: 0xde_f0_13_57_9bn,
    maxPriorityFeePerGas: 0x24_68_ac_e1n,
  })
  const data = encodeFunctionData({ abi: oracleAbi, functionName: 'getL1Fee', args: [sample] })
  return (await node.call(returned, 'eth_call', { to: GAS_PRICE_ORACLE, data }, 'latest')) ?? 0n
}

export const lesser = (a: bigint, b: bigint) => (a < b ? a : b)
export const greater = (a: bigint, b: bigint) => (a > b ? a : b)

export const lowestPrice = ({ baseFee, tip }: Cost) => baseFee + tip

/** Room for the base fee to double while the transaction waits. */
export const highestPrice = ({ baseFee, tip }: Cost) => 2n * baseFee + tip

export const likelyFee = (cost: Cost) => cost.gasUsed * lowestPrice(cost) + cost.dataFee

/** The most that a price per gas can cost, with room for the data fee to double too. */
export const feeAt = ({ gasLimit, dataFee }: Cost, price: bigint) => gasLimit * price + 2n * dataFee

/** The inverse of `feeAt`. */
export const priceWithin = ({ gasLimit, dataFee }: Cost, fee: bigint) =>
  (fee - 2n * dataFee) / gasLimit
