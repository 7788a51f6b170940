import { Keypair, PublicKey, SystemProgram, Transaction } from '@solana/web3.js'
import type { TransactionInstruction } from '@solana/web3.js'
import type { Clock } from '../common/clock.ts'
import { toUnits } from '../common/coins.ts'
import { createBlocks } from './blocks.ts'
import { createEngine, type Account, type Runtime } from './engine.ts'
import { createEscrowBooks, type EscrowBooks } from './escrow/books.ts'
import { runEscrow } from './escrow/program.ts'
import { ROUTER, type Settlement, settlementInstruction } from './escrow/settlement.ts'
import { execute, nonceAdvance, turnedAway, type Outcome } from './execute.ts'
import { createHistory } from './history.ts'
import { CLUSTERS, ESCROW_PROGRAM, SOL_DECIMALS, USDC_DECIMALS } from './networks.ts'
import type { SolanaNetwork } from './networks.ts'
import { installMint, setHolding } from './token.ts'
import { decode, type Decoded } from './transaction.ts'

const OPENING = { usdc: '5000', native: '100' }
const FAUCET_SPARE = 10n ** 9n
const MODELLED_PROGRAM: Account = {
  lamports: 1_141_440n,
  owner: new PublicKey('BPFLoaderUpgradeab1e11111111111111111111111'),
  data: Buffer.alloc(36),
  executable: true,
}

export type Cluster = ReturnType<typeof createCluster>

interface Options {
  network: SolanaNetwork
  runtime: Runtime
  clock: Clock
  funded: string
  still: boolean
}

/** What a validator adds to the runtime: blockhashes, fees, a history, and one landing each. */
export function createCluster({ network, runtime, clock, funded, still }: Options) {
  const engine = createEngine(runtime)
  const blocks = createBlocks({ clock, still })
  const history = createHistory(blocks)
  const usdc = new PublicKey(CLUSTERS[network].usdc)
  const escrows = new Map<string, EscrowBooks>()
  let toDrop = 0

  /** Attentium's program at this id, deployed when first asked for. */
  function escrow(programId: string): EscrowBooks {
    const books =
      escrows.get(programId) ?? createEscrowBooks(engine, new PublicKey(programId), usdc)
    escrows.set(programId, books)
    return books
  }

  function run(instruction: TransactionInstruction) {
    const books = escrows.get(instruction.programId.toBase58())
    return books ? runEscrow(engine, books, instruction) : engine.run(instruction)
  }

  function attempt(transaction: Decoded, keep: boolean, behind = 0): Outcome {
    const isRecent = blocks.isValid(transaction.wire.message.recentBlockhash, behind)
    if (!isRecent && !nonceAdvance(engine, transaction)) return turnedAway('BlockhashNotFound')
    if (history.get(transaction.signature)) return turnedAway('AlreadyProcessed')
    return execute({ engine, run, transaction, keep })
  }

  /** Puts it in a block of its own. One that cannot go in a block vanishes without a word. */
  function land(transaction: Decoded) {
    const outcome = attempt(transaction, true)
    if (outcome.fee === null) return
    blocks.advance(1)
    engine.closeBlock()
    history.add(transaction, outcome)
  }

  /** Lands someone else's instruction, first giving them `lamports` and enough for the fee. */
  function landAs(signer: Keypair, instruction: TransactionInstruction, lamports = 0n): string {
    engine.setLamports(signer.publicKey, lamports + FAUCET_SPARE)
    const built = new Transaction({ feePayer: signer.publicKey, ...blocks.latest() })
    built.add(instruction).sign(signer)
    const transaction = decode(engine, built.serialize())
    land(transaction)
    return transaction.signature
  }

  function fund(address: string, amounts: { usdc?: string; native?: string }) {
    const owner = new PublicKey(address)
    if (amounts.native) engine.setLamports(owner, toUnits(amounts.native, SOL_DECIMALS))
    if (amounts.usdc) {
      setHolding(engine, { owner, mint: usdc, amount: toUnits(amounts.usdc, USDC_DECIMALS) })
    }
  }

  installMint(engine, usdc)
  escrow(ESCROW_PROGRAM)
  fund(funded, OPENING)

  return {
    network,
    engine,
    blocks,
    history,
    usdc,
    /** The price of a compute unit that recent blocks are said to have asked. */
    market: { microLamports: 1000 },
    /** What the clock sysvar reads, in epoch seconds. */
    chainTime: () => blocks.timeOf(blocks.slot()),
    escrow,
    fund,
    account: (address: PublicKey) =>
      escrows.has(address.toBase58()) ? MODELLED_PROGRAM : engine.read(address),
    /** `behind` is how many blocks the node that simulates it lags. */
    simulate: (transaction: Decoded, behind = 0) => attempt(transaction, false, behind),
    /** The caller has checked its signatures. */
    send(transaction: Decoded) {
      if (toDrop === 0) land(transaction)
      else if (toDrop > 0) toDrop -= 1
    },
    dropNext(times: number) {
      toDrop = times
    },
    settle: (books: EscrowBooks, settlement: Settlement) =>
      landAs(ROUTER, settlementInstruction(books, settlement)),
    airdrop(toPubkey: PublicKey, lamports: bigint): string {
      const faucet = Keypair.generate()
      const gift = SystemProgram.transfer({ fromPubkey: faucet.publicKey, toPubkey, lamports })
      return landAs(faucet, gift, lamports)
    },
  }
}
