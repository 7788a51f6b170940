import { signTransaction } from 'viem/accounts'
import { bytesToHex, keccak256, parseTransaction, serializeTransaction } from 'viem/utils'
import { z } from 'zod'
import { hasCode, PlacardError } from '../../../shared/errors.ts'
import { toUnits } from '../../../shared/money.ts'
import type { ChainDriver } from '../driver.ts'
import type { RpcParts } from '../rpc.ts'
import { type EvmCall, inspect } from './inspect.ts'
import { locate } from './locate.ts'
import { checkChain, createNodes, quantity } from './nodes.ts'
import { highestPrice, inAsset, readBalance, readCost, simulate } from './simulate.ts'

const lesser = (a: bigint, b: bigint) => (a < b ? a : b)

export function createEvmDriver(parts: RpcParts): ChainDriver {
  const nodes = createNodes(parts)

  return {
    inspect,
    simulate: (payer, checked) =>
      nodes.ask(payer.network, (node) => simulate(node, payer, checked)),

    async prepare({ network, address }, text, { maxFee, taken }) {
      const call = JSON.parse(text) as EvmCall
      const [cost, count] = await nodes.ask(network, (node) =>
        Promise.all([
          readCost(node, address, call),
          node.call(quantity, 'eth_getTransactionCount', address, 'pending'),
        ]),
      )
      let nonce = Number(count)
      while (taken.includes(String(nonce))) nonce++

      const affordable = toUnits(maxFee.amount, network.coin.decimals) / cost.gasLimit
      if (affordable < cost.baseFee + cost.tip) {
        const message = `The fee on ${network.name} has risen past the one shown. Check it and approve again.`
        throw new PlacardError('fee_changed', message)
      }
      return serializeTransaction({
        type: 'eip1559',
        chainId: network.chainId,
        nonce,
        to: call.to,
        data: call.data,
        value: BigInt(call.value),
        gas: cost.gasLimit,
        maxFeePerGas: lesser(highestPrice(cost), affordable),
        maxPriorityFeePerGas: cost.tip,
      })
    },

    async sign(unsigned, privateKey) {
      const transaction = parseTransaction(unsigned as `0x02${string}`)
      const raw = await signTransaction({ privateKey: bytesToHex(privateKey), transaction })
      return { raw, hash: keccak256(raw), slot: String(transaction.nonce ?? 0) }
    },

    async broadcast(network, { raw }) {
      await nodes.ask(network, (node) => node.call(z.string(), 'eth_sendRawTransaction', raw))
    },

    async locate(payer, attempts) {
      const sighting = await nodes.ask(payer.network, (node) => locate(node, payer, attempts))
      if (sighting.seen !== 'superseded') return sighting
      // A node that has pruned its index denies a transaction that it holds, so ask the others.
      for (const node of nodes.all(payer.network).slice(1)) {
        const opinion = await checkChain(node, payer.network)
          .then(() => locate(node, payer, attempts))
          .catch(() => null)
        if (opinion?.seen === 'mined') return opinion
      }
      return sighting
    },

    balances: ({ network, address }) =>
      nodes.ask(network, (node) =>
        Promise.all(
          [...network.tokens, network.coin].map(async (asset) => ({
            asset,
            balance: inAsset((await readBalance(node, address, asset)) ?? 0n, asset),
          })),
        ),
      ),

    checkNodes: (network) =>
      Promise.all(
        nodes.all(network).map(async (node) => {
          try {
            await checkChain(node, network)
            return { host: node.host, problem: null }
          } catch (error) {
            if (!(error instanceof PlacardError) || hasCode(error, 'cancelled')) throw error
            return { host: node.host, problem: error.message }
          }
        }),
      ),
  }
}
