import { SystemProgram, SYSVAR_RENT_PUBKEY } from '@solana/web3.js'
import type { PublicKey, TransactionInstruction } from '@solana/web3.js'
import type { Engine, Failure, Step } from '../engine.ts'
import { describe } from '../errors.ts'
import { keyAt, readHolding, TOKEN_PROGRAM, transfer } from '../token.ts'
import type { EscrowBooks } from './books.ts'
import { BUILDER, CLAIM, DEPOSIT, ESCROW, SETTLE, WITHDRAW } from './layout.ts'
import { ROUTER } from './settlement.ts'

/** An estimate of what the program's own code uses, apart from the programs that it calls. */
const OWN_UNITS = 15_000

/** Anchor's numbers, then the program's own from 6000. */
const CODES = {
  InstructionFallbackNotFound: 101,
  InstructionDidNotDeserialize: 102,
  ConstraintMut: 2000,
  ConstraintRaw: 2003,
  ConstraintSeeds: 2006,
  AccountNotEnoughKeys: 3005,
  InvalidProgramId: 3008,
  AccountNotSigner: 3010,
  AccountNotInitialized: 3012,
  AccountSysvarMismatch: 3015,
  InsufficientFunds: 6001,
  InvalidVault: 6002,
  Unauthorized: 6003,
  NothingToClaim: 6004,
  InvalidMint: 6005,
}

class Abort extends Error {
  readonly failure: Failure

  constructor(failure: Failure) {
    super('The instruction failed.')
    this.failure = failure
  }
}

type Call = ReturnType<typeof createCall>

/** Hands out an instruction's accounts in order, and keeps its log. */
function createCall(engine: Engine, { keys, data }: TransactionInstruction, step: Step) {
  const waiting = [...keys]

  function fail(name: keyof typeof CODES): never {
    const code = CODES[name]
    step.logs.push(`Program log: AnchorError occurred. Error Code: ${name}. Error Number: ${code}.`)
    throw new Abort({ instruction: { Custom: code } })
  }

  function next(role?: 'signer' | 'writable'): PublicKey {
    const key = waiting.shift() ?? fail('AccountNotEnoughKeys')
    if (role === 'signer' && !key.isSigner) fail('AccountNotSigner')
    if (role && !key.isWritable) fail('ConstraintMut')
    return key.pubkey
  }

  return {
    engine,
    data,
    fail,
    next,
    same: (given: PublicKey, wanted: PublicKey, name: keyof typeof CODES) =>
      given.equals(wanted) || fail(name),
    amount: () =>
      data.length < 16 ? fail('InstructionDidNotDeserialize') : data.readBigUInt64LE(8),
    holding(role?: 'writable') {
      const address = next(role)
      return { address, ...(readHolding(engine.read(address)) ?? fail('AccountNotInitialized')) }
    },
    invoke(instruction: TransactionInstruction) {
      const { logs, units, failure } = engine.run(instruction)
      step.logs.push(...logs.map((line) => line.replace('invoke [1]', 'invoke [2]')))
      step.units += units
      if (failure) throw new Abort(failure)
    },
  }
}

function deposit(call: Call, books: EscrowBooks) {
  const amount = call.amount()
  const agent = call.next('signer')
  const source = call.holding('writable')
  const escrow = books.escrowOf(agent)
  call.same(call.next('writable'), escrow.address, 'ConstraintSeeds')
  call.same(call.next(), books.feeState.address, 'ConstraintSeeds')
  const feeVault = call.holding()
  const vault = call.holding('writable')
  call.same(call.next(), TOKEN_PROGRAM, 'InvalidProgramId')
  call.same(call.next(), SystemProgram.programId, 'InvalidProgramId')
  call.same(call.next(), SYSVAR_RENT_PUBKEY, 'AccountSysvarMismatch')
  call.same(feeVault.owner, books.feeState.address, 'ConstraintRaw')
  call.same(vault.owner, escrow.address, 'InvalidVault')
  call.same(vault.mint, feeVault.mint, 'InvalidMint')

  if (!books.read(escrow.address, ESCROW)) {
    const lamports = call.engine.rent(ESCROW.size) - call.engine.lamports(escrow.address)
    if (lamports > 0n) {
      call.invoke(SystemProgram.transfer({ fromPubkey: agent, toPubkey: escrow.address, lamports }))
    }
    books.open(escrow, ESCROW, agent.toBytes())
  }
  call.invoke(transfer(source.address, vault.address, agent, amount))
  books.add(escrow.address, ESCROW.balance, amount)
}

