import { base58 } from '@scure/base'
import { z } from 'zod'
import type { Cluster } from '../cluster.ts'
import type { Account } from '../engine.ts'
import { RpcError } from '../errors.ts'
import type { Landed } from '../history.ts'
import { signatureText } from '../networks.ts'
import { MEMO_PROGRAM, readHolding, TOKEN_PROGRAM } from '../token.ts'
import { tokenAmount } from './accounts.ts'
import { address, config, inContext, method, type Methods } from './method.ts'

const status = ({ err }: Pick<Landed, 'err'>) => ({
  err,
  status: err ? { Err: err } : { Ok: null },
})
const lamports = (accounts: (Account | null)[]) =>
  accounts.map((account) => Number(account?.lamports ?? 0n))

const tokenBalances = (cluster: Cluster, accounts: (Account | null)[]) =>
  accounts.flatMap((account, accountIndex) => {
    const holding = readHolding(account)
    if (!holding) return []
    const { mint, owner } = holding
    const uiTokenAmount = tokenAmount(cluster, holding)
    return { accountIndex, mint, owner, programId: TOKEN_PROGRAM, uiTokenAmount }
  })

const meta = (cluster: Cluster, landed: Landed) => ({
  ...status(landed),
  fee: Number(landed.fee),
  preBalances: lamports(landed.before),
  postBalances: lamports(landed.after),
  preTokenBalances: tokenBalances(cluster, landed.before),
  postTokenBalances: tokenBalances(cluster, landed.after),
  innerInstructions: [],
  logMessages: landed.logs,
  loadedAddresses: landed.loaded ?? { writable: [], readonly: [] },
  computeUnitsConsumed: landed.units,
  rewards: [],
})

const asJson = ({ wire: { signatures, message } }: Landed) => ({
  signatures: signatures.map((each) => base58.encode(each)),
  message: {
    header: message.header,
    accountKeys: message.staticAccountKeys,
    recentBlockhash: message.recentBlockhash,
    instructions: message.compiledInstructions.map((each) => ({
      programIdIndex: each.programIdIndex,
      accounts: each.accountKeyIndexes,
      data: base58.encode(each.data),
    })),
    addressTableLookups: message.version === 'legacy' ? undefined : message.addressTableLookups,
  },
})

function memoOf({ instructions }: Landed) {
  const memos = instructions.filter(({ programId }) => programId.equals(MEMO_PROGRAM))
  return memos.map(({ data }) => `[${data.length}] ${data.toString()}`).join('; ') || null
}

/** On a real cluster every block holds validators' votes. Here it has one, which names its slot. */
const VOTE = Buffer.alloc(56, 'vote')

function voteIn(slot: number): string {
  const number = Buffer.alloc(8)
  number.writeBigUInt64BE(BigInt(slot))
  return base58.encode(Buffer.concat([VOTE, number]))
}

function readVote(signature: string) {
  const bytes = Buffer.from(base58.decode(signature))
  if (!bytes.subarray(0, VOTE.length).equals(VOTE)) return undefined
  return { slot: Number(bytes.readBigUInt64BE(VOTE.length)), err: null }
}

export const lookUpMethods: Methods = {
  getBlock: method(
    [z.int().min(0), config({ transactionDetails: z.literal('signatures') })],
    ({ blocks, history }, [slot]) => {
      if (slot > blocks.slot()) throw new RpcError(-32004, `Block not available for slot ${slot}`)
      if (slot < history.oldest()) {
        const message = `Block ${slot} cleaned up, does not exist on node. First available block: ${history.oldest()}`
        throw new RpcError(-32001, message)
      }
      const own = history.all().filter((each) => each.slot === slot)
      const signatures = [voteIn(slot), ...own.map(({ signature }) => signature)]
      return { parentSlot: slot - 1, blockTime: blocks.timeOf(slot), signatures }
    },
  ),

  getSignatureStatuses: method(
    [z.array(signatureText).max(256), config({ searchTransactionHistory: z.boolean().nullish() })],
    (cluster, [signatures, { searchTransactionHistory }]) => {
      const seen = cluster.history.lookUp({ search: searchTransactionHistory ?? false })
      const statuses = signatures.map((signature) => {
        const landed =
          seen.landed.find((each) => each.signature === signature) ?? readVote(signature)
        if (!landed || !seen.covers(landed.slot)) return null
        const { slot } = landed
        return { slot, confirmations: null, confirmationStatus: 'finalized', ...status(landed) }
      })
      return inContext(cluster, statuses)
    },
  ),

  getTransaction: method(
    [
      signatureText,
      config({
        encoding: z.enum(['json', 'base64']).default('json'),
        maxSupportedTransactionVersion: z.int().optional(),
      }),
    ],
    (cluster, [signature, { encoding, maxSupportedTransactionVersion }]) => {
      const seen = cluster.history.lookUp({ search: true })
      const landed = seen.landed.find((each) => each.signature === signature)
      if (!landed) return null
      const { wire, slot, blockTime } = landed
      const knowsVersions = maxSupportedTransactionVersion !== undefined
      if (wire.version !== 'legacy' && !knowsVersions) {
        const message = `Transaction version (${wire.version}) is not supported by the requesting client.`
        throw new RpcError(-32015, message)
      }
      const transaction =
        encoding === 'json'
          ? asJson(landed)
          : [Buffer.from(wire.serialize()).toString(encoding), encoding]
      const version = knowsVersions ? wire.version : undefined
      return { slot, blockTime, version, transaction, meta: meta(cluster, landed) }
    },
  ),

  getSignaturesForAddress: method(
    [
      address,
      config({
        limit: z.int().min(1).max(1000).default(1000),
        before: signatureText.nullish(),
        until: signatureText.nullish(),
      }),
    ],
    ({ history }, [key, { limit, before, until }]) => {
      const newest = before ? (history.get(before)?.slot ?? 0) : Infinity
      const oldest = until ? (history.get(until)?.slot ?? 0) : 0
      return history
        .lookUp({ search: true })
        .landed.filter(({ slot }) => slot > oldest && slot < newest)
        .filter(({ keys }) => keys.some((each) => each.equals(key)))
        .toReversed()
        .slice(0, limit)
        .map((landed) => {
          const { signature, slot, blockTime, err } = landed
          const memo = memoOf(landed)
          return { signature, slot, blockTime, err, memo, confirmationStatus: 'finalized' }
        })
    },
  ),
}
