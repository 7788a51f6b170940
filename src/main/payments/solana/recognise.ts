import { addressOf } from './addresses.ts'
import type { Instruction } from './instructions.ts'
import { findCall, type Intent } from './intent.ts'
import { MEMO_PROGRAM, type Program, SYSTEM_PROGRAM, TOKEN_PROGRAM } from './program.ts'

const DISCRIMINATOR_BYTES = 8
const WITHDRAW_FROM_NONCE = 5

/** Where a seed starts in `CreateAccountWithSeed`: after its tag, base and length. */
const SEED_AT = 4 + 32 + 8

/**
 * The intent that these instructions would have come from. It is only a guess, to be rebuilt and
 * compared; on data that is too short it throws.
 */
export function recognise(
  all: Instruction[],
  programs: Program[],
  claimedUnits: string,
): Intent | null {
  const last = all.at(-1)
  const memo = last?.program === MEMO_PROGRAM ? last.data.toString() : undefined
  const [first, second] = memo === undefined ? all : all.slice(0, -1)
  const u64At = ({ data }: Instruction, at: number) => String(data.readBigUInt64LE(at))
  if (!first) return null

  if (!second && first.data.readUInt32LE(0) === WITHDRAW_FROM_NONCE) {
    const account = first.accounts[0]?.address
    return account ? { kind: 'close_nonce', account, units: u64At(first, 4), memo } : null
  }
  if (!second) {
    const to = first.accounts[1]?.address
    return to ? { kind: 'sol', to, units: u64At(first, 4), memo } : null
  }
  if (second.program === SYSTEM_PROGRAM) {
    const end = SEED_AT + first.data.readUInt32LE(SEED_AT - 8)
    const seed = first.data.toString('utf8', SEED_AT, end)
    const authority = addressOf(second.data.subarray(4))
    return { kind: 'nonce_account', authority, seed, units: u64At(first, end), memo }
  }
  if (second.program === TOKEN_PROGRAM) {
    const to = first.accounts[2]?.address
    return to ? { kind: 'usdc', to, units: u64At(second, 1), memo } : null
  }

  const discriminator = second.data.toString('hex', 0, DISCRIMINATOR_BYTES)
  const call = findCall(programs, discriminator)?.call
  if (!call) return null
  return {
    kind: 'program',
    address: second.program,
    discriminator,
    given: call.givenAt === undefined ? undefined : second.accounts[call.givenAt]?.address,
    units: call.carriesAmount ? u64At(second, DISCRIMINATOR_BYTES) : claimedUnits,
    memo,
  }
}
