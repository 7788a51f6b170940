import {
  ComputeBudgetProgram,
  NONCE_ACCOUNT_LENGTH,
  PublicKey,
  SystemProgram,
  type TransactionInstruction,
} from '@solana/web3.js'
import type { Payer } from '../networks/driver.ts'
import { seededAddress, usdcAccountOf, usdcOf } from './addresses.ts'
import {
  type AccountUse,
  ASSOCIATED_TOKEN_PROGRAM,
  MEMO_PROGRAM,
  SYSTEM_PROGRAM,
  TOKEN_PROGRAM,
} from './program.ts'

export interface Instruction {
  /** What a refusal calls it. */
  name: string
  program: string
  accounts: AccountUse[]
  data: Buffer
}

export const TOKEN_ACCOUNT_BYTES = 165
const TRANSFER_CHECKED = 12
const CREATE_IDEMPOTENT = 1

const key = (address: string) => new PublicKey(address)

export function u64(value: bigint): Buffer {
  const bytes = Buffer.alloc(8)
  bytes.writeBigUInt64LE(value)
  return bytes
}

function fromLibrary(name: string, { programId, keys, data }: TransactionInstruction): Instruction {
  const accounts = keys.map(({ pubkey, isSigner, isWritable }, index) => ({
    role: `account ${index + 1}`,
    address: pubkey.toBase58(),
    signer: isSigner,
    writable: isWritable,
  }))
  return { name, program: programId.toBase58(), accounts, data }
}

export function openUsdcAccount({ network, address }: Payer, owner: string): Instruction {
  return {
    name: 'the token account’s creation',
    program: ASSOCIATED_TOKEN_PROGRAM,
    accounts: [
      { role: 'rent payer', address, signer: true, writable: true },
      {
        role: 'token account',
        address: usdcAccountOf(network, owner),
        writable: true,
        createdWithBytes: TOKEN_ACCOUNT_BYTES,
      },
      { role: 'owner', address: owner },
      { role: 'mint', address: usdcOf(network).address },
      { role: 'System program', address: SYSTEM_PROGRAM },
      { role: 'Token program', address: TOKEN_PROGRAM },
    ],
    data: Buffer.of(CREATE_IDEMPOTENT),
  }
}

export function transferUsdc({ network, address }: Payer, to: string, units: bigint): Instruction {
  const usdc = usdcOf(network)
  return {
    name: 'the transfer',
    program: TOKEN_PROGRAM,
    accounts: [
      { role: 'source', address: usdcAccountOf(network, address), writable: true },
      { role: 'mint', address: usdc.address },
      { role: 'destination', address: usdcAccountOf(network, to), writable: true },
      { role: 'authority', address, signer: true },
    ],
    data: Buffer.concat([Buffer.of(TRANSFER_CHECKED), u64(units), Buffer.of(usdc.decimals)]),
  }
}

export function transferSol(from: string, to: string, lamports: bigint): Instruction {
  const transfer = SystemProgram.transfer({ fromPubkey: key(from), toPubkey: key(to), lamports })
  return fromLibrary('the transfer', transfer)
}

export function memo(text: string): Instruction {
  return { name: 'the memo', program: MEMO_PROGRAM, accounts: [], data: Buffer.from(text) }
}

/** Made with a seed, so that the funder is the only signer. */
export function createNonceAccount(
  funder: string,
  { seed, authority, lamports }: { seed: string; authority: string; lamports: bigint },
): Instruction[] {
  const noncePubkey = key(seededAddress(funder, seed))
  return [
    SystemProgram.createAccountWithSeed({
      fromPubkey: key(funder),
      basePubkey: key(funder),
      newAccountPubkey: noncePubkey,
      seed,
      lamports: Number(lamports),
      space: NONCE_ACCOUNT_LENGTH,
      programId: SystemProgram.programId,
    }),
    SystemProgram.nonceInitialize({ noncePubkey, authorizedPubkey: key(authority) }),
  ].map((each) => fromLibrary('the nonce account’s creation', each))
}

/** Taking all that a nonce account holds closes it. */
export function withdrawFromNonce(account: string, owner: string, lamports: bigint): Instruction {
  const withdrawal = SystemProgram.nonceWithdraw({
    noncePubkey: key(account),
    authorizedPubkey: key(owner),
    toPubkey: key(owner),
    lamports: Number(lamports),
  })
  return fromLibrary('the nonce account’s closing', withdrawal)
}

export function advanceNonce(account: string, authority: string): Instruction {
  const keys = { noncePubkey: key(account), authorizedPubkey: key(authority) }
  return fromLibrary('the nonce', SystemProgram.nonceAdvance(keys))
}

/**
 * Two equal payments under one blockhash would have one signature, and land as one. An unused
 * `reference` account keeps them apart.
 */
export function computeBudget(units: number, price: bigint, reference?: string): Instruction[] {
  const limit = fromLibrary(
    'the compute limit',
    ComputeBudgetProgram.setComputeUnitLimit({ units }),
  )
  return [
    { ...limit, accounts: reference ? [{ role: 'reference', address: reference }] : [] },
    fromLibrary(
      'the priority fee',
      ComputeBudgetProgram.setComputeUnitPrice({ microLamports: price }),
    ),
  ]
}
