import { z } from 'zod'
import type { Reason } from '../../../shared/contract/payments.ts'
import { hasCode, PlacardError } from '../../../shared/errors.ts'
import { toUnits } from '../../../shared/money.ts'
import type { Asset } from '../../../shared/networks.ts'
import { formatUnits, inAsset, shortOf } from '../networks/amounts.ts'
import type { Checked, Payer, Rehearsal } from '../networks/driver.ts'
import type { RpcNode } from '../networks/rpc.ts'
import { type EvmCall, storedCall } from './calls.ts'
import { feeAt, highestPrice, lesser, likelyFee, lowestPrice, readCost } from './cost.ts'
import { quantity, returned } from './nodes.ts'
import { CALL_FAILED } from './refusals.ts'

const BALANCE_OF = '0x70a08231'
const DECIMALS = '0x313ce567'

/** Null where the node has no contract at the token's address. */
export function readBalance(node: RpcNode, holder: string, { address }: Asset) {
  if (address === null) return node.call(quantity, 'eth_getBalance', holder, 'latest')
  const data = BALANCE_OF + holder.slice(2).padStart(64, '0')
  return node.call(returned, 'eth_call', { to: address, data }, 'latest')
}

export async function simulate(node: RpcNode, payer: Payer, checked: Checked): Promise<Rehearsal> {
  const { network, address } = payer
  const { asset, amount, payee } = checked.transfer
  const call = storedCall.parse(checked.call)
  const isCoin = asset.address === null
  const [held, coins, decimals, paysToken] = await Promise.all([
    readBalance(node, address, asset),
    node.call(quantity, 'eth_getBalance', address, 'latest'),
    asset.address === null ? null : readDecimals(node, asset.address),
    isToken(node, payee),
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

  if (paysToken) {
    const message = `${payee} is a token’s contract, not a wallet. Money sent there is lost.`
    return failing({ code: 'quote_refused', message })
  }
  const units = toUnits(amount.amount, asset.decimals)
  if (held < units) {
    const hint = await otherHolding(node, payer, asset)
    return failing(
      shortOf(network, { asset, has: held, needs: units, purpose: 'for this payment', hint }),
    )
  }
  // A call to an address with no code succeeds, and keeps the coins.
  if (isCoin && call.data !== '0x' && !(await isContract(node, payee))) {
    const message = `The RPC at ${node.host} has no contract at ${payee}. Money sent there would be lost.`
    return failing({ code: 'simulation_failed', message })
  }
  const failure = await tryCall(node, address, call, isCoin)
  if (failure) return failing({ code: 'simulation_failed', message: failure })

  const cost = await readCost(node, payer, call)
  const spare = isCoin ? coins - units : coins
  const roomy = feeAt(cost, highestPrice(cost))
  // A send of the whole balance leaves a fixed sum for the fee, which will do while it covers it.
  const maxFee = isCoin && spare >= feeAt(cost, lowestPrice(cost)) ? lesser(roomy, spare) : roomy
  const outcome = {
    balanceAfter: inAsset(held - units - (isCoin ? lesser(likelyFee(cost), spare) : 0n), asset),
    fee: inAsset(likelyFee(cost), network.coin),
    maxFee: inAsset(maxFee, network.coin),
  }
  const purpose = isCoin ? 'for this payment and its fee' : 'for the fee'
  const needs = coins - spare + maxFee
  const problem =
    spare < maxFee ? shortOf(network, { asset: network.coin, has: coins, needs, purpose }) : null
  return { figures: { ...balances, outcome }, problem }
}

/** Why the call would fail, if it would. */
async function tryCall(
  node: RpcNode,
  from: string,
  call: EvmCall,
  isCoin: boolean,
): Promise<string | null> {
  try {
    const answer = await node.call(z.string(), 'eth_call', { from, ...call }, 'latest')
    const succeeded = isCoin || /^0x0*1$/.test(answer)
    return succeeded ? null : 'In simulation, the token did not make the transfer.'
  } catch (error) {
    if (!hasCode(error, 'service_rejected') || !CALL_FAILED.test(error.message)) throw error
    return `The transfer fails in simulation. ${error.message}`
  }
}

/** Issued and bridged USDC look the same in most wallets, and one does not pay for the other. */
async function otherHolding(node: RpcNode, { network, address }: Payer, wanted: Asset) {
  const other = network.tokens.find(
    (token) => token.currency === wanted.currency && token.address !== wanted.address,
  )
  const held = other && (await readBalance(node, address, other))
  if (!other || !held) return ''
  return `It holds ${formatUnits(held, other)} as “${other.name}”, a different token from the “${wanted.name}” that this pays in. `
}

async function isContract(node: RpcNode, address: string): Promise<boolean> {
  return (await node.call(z.string(), 'eth_getCode', address, 'latest')) !== '0x'
}

async function isToken(node: RpcNode, address: string): Promise<boolean> {
  return (await isContract(node, address)) && (await readDecimals(node, address)) !== null
}

/** `decimals()` is optional in ERC-20, and other contracts refuse it or answer something else. */
async function readDecimals(node: RpcNode, to: string): Promise<bigint | null> {
  try {
    const answer = await node.call(z.string(), 'eth_call', { to, data: DECIMALS }, 'latest')
    return returned.safeParse(answer).data ?? null
  } catch (error) {
    if (hasCode(error, 'service_rejected') && CALL_FAILED.test(error.message)) return null
    throw error
  }
}
