import { z } from 'zod'
import { hasCode, PlacardError } from '../../../shared/errors.ts'
import { inAsset } from '../networks/amounts.ts'
import type { ChainDriver } from '../networks/driver.ts'
import { createNodes } from '../networks/nodes.ts'
import type { RpcParts } from '../networks/rpc.ts'
import type { EvmCall } from './calls.ts'
import type { KnownContract } from './contract.ts'
import { inspect } from './inspect.ts'
import { locate } from './locate.ts'
import { checkChain } from './nodes.ts'
import { prepare, replace } from './prepare.ts'
import { ALREADY_HELD, PRICED_OUT } from './refusals.ts'
import { buildSend, checkedAddress } from './send.ts'
import { describe, sign, verifySigned } from './signing.ts'
import { readBalance, simulate } from './simulate.ts'

export interface EvmParts {
  /** The only contracts, besides USDC, that a payment may call. */
  contracts: KnownContract[]
}

export function createEvmDriver(parts: RpcParts & EvmParts): ChainDriver {
  const nodes = createNodes(parts, checkChain)

  return {
    buildSend,
    inspect: (payer, offer) => inspect(payer, offer, parts.contracts),
    describe: (unsigned, payer) => describe(unsigned, payer, parts.contracts),
    sign,
    verifySigned,
    simulate: (payer, checked) =>
      nodes.ask(payer.network, (node) => simulate(node, payer, checked)),
    prepare: (payer, call, bounds) =>
      nodes.ask(payer.network, (node) => prepare(node, payer, JSON.parse(call) as EvmCall, bounds)),
    replace: (payer, latest, wish) =>
      nodes.ask(payer.network, (node) => replace(node, payer, latest, wish)),

    async broadcast(network, { raw }) {
      try {
        await nodes.ask(network, (node) => node.call(z.string(), 'eth_sendRawTransaction', raw))
      } catch (error) {
        if (!hasCode(error, 'service_rejected')) throw error
        if (ALREADY_HELD.test(error.message)) return
        if (!PRICED_OUT.test(error.message)) throw error
        const message = `${network.name} will not take the transaction at its fee.`
        throw new PlacardError('fee_changed', message, { cause: error })
      }
    },

    async locate(payer, attempts) {
      const sighting = await nodes.ask(payer.network, (node) => locate(node, payer, attempts))
      if (sighting.seen !== 'superseded') return sighting
      // A node that has pruned its index denies a transaction that it holds, so ask them all.
      const mined = await nodes.askAround(payer.network, async (node) => {
        const opinion = await locate(node, payer, attempts)
        return opinion.seen === 'mined' ? opinion : null
      })
      return mined ?? sighting
    },

    async balances({ network, address }) {
      const holder = checkedAddress('address', address)
      return nodes.ask(network, (node) =>
        Promise.all(
          [...network.tokens, network.coin].map(async (asset) => ({
            asset,
            balance: inAsset((await readBalance(node, holder, asset)) ?? 0n, asset),
          })),
        ),
      )
    },

    checkNodes: nodes.check,
  }
}
