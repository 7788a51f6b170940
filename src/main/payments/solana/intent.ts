import { z } from 'zod'
import type { Fact } from '../../../shared/contract/payments.ts'
import { stored } from '../../store/stored.ts'
import { inAsset } from '../networks/amounts.ts'
import type { Checked, Payer } from '../networks/driver.ts'
import { derivationsOf, seededAddress, usdcAccountOf, usdcOf } from './addresses.ts'
import {
  createNonceAccount,
  type Instruction,
  memo,
  openUsdcAccount,
  transferSol,
  transferUsdc,
  u64,
  withdrawFromNonce,
} from './instructions.ts'
import type { Program } from './program.ts'

const every = z.object({ units: z.string(), memo: z.string().optional() })

const intents = z.discriminatedUnion('kind', [
  every.extend({ kind: z.enum(['sol', 'usdc']), to: z.string() }),
  every.extend({ kind: z.literal('nonce_account'), authority: z.string(), seed: z.string() }),
  every.extend({ kind: z.literal('close_nonce'), account: z.string() }),
  every.extend({
    kind: z.literal('program'),
    address: z.string(),
    discriminator: z.string(),
    given: z.string().optional(),
  }),
])

/** All that a payment means to do. Its instructions are always rebuilt from this, never copied. */
export type Intent = z.output<typeof intents>

export const storedIntent = stored('call', intents)

export interface Plan {
  instructions: Instruction[]
  transfer: Checked['transfer']
  notes: Fact[]
  /** How the wallet's own balances change, apart from fee and rent. */
  change: { lamports: bigint; usdc: bigint }
  /** The token account that must gain what the wallet loses. */
  payeeAccount: string | null
  /** An ample limit. What is not used still costs its priority fee, a fraction of a cent. */
  computeUnits: number
}

export function findCall(programs: Program[], discriminator: string) {
  return programs
    .flatMap((program) => program.calls.map((call) => ({ program, call })))
    .find(({ call }) => call.discriminator === discriminator)
}

export function planOf(payer: Payer, intent: Intent, programs: Program[]): Plan {
  const plan = movementOf(payer, intent, programs)
  if (intent.memo === undefined) return plan
  return {
    ...plan,
    instructions: [...plan.instructions, memo(intent.memo)],
    notes: [...plan.notes, { label: 'Memo', value: intent.memo.replace(/[\p{Cc}\p{Cf}]/gu, ' ') }],
  }
}

function movementOf(payer: Payer, intent: Intent, programs: Program[]): Plan {
  const { network, address } = payer
  const units = BigInt(intent.units)
  const asset = intent.kind === 'usdc' || intent.kind === 'program' ? usdcOf(network) : network.coin
  const paying = (payee: string, direction?: 'in' | 'own') => ({
    payee,
    ...(direction && { direction }),
    asset,
    amount: inAsset(units, asset),
  })
  const inSol = { change: { lamports: -units, usdc: 0n }, payeeAccount: null, computeUnits: 50_000 }

  switch (intent.kind) {
    case 'sol':
      return {
        ...inSol,
        instructions: [transferSol(address, intent.to, units)],
        transfer: paying(intent.to),
        notes: [],
      }
    case 'nonce_account':
      return {
        ...inSol,
        instructions: createNonceAccount(address, { ...intent, lamports: units }),
        // Whoever has the authority can take the rent out again, so they are who is paid.
        transfer: paying(intent.authority, intent.authority === address ? 'own' : undefined),
        notes: [{ label: 'Nonce account', value: seededAddress(address, intent.seed) }],
      }
    case 'close_nonce':
      return {
        ...inSol,
        change: { lamports: units, usdc: 0n },
        instructions: [withdrawFromNonce(intent.account, address, units)],
        transfer: paying(address, 'in'),
        notes: [{ label: 'Nonce account', value: intent.account }],
      }
    case 'usdc':
      return {
        instructions: [openUsdcAccount(payer, intent.to), transferUsdc(payer, intent.to, units)],
        transfer: paying(intent.to),
        notes: [],
        change: { lamports: 0n, usdc: -units },
        payeeAccount: usdcAccountOf(network, intent.to),
        computeUnits: 120_000,
      }
    case 'program': {
      const known = findCall(programs, intent.discriminator)
      if (!known) throw new Error(`No program has the call ${intent.discriminator}.`)
      const { program, call } = known
      const standing =
        intent.address === program.address
          ? program.name
          : `not the published id of ${program.name}`
      const layout = call.layout(derivationsOf(payer, intent.address), intent.given ?? '')
      const out = call.direction === 'out'
      const data = Buffer.concat([
        Buffer.from(call.discriminator, 'hex'),
        ...(call.carriesAmount ? [u64(units)] : []),
      ])
      return {
        instructions: [
          openUsdcAccount(payer, out ? layout.counterparty : address),
          { name: call.name, program: intent.address, accounts: layout.accounts, data },
        ],
        transfer: out ? paying(layout.counterparty) : paying(address, 'in'),
        notes: [
          { label: 'Program', value: `${intent.address} (${standing})` },
          ...(out ? [] : [{ label: 'From', value: layout.counterparty }]),
        ],
        change: { lamports: 0n, usdc: out ? -units : units },
        payeeAccount: out ? layout.counterpartyAccount : null,
        computeUnits: 200_000,
      }
    }
  }
}
