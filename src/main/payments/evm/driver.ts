import { z } from 'zod'
import { hasCode, PlacardError } from '../../../shared/errors.ts'
import { inAsset } from '../networks/amounts.ts'
import { checkNodes } from '../networks/check.ts'
import type { ChainDriver } from '../networks/driver.ts'
import { createNodes } from '../networks/nodes.ts'
import type { RpcNode, RpcParts } from '../networks/rpc.ts'
import { lookEverywhere } from '../networks/sightings.ts'
import { storedCall } from './calls.ts'
import type { KnownContract } from './contract.ts'
import { inspect } from './inspect.ts'
import { locate } from './locate.ts'
import { evmProtocol } from './nodes.ts'
import { prepare, replace } from './prepare.ts'
import { readGain } from './received.ts'
import { ALREADY_HELD, PRICED_OUT } from './refusals.ts'
import { buildSend, checkedAddress } from './send.ts'
import { describe, sign, slotOf, verifySigned } from './signing.ts'
import { readBalance, simulate } from './simulate.ts'

export interface EvmParts {
  /** The only contracts, besides USDC, that a payment may call. */
  contracts: KnownContract[]
}

export function createEvmDriver(parts: RpcParts & EvmParts): ChainDriver {
  const nodes = createNodes(parts, evmProtocol)

  return {
    buildSend,
    inspect: (payer, offer) => inspect(payer, offer, parts.contracts),
    describe: (unsigned, payer) => describe(unsigned, payer, parts.contracts),
    slotOf,
    sign,
    verifySigned,
    simulate: (payer, checked) =>
      nodes.ask(payer.network, (node) => simulate(node, payer, checked)),
    prepare: (payer, call, bounds) =>
      nodes.ask(payer.network, (node) => prepare(node, payer, storedCall.parse(call), bounds)),
    replace: (payer, latest, wish) =>
      nodes.ask(payer.network, (node) => replace(node, payer, latest, wish)),

    async broadcast(network, { raw }, { toAll } = { toAll: false }) {
      const send = (node: RpcNode) => node.call(z.string(), 'eth_sendRawTransaction', raw)
      try {
        await nodes.askEach(network, send, { isEnough: () => !toAll })
      } catch (error) {
        if (!hasCode(error, 'service_rejected')) throw error
        if (ALREADY_HELD.test(error.message)) return
        if (!PRICED_OUT.test(error.message)) throw error
        const message = `${network.name} will not take the transaction at its fee.`
        throw new PlacardError('fee_changed', message, { cause: error })
      }
    },

    locate: (payer, attempts, last) =>
      lookEverywhere(nodes, payer.network, {
        needs: ['eth_getTransactionReceipt'],
        look: (node) => locate(node, payer, attempts, last),
      }),

    gainIn: ({ network, address }, hash) =>
      nodes.ask(network, (node) => readGain(node, address, hash)),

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

    checkNodes: (network) => checkNodes(nodes, network, parts.clock),
  }
}
