import { Message, PublicKey, SystemProgram, VersionedTransaction } from '@solana/web3.js'
import type { TransactionInstruction } from '@solana/web3.js'
import type * as LiteSvm from 'litesvm/dist/internal.js'
import type { InstructionError } from './errors.ts'

export type Runtime = typeof LiteSvm
export type Engine = ReturnType<typeof createEngine>

export interface Account {
  lamports: bigint
  owner: PublicKey
  data: Buffer
  executable?: boolean
}

export type Failure =
  { instruction: InstructionError } | { shortOfRent: PublicKey } | { transaction: string }

export interface Step {
  logs: string[]
  units: number
  failure?: Failure
}

export const RENT_EXEMPT_EPOCH = 2n ** 64n - 1n

/** Pays the runtime's fee for each step, so that the real payer is charged once, by the front. */
const CASHIER = new PublicKey(Buffer.alloc(32, 0xca))
const NO_ACCOUNT: Account = { lamports: 0n, owner: SystemProgram.programId, data: Buffer.alloc(0) }

function readFailure(failed: LiteSvm.FailedTransactionMetadata, keys: PublicKey[]): Failure {
  // The binding gives most errors as bare numbers; only its debug text has their names.
  const [, name = 'SanitizeFailure', inner = 'GenericError', code] =
    /err: (\w+)(?:\(\d+, (\w+)(?:\((\d+)\))?)?/.exec(failed.toString()) ?? []
  if (name === 'InstructionError') return { instruction: code ? { Custom: Number(code) } : inner }
  const error = failed.err()
  const account = typeof error === 'object' && 'accountIndex' in error && keys[error.accountIndex]
  return account ? { shortOfRent: account } : { transaction: name }
}

/** LiteSVM as a store of accounts that runs one instruction at a time, taking signers on trust. */
export function createEngine(runtime: Runtime) {
  const svm = new runtime.LiteSvm()
  svm.setSigverify(false)
  svm.setBlockhashCheck(false)
  svm.setTransactionHistory(0n)

  const toAccount = (account: LiteSvm.Account): Account => ({
    lamports: account.lamports(),
    owner: new PublicKey(account.owner()),
    data: Buffer.from(account.data()),
    executable: account.executable(),
  })

  function read(address: PublicKey): Account | null {
    const account = svm.getAccount(address.toBytes())
    return account && account.lamports() > 0n ? toAccount(account) : null
  }

  function write(address: PublicKey, account: Account | null) {
    const { lamports, data, owner } = account ?? NO_ACCOUNT
    const stored = new runtime.Account(lamports, data, owner.toBytes(), false, RENT_EXEMPT_EPOCH)
    svm.setAccount(address.toBytes(), stored)
  }

  const rent = (size: number) => svm.minimumBalanceForRentExemption(BigInt(size))
  const setLamports = (address: PublicKey, lamports: bigint) =>
    write(address, { ...(read(address) ?? NO_ACCOUNT), lamports })
  setLamports(CASHIER, 2n ** 62n)

  return {
    read,
    write,
    rent,
    setLamports,
    lamports: (address: PublicKey) => svm.getBalance(address.toBytes()) ?? 0n,
    /** Writes a program's account, with the rent that it needs. */
    store: (address: PublicKey, owner: PublicKey, data: Buffer) =>
      write(address, { owner, data, lamports: read(address)?.lamports ?? rent(data.length) }),
    ownedBy: (program: PublicKey) =>
      svm
        .getProgramAccounts(program.toBytes())
        .map((each) => ({ address: new PublicKey(each.address), ...toAccount(each.account()) })),
    run(instruction: TransactionInstruction): Step {
      const message = Message.compile({
        payerKey: CASHIER,
        instructions: [instruction],
        recentBlockhash: svm.latestBlockhash(),
      })
      const result = svm.sendVersionedTransaction(new VersionedTransaction(message).serialize())
      const meta = 'err' in result ? result.meta() : result
      return {
        logs: meta.logs(),
        units: Number(meta.computeUnitsConsumed()),
        failure: 'err' in result ? readFailure(result, message.accountKeys) : undefined,
      }
    },
    /** Durable nonces take their next value from the runtime's own blockhash. */
    closeBlock: () => svm.expireBlockhash(),
  }
}
