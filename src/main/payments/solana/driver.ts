import { NONCE_ACCOUNT_LENGTH } from '@solana/web3.js'
import { z } from 'zod'
import { requireAddress } from '../../../shared/address.ts'
import { hasCode } from '../../../shared/errors.ts'
import { toUnits } from '../../../shared/money.ts'
import type { Network } from '../../../shared/networks.ts'
import { inAsset } from '../networks/amounts.ts'
import { checkNodes } from '../networks/check.ts'
import type { ChainDriver, Payer } from '../networks/driver.ts'
import { createNodes } from '../networks/nodes.ts'
import type { RpcNode, RpcParts } from '../networks/rpc.ts'
import { lookEverywhere } from '../networks/sightings.ts'
import { readAccounts, readRent, tokenBalance } from './accounts.ts'
import { derivationsOf, seededAddress, usdcAccountOf, usdcOf } from './addresses.ts'
import { measureSlotMs, solanaProtocol } from './cluster.ts'
import { buildSend, inspect } from './inspect.ts'
import { planOf, storedIntent } from './intent.ts'
import { locate } from './locate.ts'
import { prepare, readNonces } from './prepare.ts'
import type { Program } from './program.ts'
import { simulate } from './simulate.ts'
import { sameSlot } from './slots.ts'
import { describe, sign, slotOfUnsigned, verifySigned } from './unsigned.ts'

export interface SolanaParts {
  /** The only programs, besides Solana's own, that a payment may call. */
  programs: Program[]
  /** In SOL. */
  feeCeiling: (network: Network) => string
  nonceAccounts: (owner: Payer) => string[]
}

export type SolanaDriver = ReturnType<typeof createSolanaDriver>

const ALREADY_LANDED = /already (been )?processed/i

export function createSolanaDriver(parts: RpcParts & SolanaParts) {
  const { programs, feeCeiling, nonceAccounts } = parts
  const nodes = createNodes(parts, solanaProtocol)

  function read(payer: Payer, call: string) {
    const intent = storedIntent.parse(call)
    return { intent, plan: planOf(payer, intent, programs) }
  }

  const driver: ChainDriver = {
    buildSend,
    inspect: (payer, offer) => inspect(payer, offer, programs),
    describe: (unsigned, claimed, trusted) => describe(unsigned, claimed, programs, trusted),
    sign: async (unsigned, seed) => sign(unsigned, seed),
    verifySigned,
    sameSlot,
    slotOf: slotOfUnsigned,
    checkNodes: (network) => checkNodes(nodes, network, parts.clock),

    simulate(payer, { call }) {
      const { network } = payer
      const trial = { ...read(payer, call), ceiling: inLamports(feeCeiling(network), network) }
      return nodes.ask(network, (node) => simulate(node, payer, trial))
    },

    prepare(payer, call, bounds) {
      const what = { ...read(payer, call), nonceAccounts: nonceAccounts(payer) }
      return nodes.ask(payer.network, (node) => prepare(node, payer, what, bounds))
    },

    async broadcast(network, { raw }, { toAll } = { toAll: false }) {
      const options = { encoding: 'base64', preflightCommitment: 'confirmed' }
      const send = (node: RpcNode) => node.call(z.string(), 'sendTransaction', raw, options)
      try {
        await nodes.askEach(network, send, { isEnough: () => !toAll })
      } catch (error) {
        if (!hasCode(error, 'service_rejected') || !ALREADY_LANDED.test(error.message)) throw error
      }
    },

    async locate(payer, attempts, last) {
      // Solana has no replacements, so a payment is signed once.
      const attempt = attempts.at(-1)
      if (!attempt) return { seen: 'nowhere' }
      return lookEverywhere(nodes, payer.network, {
        needs: last ? ['getTransaction'] : [],
        look: (node) => locate(node, payer, attempt, last),
      })
    },

    async balances({ network, address }) {
      const wallet = requireAddress('solana', address)
      const [usdc, sol] = await accountsAt(network, [usdcAccountOf(network, wallet), wallet])
      return [
        { asset: usdcOf(network), balance: inAsset(tokenBalance(usdc), usdcOf(network)) },
        { asset: network.coin, balance: inAsset(sol?.lamports ?? 0n, network.coin) },
      ]
    },
  }

  const accountsAt = (network: Network, addresses: string[]) =>
    nodes.ask(network, async (node) => (await readAccounts(node, addresses)).accounts)

  return {
    ...driver,
    derivationsOf,
    seededAddress,
    accountsAt,
    /** For a service that reads its own program's history. */
    ask: <Result>(network: Network, work: (node: RpcNode) => Promise<Result>) =>
      nodes.ask(network, work),
    /** A wallet's nonce accounts as they stand, what another would cost, and the slot time. */
    nonces: (owner: Payer) =>
      nodes.ask(owner.network, async (node) => ({
        held: await readNonces(node, owner.address, nonceAccounts(owner)),
        rent: inAsset(await readRent(node, NONCE_ACCOUNT_LENGTH), owner.network.coin),
        slotMs: await measureSlotMs(node),
      })),
  }
}

/** A ceiling may be written with more places than SOL has. */
function inLamports(amount: string, { coin }: Network): bigint {
  return toUnits(amount) / (toUnits('1') / toUnits('1', coin.decimals))
}
