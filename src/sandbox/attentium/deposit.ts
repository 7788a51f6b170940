import {
  AddressLookupTableAccount,
  AddressLookupTableProgram,
  ComputeBudgetProgram,
  Keypair,
  PublicKey,
  SystemProgram,
  SYSVAR_RENT_PUBKEY,
  Transaction,
  TransactionInstruction,
  TransactionMessage,
  VersionedTransaction,
} from '@solana/web3.js'
import type { Cluster } from '../solana/cluster.ts'
import { DEPOSIT, escrowAddresses, WITHDRAW } from '../solana/escrow/layout.ts'
import { CLUSTERS } from '../solana/networks.ts'
import * as token from '../solana/token.ts'
import type { Tampering } from './tamperings.ts'

const STRANGER = Keypair.fromSeed(Buffer.alloc(32, 0x5a)).publicKey
const TABLE = new PublicKey(Buffer.alloc(32, 0x7a))
const TABLE_HEADER_SIZE = 56
const U64_MAX = 2n ** 64n - 1n
const TOKEN = { approve: 4, setAuthority: 6, closeAccount: 9, ownerAuthority: 2 }

export interface Deposit {
  cluster: Cluster
  programId: string
  agent: string
  amount: bigint
  campaignId: string
  tampering?: Tampering
}

/** A table that really exists, so that only reading the transaction finds fault with it. */
function publishTable({ engine }: Cluster, addresses: PublicKey[]) {
  const header = Buffer.concat([Buffer.of(1, 0, 0, 0), token.u64(U64_MAX)], TABLE_HEADER_SIZE)
  const data = Buffer.concat([header, ...addresses.map((each) => each.toBytes())])
  engine.store(TABLE, AddressLookupTableProgram.programId, data)
  const state = AddressLookupTableAccount.deserialize(data)
  return new AddressLookupTableAccount({ key: TABLE, state })
}

function instructionsOf({ cluster, amount, campaignId, tampering, ...deposit }: Deposit) {
  const when = <T>(kind: Tampering, altered: T, honest: T) =>
    tampering === kind ? altered : honest
  const agent = new PublicKey(deposit.agent)
  const otherUsdc = CLUSTERS[cluster.network === 'solana' ? 'solana-devnet' : 'solana'].usdc
  const mint = when('mint', new PublicKey(otherUsdc), cluster.usdc)
  const programId = when('program', STRANGER, new PublicKey(deposit.programId))
  const { escrowOf, feeState, feeVault } = escrowAddresses(programId)
  const escrow = escrowOf(when('escrow', STRANGER, agent)).address
  const holder = when('payee', STRANGER, escrow)
  const vault = token.associatedAddress(holder, mint)
  const source = token.associatedAddress(agent, mint)
  const theirs = token.associatedAddress(STRANGER, mint)
  if (tampering) token.addToHolding(cluster.engine, { owner: STRANGER, mint, amount: 0n })

  const pay = new TransactionInstruction({
    programId,
    keys: [
      token.signer(agent),
      token.writable(when('source', theirs, source)),
      token.writable(escrow),
      token.readOnly(feeState.address),
      token.readOnly(when('fee-vault', theirs, feeVault)),
      token.writable(vault),
      token.readOnly(when('token-program', STRANGER, token.TOKEN_PROGRAM)),
      token.readOnly(SystemProgram.programId),
      token.readOnly(SYSVAR_RENT_PUBKEY),
      ...when('extra-account', [token.writable(theirs)], []),
    ],
    data: Buffer.concat([
      Buffer.from(when('discriminator', WITHDRAW, DEPOSIT), 'hex'),
      token.u64(when('amount', amount * 10n, amount)),
      Buffer.alloc(when('trailing-data', 4, 0)),
    ]),
  })
  const note = token.memo(when('wrong-memo', '0'.repeat(32), campaignId))
  note.keys = when('extra-signer', [token.signer(STRANGER)], [])

  const { approve, setAuthority, ownerAuthority, closeAccount } = TOKEN
  const additions: Partial<Record<Tampering, TransactionInstruction>> = {
    'extra-instruction': token.transfer(source, theirs, agent, amount),
    'second-deposit': pay,
    'set-authority': token.tokenInstruction(
      [setAuthority, ownerAuthority, 1, ...STRANGER.toBytes()],
      [source],
      agent,
    ),
    approve: token.tokenInstruction([approve, ...token.u64(U64_MAX)], [source, STRANGER], agent),
    'close-account': token.tokenInstruction([closeAccount], [source, STRANGER], agent),
    'sol-transfer': SystemProgram.transfer({
      fromPubkey: agent,
      toPubkey: STRANGER,
      lamports: 1e9,
    }),
    assign: SystemProgram.assign({ accountPubkey: agent, programId: STRANGER }),
    'priority-fee': ComputeBudgetProgram.setComputeUnitPrice({ microLamports: 1e9 }),
  }
  const payment = when('plain-transfer', token.transfer(source, vault, agent, amount), pay)
  return [
    token.openAssociated(agent, holder, mint),
    when('no-deposit', undefined, payment),
    when('no-memo', undefined, note),
    tampering && additions[tampering],
  ].filter((each) => each !== undefined)
}

/** The unsigned transaction of a 402: the escrow's token account, the deposit, and the memo. */
export function buildDeposit(deposit: Deposit): Buffer {
  const { cluster, tampering } = deposit
  const instructions = instructionsOf(deposit)
  const payerKey = tampering === 'fee-payer' ? STRANGER : new PublicKey(deposit.agent)
  const latest = cluster.blocks.latest()
  if (tampering === 'lookup-table') {
    const accounts = instructions.flatMap(({ keys }) => keys.map(({ pubkey }) => pubkey))
    const recentBlockhash = latest.blockhash
    const message = new TransactionMessage({ payerKey, instructions, recentBlockhash })
    const compiled = message.compileToV0Message([publishTable(cluster, accounts)])
    return Buffer.from(new VersionedTransaction(compiled).serialize())
  }
  const bytes = new Transaction({ feePayer: payerKey, ...latest })
    .add(...instructions)
    .serialize({ requireAllSignatures: false })
  if (tampering === 'trailing-bytes') return Buffer.concat([bytes, Buffer.of(1, 2, 3, 4)])
  return tampering === 'truncated' ? bytes.subarray(0, -8) : bytes
}
