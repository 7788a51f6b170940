import { ComputeBudgetProgram, SystemProgram, type VersionedMessage } from '@solana/web3.js'
import type { TransactionError } from './errors.ts'

const LAMPORTS_PER_SIGNATURE = 5000n
const MICRO = 1_000_000n
const UNITS = { builtin: 3000, program: 200_000, most: 1_400_000 }
const SET_LIMIT = 2
const SET_PRICE = 3
/** The length of each compute-budget instruction's data, by its first byte. */
const LENGTHS = [undefined, 5, 5, 9, 5]

export interface Budget {
  unitLimit: number
  fee: bigint
  error?: TransactionError
}

/** The priority fee is charged on the units asked for, not on those used. */
export function readBudget(message: VersionedMessage): Budget {
  const settings = new Map<number, Buffer>()
  let defaultLimit = 0
  let error: TransactionError | undefined
  for (const [index, { programIdIndex, data }] of message.compiledInstructions.entries()) {
    const program = message.staticAccountKeys[programIdIndex]
    const isBudget = program?.equals(ComputeBudgetProgram.programId)
    const isBuiltin = isBudget || program?.equals(SystemProgram.programId)
    defaultLimit += isBuiltin ? UNITS.builtin : UNITS.program
    if (!isBudget) continue
    const [kind = 0] = data
    if (data.length < (LENGTHS[kind] ?? Infinity)) {
      error ??= { InstructionError: [index, 'InvalidInstructionData'] }
    } else if (settings.has(kind)) error ??= { DuplicateInstruction: index }
    else settings.set(kind, Buffer.from(data))
  }
  const unitLimit = Math.min(settings.get(SET_LIMIT)?.readUInt32LE(1) ?? defaultLimit, UNITS.most)
  const price = settings.get(SET_PRICE)?.readBigUInt64LE(1) ?? 0n
  const priority = (price * BigInt(unitLimit) + MICRO - 1n) / MICRO
  const fee = BigInt(message.header.numRequiredSignatures) * LAMPORTS_PER_SIGNATURE + priority
  return { unitLimit, fee, error }
}
