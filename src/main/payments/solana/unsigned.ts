import { ed25519 } from '@noble/curves/ed25519'
import { base58 } from '@scure/base'
import type { Message } from '@solana/web3.js'
import { z } from 'zod'
import { PlacardError } from '../../../shared/errors.ts'
import { inAsset } from '../networks/amounts.ts'
import type { Described, Payer, ProgramIds, Signed } from '../networks/driver.ts'
import { addressOf, bytesOf } from './addresses.ts'
import { feeAt } from './fees.ts'
import { advanceNonce, computeBudget } from './instructions.ts'
import { type Plan, planOf } from './intent.ts'
import { offlineProblem, unstatedIn } from './offline-rules.ts'
import { COMPUTE_BUDGET_PROGRAM, type Program } from './program.ts'
import { recognise } from './recognise.ts'
import { BLOCKHASH_BLOCKS, type Lifetime, lifetimeOf, slotOf } from './slots.ts'
import { compile, decode, encode } from './wire.ts'

/** A transaction ready to sign, with the two things about it that its bytes do not hold. */
const envelope = z.object({
  transaction: z.string(),
  slot: z.string().regex(/^(nonce|blockhash):\w+:\w+:\d+$/),
  /** The amount, read only for an incoming call that names none. */
  units: z.string().regex(/^\d{1,19}$/),
})

export interface Assembly {
  lifetime: Lifetime
  price: bigint
  reference?: string | undefined
}

export function assemble(
  payer: string,
  plan: Plan,
  { lifetime, price, reference }: Assembly,
): Message {
  const paid = [...computeBudget(plan.computeUnits, price, reference), ...plan.instructions]
  return 'nonce' in lifetime
    ? compile(payer, [advanceNonce(lifetime.nonceAccount, payer), ...paid], lifetime.nonce)
    : compile(payer, paid, lifetime.blockhash)
}

export function toUnsigned(message: Message, lifetime: Lifetime, units: string): string {
  return JSON.stringify({ transaction: encode(message), slot: slotOf(lifetime), units })
}

const refusal = (message: string) => new PlacardError('quote_refused', message)

function open(unsigned: string) {
  let json: unknown
  try {
    json = JSON.parse(unsigned)
  } catch {}
  const { data } = envelope.safeParse(json)
  if (!data) throw refusal('That is not a Solana transaction that Placard prepared.')
  const decoded = decode(data.transaction)
  if ('problem' in decoded) throw refusal(decoded.problem)
  return { ...data, ...decoded }
}

const RENT_NOTE = { label: 'Rent', value: 'Under 0.005 SOL more, if it has to open accounts' }

export const slotOfUnsigned = (unsigned: string) => open(unsigned).slot

const isSame = (a: Message, b: Message) => a.serialize().equals(b.serialize())

/** Guesses what the bytes mean, builds that afresh, and accepts only the very same bytes. */
export function describe(
  unsigned: string,
  { network }: Payer,
  programs: Program[],
  trusted: ProgramIds = [],
): Described {
  const { message, instructions, signers, slot, units } = open(unsigned)
  const payer = { network, address: signers[0] ?? '' }
  const lifetime = lifetimeOf(slot)
  const [limit, priced, ...rest] = instructions.slice('nonce' in lifetime ? 1 : 0)

  function rebuild() {
    const intent = recognise(rest, programs, units)
    if (!intent || priced?.program !== COMPUTE_BUDGET_PROGRAM) return null
    const plan = planOf(payer, intent, programs)
    const price = priced.data.readBigUInt64LE(1)
    const reference = limit?.accounts[0]?.address
    const ours = assemble(payer.address, plan, { lifetime, price, reference })
    return isSame(ours, message) ? { intent, plan, price } : null
  }
  let found: ReturnType<typeof rebuild> = null
  try {
    found = rebuild()
  } catch {
    // Bytes too short to read, or an address that is none: either way, not ours.
  }
  if (!found) {
    throw refusal(`It is not a payment that Placard makes on ${network.name}, or it was altered.`)
  }

  const { intent, plan, price } = found
  const problem = offlineProblem(payer, intent, { programs, trusted })
  if (problem) throw refusal(problem)
  const mayPayRent = intent.kind === 'usdc' || intent.kind === 'program'
  const life =
    'nonce' in lifetime
      ? `Until the nonce account ${lifetime.nonceAccount} is next used`
      : `For ${BLOCKHASH_BLOCKS} blocks from its export, which is under a minute`
  return {
    network: network.id,
    payer: payer.address,
    transfer: plan.transfer,
    maxFee: inAsset(feeAt(price, plan.computeUnits), network.coin),
    notes: [...plan.notes, ...(mayPayRent ? [RENT_NOTE] : []), { label: 'Valid', value: life }],
    unstated: unstatedIn(intent, programs),
    slot,
  }
}

function signedWith(message: Message, signature: Uint8Array, slot: string): Signed {
  return { raw: encode(message, signature), hash: base58.encode(signature), slot }
}

export function sign(unsigned: string, seed: Uint8Array): Signed {
  const { message, signers, slot } = open(unsigned)
  if (signers.join() !== addressOf(ed25519.getPublicKey(seed))) {
    throw refusal(`It must be signed by ${signers.join(' and ')}, which is another wallet.`)
  }
  return signedWith(message, ed25519.sign(message.serialize(), seed), slot)
}

export function verifySigned(unsigned: string, raw: string, { address }: Payer): Signed {
  const { message, slot } = open(unsigned)
  const signed = decode(raw)
  if ('problem' in signed) throw refusal(signed.problem)
  if (!isSame(signed.message, message)) {
    throw refusal('The signed transaction is not the one that was requested.')
  }
  const [signature] = signed.signatures
  // Solana checks as RFC 8032 does, which is stricter than the library's default.
  const strictly = { zip215: false }
  if (!signature || !ed25519.verify(signature, message.serialize(), bytesOf(address), strictly)) {
    throw refusal(`It does not carry the signature of ${address}.`)
  }
  return signedWith(message, signature, slot)
}
