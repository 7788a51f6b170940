import { z } from 'zod'
import type { Reason } from '../../../shared/contract/payments.ts'
import { formatUnits, inAsset, shortOf } from '../networks/amounts.ts'
import type { Payer, Rehearsal } from '../networks/driver.ts'
import type { RpcNode } from '../networks/rpc.ts'
import { chainAccount, inContext, readAccounts, readRent, tokenBalance } from './accounts.ts'
import { usdcAccountOf, usdcOf } from './addresses.ts'
import { type Holdings, payeeProblem, surprise } from './effects.ts'
import { choosePrice, feeAt, priceWithin, readPrice } from './fees.ts'
import type { Intent, Plan } from './intent.ts'
import { SYSTEM_PROGRAM } from './program.ts'
import { assemble } from './unsigned.ts'
import { encode } from './wire.ts'

export interface Trial {
  intent: Intent
  plan: Plan
  /** The most that the operator will pay as a fee. The priority fee gives way to it. */
  ceiling: bigint
}

const simulated = inContext(
  z.object({
    err: z.unknown().optional(),
    logs: z.array(z.string()).nullish(),
    accounts: z.array(chainAccount).nullish(),
  }),
)

/** Balances are read and then simulated, and another payment can land in between. */
const MOST_TRIES = 3

/** The priority fee may rise this much between the sheet and the signature. */
const HEADROOM = 2n

async function readBefore(node: RpcNode, { network, address }: Payer, { intent, plan }: Trial) {
  const watched = [
    address,
    usdcAccountOf(network, address),
    ...(plan.payeeAccount ? [plan.payeeAccount] : []),
  ]
  const uses = plan.instructions.flatMap(({ accounts }) => accounts)
  const created = uses.filter(({ createdWithBytes }) => createdWithBytes !== undefined)
  const to = 'to' in intent ? intent.to : null
  const addresses = [...watched, ...created.map((each) => each.address), ...(to ? [to] : [])]
  const [{ accounts }, wanted, walletRent] = await Promise.all([
    readAccounts(node, addresses),
    readPrice(node, plan),
    readRent(node, 0),
  ])
  const at = (key: string | null) => (key ? accounts[addresses.indexOf(key)] : undefined)

  let rent = 0n
  for (const { address: key, createdWithBytes = 0 } of created) {
    if (at(key)?.data.length) continue
    const owed = (await readRent(node, createdWithBytes)) - (at(key)?.lamports ?? 0n)
    if (owed > 0n) rent += owed
  }
  const before: Holdings = { wallet: accounts[0], usdc: accounts[1], payee: at(plan.payeeAccount) }
  return { watched, before, to, recipient: at(to), wanted, walletRent, rent }
}

/** The holdings after the transaction, or why it fails. */
async function run(
  node: RpcNode,
  { address }: Payer,
  plan: Plan,
  price: bigint,
  watched: string[],
) {
  const lifetime = { blockhash: SYSTEM_PROGRAM, lastValidHeight: 0, since: 0 }
  const transaction = encode(assemble(address, plan, { lifetime, price }))
  const { value } = await node.call(simulated, 'simulateTransaction', transaction, {
    encoding: 'base64',
    commitment: 'confirmed',
    sigVerify: false,
    replaceRecentBlockhash: true,
    accounts: { encoding: 'base64', addresses: watched },
  })
  if (value.err) {
    const said = value.logs?.findLast((line) => /^Program log: .*error/i.test(line))
    const cause = said?.replace('Program log: ', '') ?? JSON.stringify(value.err)
    return { failure: `The transaction fails in simulation: ${cause.slice(0, 200)}` }
  }
  if (value.accounts?.length !== watched.length) {
    return {
      failure: `The RPC at ${node.host} did not say what the transaction does. Use another.`,
    }
  }
  const [wallet, usdc, payee] = value.accounts
  return { after: { wallet, usdc, payee } }
}

export async function simulate(
  node: RpcNode,
  payer: Payer,
  trial: Trial,
  tries = 1,
): Promise<Rehearsal> {
  const { network } = payer
  const { coin } = network
  const { intent, plan, ceiling } = trial
  const { change, computeUnits, transfer } = plan
  const { watched, before, to, recipient, wanted, walletRent, rent } = await readBefore(
    node,
    payer,
    trial,
  )
  const lamports = before.wallet?.lamports ?? 0n
  const inSol = transfer.asset.address === null
  const held = inSol ? lamports : tokenBalance(before.usdc)

  const balances = {
    balanceBefore: inAsset(held, transfer.asset),
    coinBalance: inAsset(lamports, coin),
  }
  const failing = (problem: Reason) => ({ figures: { ...balances, outcome: null }, problem })

  const lost = to && payeeProblem(to, recipient)
  if (lost) return failing({ code: 'quote_refused', message: lost })
  if (!inSol && held + change.usdc < 0n) {
    const usdc = { asset: usdcOf(network), has: held, needs: -change.usdc }
    return failing(shortOf(network, { ...usdc, purpose: 'for this payment' }))
  }
  if (intent.kind === 'sol' && (recipient?.lamports ?? 0n) - change.lamports < walletRent) {
    const message = `A new Solana wallet must be sent at least ${formatUnits(walletRent, coin)}.`
    return failing({ code: 'simulation_failed', message })
  }

  const spare = lamports + change.lamports - rent
  const most = feeAt(priceWithin(HEADROOM * wanted, computeUnits, ceiling), computeUnits)
  const price = choosePrice(plan, { wanted, most, spare: intent.kind === 'sol' ? spare : 0n })
  const fee = feeAt(price, computeUnits)
  const empties = intent.kind === 'sol' && spare === fee
  const maxFee = empties ? fee : most
  const outcome = {
    balanceAfter: inAsset(inSol ? spare - fee : held + change.usdc, transfer.asset),
    fee: inAsset(fee, coin),
    maxFee: inAsset(maxFee, coin),
    ...(rent > 0n && {
      extraCost: { label: 'Rent for new accounts', amount: inAsset(rent, coin) },
    }),
  }
  const figures = { ...balances, outcome }
  if (!empties && spare - maxFee < walletRent) {
    const purpose = `for ${inSol ? 'this payment, ' : ''}the fee${rent > 0n ? ', the rent of new accounts' : ''} and the least that a wallet may hold`
    const needs = lamports - spare + maxFee + walletRent
    const problem = shortOf(network, { asset: coin, has: lamports, needs, purpose })
    return inSol && spare < fee ? failing(problem) : { figures, problem }
  }

  const { failure, after } = await run(node, payer, plan, price, watched)
  if (!after) return failing({ code: 'simulation_failed', message: failure })
  const difference = surprise(network, plan, { before, after, costs: fee + rent })
  if (!difference) return { figures, problem: null }
  if (tries < MOST_TRIES) return simulate(node, payer, trial, tries + 1)
  return failing({
    code: 'simulation_failed',
    message: `In simulation, ${difference}. Do not pay it.`,
  })
}
