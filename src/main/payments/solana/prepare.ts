import { randomBytes } from 'node:crypto'
import { z } from 'zod'
import { PlacardError } from '../../../shared/errors.ts'
import { toUnits } from '../../../shared/money.ts'
import type { Bounds, Payer } from '../networks/driver.ts'
import type { RpcNode } from '../networks/rpc.ts'
import { inContext, nonceValue, readAccounts } from './accounts.ts'
import { addressOf } from './addresses.ts'
import { choosePrice, readPrice } from './fees.ts'
import type { Intent, Plan } from './intent.ts'
import { holdsNonce, type Lifetime, nonceAccountOf } from './slots.ts'
import { assemble, toUnsigned } from './unsigned.ts'

const latestBlockhash = inContext(
  z.object({ blockhash: z.string(), lastValidBlockHeight: z.int() }),
)

async function readBlockhash(node: RpcNode): Promise<Lifetime> {
  const options = { commitment: 'confirmed' }
  const { context, value } = await node.call(latestBlockhash, 'getLatestBlockhash', options)
  const { blockhash, lastValidBlockHeight: lastValidHeight } = value
  return { blockhash, lastValidHeight, since: context.slot }
}

/** Those of `candidates` that the wallet has authority over, each with the value it now holds. */
export async function readNonces(node: RpcNode, authority: string, candidates: string[]) {
  if (candidates.length === 0) return []
  const { slot: since, accounts } = await readAccounts(node, candidates)
  return candidates.flatMap((nonceAccount, index) => {
    const nonce = nonceValue(accounts[index], authority)
    return nonce ? [{ nonceAccount, nonce, since, lamports: accounts[index]?.lamports ?? 0n }] : []
  })
}

export interface Preparation {
  intent: Intent
  plan: Plan
  nonceAccounts: string[]
}

async function readLifetime(node: RpcNode, payer: Payer, what: Preparation, bounds: Bounds) {
  const { intent } = what
  const closing = intent.kind === 'close_nonce' ? intent.account : null
  if (closing && bounds.taken.some((slot) => nonceAccountOf(slot) === closing)) {
    const message = 'Another payment is using this nonce account. Finish or cancel it first.'
    throw new PlacardError('conflict', message)
  }
  if (!bounds.offline) return readBlockhash(node)
  // An account cannot be closed by a transaction that it keeps valid.
  const candidates = what.nonceAccounts.filter((each) => each !== closing)
  const nonces = await readNonces(node, payer.address, candidates)
  const { taken, released = [], spent = [] } = bounds
  const used = [...taken, ...spent.map(({ slot }) => slot)]
  const free = nonces.filter(({ nonce }) => !holdsNonce(used, nonce))
  const chosen = free.find(({ nonce }) => holdsNonce(released, nonce)) ?? free[0]
  if (chosen) return chosen
  // A wallet's first nonce account has no nonce to be signed with, and nor has its last.
  if (intent.kind === 'nonce_account' || closing) return readBlockhash(node)
  throw new PlacardError(
    'conflict',
    nonces.length === 0
      ? `To sign offline on ${payer.network.name}, this wallet needs a nonce account. Set one up first.`
      : 'Each of this wallet’s nonce accounts is held by another payment. Finish or cancel one, or set up another account.',
  )
}

export async function prepare(node: RpcNode, payer: Payer, what: Preparation, bounds: Bounds) {
  const { intent, plan } = what
  const [lifetime, wanted, held] = await Promise.all([
    readLifetime(node, payer, what, bounds),
    readPrice(node, plan),
    intent.kind === 'sol' ? readAccounts(node, [payer.address]) : null,
  ])
  const price = choosePrice(plan, {
    wanted,
    most: toUnits(bounds.maxFee.amount, payer.network.coin.decimals),
    spare: held ? (held.accounts[0]?.lamports ?? 0n) + plan.change.lamports : 0n,
  })
  const reference = intent.memo === undefined ? addressOf(randomBytes(32)) : undefined
  const message = assemble(payer.address, plan, { lifetime, price, reference })
  return toUnsigned(message, lifetime, intent.units)
}