function withdraw(call: Call, books: EscrowBooks) {
  const amount = call.amount()
  const agent = call.next('signer')
  const destination = call.holding('writable')
  const escrow = call.next('writable')
  const data = books.read(escrow, ESCROW) ?? call.fail('AccountNotInitialized')
  const vault = call.holding('writable')
  call.same(call.next(), TOKEN_PROGRAM, 'InvalidProgramId')
  call.same(escrow, books.escrowOf(agent).address, 'ConstraintSeeds')
  call.same(vault.owner, escrow, 'InvalidVault')
  if (data.readBigUInt64LE(ESCROW.balance) < amount) call.fail('InsufficientFunds')

  call.invoke(transfer(vault.address, destination.address, escrow, amount))
  books.add(escrow, ESCROW.balance, -amount)
}

function claim(call: Call, books: EscrowBooks) {
  const wallet = call.next('signer')
  const builder = call.next('writable')
  const data = books.read(builder, BUILDER) ?? call.fail('AccountNotInitialized')
  const destination = call.holding('writable')
  const feeState = books.feeState.address
  call.same(call.next('writable'), feeState, 'ConstraintSeeds')
  const feeVault = call.holding('writable')
  call.same(call.next(), TOKEN_PROGRAM, 'InvalidProgramId')
  call.same(keyAt(data, BUILDER.wallet), wallet, 'Unauthorized')
  call.same(destination.owner, wallet, 'ConstraintRaw')
  call.same(destination.mint, feeVault.mint, 'ConstraintRaw')
  call.same(feeVault.owner, feeState, 'ConstraintRaw')
  const amount = data.readBigUInt64LE(BUILDER.balance)
  if (amount === 0n) call.fail('NothingToClaim')

  call.invoke(transfer(feeVault.address, destination.address, feeState, amount))
  books.add(builder, BUILDER.balance, -amount)
}

function settle(call: Call, books: EscrowBooks) {
  call.same(call.next('signer'), ROUTER.publicKey, 'Unauthorized')
  const escrow = call.next('writable')
  const data = books.read(escrow, ESCROW) ?? call.fail('AccountNotInitialized')
  const amount = call.amount() * call.data.readBigUInt64LE(16)
  if (data.readBigUInt64LE(ESCROW.balance) < amount) call.fail('InsufficientFunds')
  books.settle(escrow, amount, call.data.toString('utf8', 24).replaceAll('\0', '') || null)
}

const HANDLERS = new Map([
  [DEPOSIT, deposit],
  [WITHDRAW, withdraw],
  [CLAIM, claim],
  [SETTLE, settle],
])

/** A model of Attentium's program. The money itself moves in the real Token and System programs. */
export function runEscrow(
  engine: Engine,
  books: EscrowBooks,
  instruction: TransactionInstruction,
): Step {
  const program = `Program ${books.programId.toBase58()}`
  const step: Step = { logs: [`${program} invoke [1]`], units: OWN_UNITS }
  const call = createCall(engine, instruction, step)
  try {
    const handler = HANDLERS.get(instruction.data.toString('hex', 0, 8))
    if (handler) handler(call, books)
    else call.fail('InstructionFallbackNotFound')
    step.logs.push(`${program} success`)
    return step
  } catch (error) {
    if (!(error instanceof Abort)) throw error
    const { failure } = error
    if ('instruction' in failure) {
      step.logs.push(`${program} failed: ${describe(failure.instruction)}`)
    }
    return { ...step, failure }
  }
}
