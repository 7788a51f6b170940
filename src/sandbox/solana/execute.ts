import { NONCE_ACCOUNT_LENGTH, NonceAccount, SystemProgram } from '@solana/web3.js'
import type { PublicKey, TransactionInstruction } from '@solana/web3.js'
import { readBudget } from './budget.ts'
import type { Account, Engine, Failure, Step } from './engine.ts'
import type { TransactionError } from './errors.ts'
import type { Decoded } from './transaction.ts'

const ADVANCE_NONCE = Buffer.of(4, 0, 0, 0)

export interface Outcome {
  err: TransactionError | null
  logs: string[]
  units: number
  /** Null if it could not be put in a block at all. One that fails there still pays. */
  fee: bigint | null
  /** The accounts, in the order of the transaction's keys. */
  before: (Account | null)[]
  after: (Account | null)[]
}

export const turnedAway = (err: TransactionError): Outcome => ({
  err,
  logs: [],
  units: 0,
  fee: null,
  before: [],
  after: [],
})

/** The first instruction, if it advances a nonce whose present value the transaction carries. */
export function nonceAdvance(engine: Engine, { instructions: [first], wire }: Decoded) {
  if (!first?.programId.equals(SystemProgram.programId)) return undefined
  const account = first.keys[0] && engine.read(first.keys[0].pubkey)
  if (!first.data.equals(ADVANCE_NONCE) || account?.data.length !== NONCE_ACCOUNT_LENGTH) {
    return undefined
  }
  const { nonce, authorizedPubkey } = NonceAccount.fromAccountData(account.data)
  const authorised = first.keys.some((key) => key.isSigner && key.pubkey.equals(authorizedPubkey))
  return authorised && nonce === wire.message.recentBlockhash ? first : undefined
}

function feeProblem(engine: Engine, payer: PublicKey, fee: bigint): TransactionError | undefined {
  const account = engine.read(payer)
  if (!account) return 'AccountNotFound'
  if (!account.owner.equals(SystemProgram.programId)) return 'InvalidAccountForFee'
  const left = account.lamports - fee
  if (left < 0n) return 'InsufficientFundsForFee'
  const rent = engine.rent(account.data.length)
  const fallsShort = left > 0n && left < rent && account.lamports >= rent
  return fallsShort ? { InsufficientFundsForRent: { account_index: 0 } } : undefined
}

function placed(failure: Failure, index: number, keys: PublicKey[]): TransactionError {
  if ('transaction' in failure) return failure.transaction
  if ('instruction' in failure) return { InstructionError: [index, failure.instruction] }
  const account_index = keys.findIndex((key) => key.equals(failure.shortOfRent))
  return { InsufficientFundsForRent: { account_index } }
}

interface Execution {
  engine: Engine
  /** Runs an instruction, in the runtime or in a model of its program. */
  run: (instruction: TransactionInstruction) => Step
  transaction: Decoded
  /** False for a simulation. */
  keep: boolean
}

/** Runs instructions in turn, so that modelled and real ones can mix, and undoes all on failure. */
export function execute({ engine, run, transaction, keep }: Execution): Outcome {
  const { wire, keys, payer, instructions } = transaction
  const { fee, unitLimit, error } = readBudget(wire.message)
  const problem = error ?? feeProblem(engine, payer, fee)
  if (problem) return turnedAway(problem)

  const advance = nonceAdvance(engine, transaction)
  const before = keys.map(engine.read)
  const charge = () => engine.setLamports(payer, engine.lamports(payer) - fee)
  const undo = () =>
    keys.forEach((key, index) => {
      const account = before[index] ?? null
      if (wire.message.isAccountWritable(index) && !account?.executable) engine.write(key, account)
    })

  const logs: string[] = []
  let units = 0
  let err: TransactionError | null = null
  charge()
  for (const [index, instruction] of instructions.entries()) {
    const step = run(instruction)
    logs.push(...step.logs)
    units += step.units
    if (step.failure) err = placed(step.failure, index, keys)
    else if (units > unitLimit) err = { InstructionError: [index, 'ComputationalBudgetExceeded'] }
    if (err) break
  }
  if (err) {
    undo()
    charge()
    if (advance) run(advance)
  }
  const after = keys.map(engine.read)
  if (!keep) undo()
  return { err, logs, units: Math.min(units, unitLimit), fee, before, after }
}
