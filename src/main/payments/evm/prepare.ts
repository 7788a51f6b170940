import { getAddress, numberToHex, parseTransaction, serializeTransaction } from 'viem/utils'
import { PlacardError } from '../../../shared/errors.ts'
import { type Money, toUnits } from '../../../shared/money.ts'
import type { Network } from '../../../shared/networks.ts'
import { formatUnits, inAsset } from '../networks/amounts.ts'
import type { Bounds, Payer, Signed } from '../networks/driver.ts'
import type { RpcNode } from '../networks/rpc.ts'
import type { EvmCall } from './calls.ts'
import {
  type Cost,
  feeAt,
  greater,
  highestPrice,
  lesser,
  lowestPrice,
  priceWithin,
  readCost,
  readPrices,
} from './cost.ts'
import { quantity } from './nodes.ts'
import { chooseNonce } from './nonce.ts'

export async function prepare(node: RpcNode, payer: Payer, call: EvmCall, bounds: Bounds) {
  const { network, address } = payer
  const [cost, nonce] = await Promise.all([
    readCost(node, payer, call),
    chooseNonce(node, address, bounds),
  ])
  const range = { least: lowestPrice(cost), most: highestPrice(cost) }
  return assemble(network, call, nonce, cost, choosePrice(network, cost, range, bounds.maxFee))
}

/** Nodes take a replacement only if both of its prices are a tenth higher; some want an eighth. */
const outbid = (price = 0n) => price + price / 8n + 1n

export async function replace(
  node: RpcNode,
  payer: Payer,
  latest: Signed,
  { cancel, maxFee }: { cancel: boolean; maxFee?: Money | undefined },
) {
  const { network } = payer
  const own = getAddress(payer.address)
  const old = parseTransaction(latest.raw as `0x02${string}`)
  const call: EvmCall = cancel
    ? { to: own, data: '0x', value: '0x0' }
    : { to: old.to ?? own, data: old.data ?? '0x', value: numberToHex(old.value ?? 0n) }
  // The same call keeps its gas: an estimate made behind the waiting original could fail.
  const gas = old.gas ?? 0n
  const now = cancel
    ? await readCost(node, payer, call)
    : { ...(await readPrices(node, network, call)), gasUsed: gas, gasLimit: gas }
  const cost = { ...now, tip: greater(now.tip, outbid(old.maxPriorityFeePerGas)) }
  const least = greater(lowestPrice(cost), outbid(old.maxFeePerGas))
  const price = choosePrice(
    network,
    cost,
    { least, most: greater(least, highestPrice(cost)) },
    maxFee,
  )

  const fee = feeAt(cost, price)
  const coins = await node.call(quantity, 'eth_getBalance', own, 'latest')
  if (coins < fee + BigInt(call.value)) {
    const needs = formatUnits(fee + BigInt(call.value), network.coin)
    const message = `The wallet needs ${needs} on ${network.name} to pay the higher fee. Add ${network.coin.name} to it.`
    throw new PlacardError('insufficient_funds', message)
  }
  const unsigned = assemble(network, call, Number(latest.slot), cost, price)
  return { unsigned, maxFee: inAsset(fee, network.coin) }
}

function choosePrice(
  network: Network,
  cost: Cost,
  { least, most }: { least: bigint; most: bigint },
  maxFee: Money | undefined,
): bigint {
  if (!maxFee) return most
  const affordable = priceWithin(cost, toUnits(maxFee.amount, network.coin.decimals))
  if (affordable >= least) return lesser(most, affordable)
  const message = `The fee on ${network.name} has risen past the one shown. Check it and approve again.`
  throw new PlacardError('fee_changed', message)
}

function assemble(network: Network, call: EvmCall, nonce: number, cost: Cost, price: bigint) {
  return serializeTransaction({
    ...call,
    type: 'eip1559',
    chainId: network.chainId,
    nonce,
    value: BigInt(call.value),
    gas: cost.gasLimit,
    maxFeePerGas: price,
    maxPriorityFeePerGas: cost.tip,
  })
}
