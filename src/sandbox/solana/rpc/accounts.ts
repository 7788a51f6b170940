import { base58 } from '@scure/base'
import { type PublicKey, SYSVAR_CLOCK_PUBKEY } from '@solana/web3.js'
import { z } from 'zod'
import type { Cluster } from '../cluster.ts'
import { RENT_EXEMPT_EPOCH, type Account } from '../engine.ts'
import { INVALID_PARAMS, RpcError } from '../errors.ts'
import { readDecimals, readHolding, TOKEN_PROGRAM, type Holding } from '../token.ts'
import { address, config, inContext, method, type Methods } from './method.ts'

const shown = {
  encoding: z.enum(['base58', 'base64', 'jsonParsed']).optional(),
  dataSlice: z.object({ offset: z.int().min(0), length: z.int().min(0) }).optional(),
}
type Shown = z.infer<z.ZodObject<typeof shown>>

export function tokenAmount(cluster: Cluster, { mint, amount }: Holding) {
  const decimals = readDecimals(cluster.account(mint)) ?? 0
  const scale = 10n ** BigInt(decimals)
  const fraction = String(amount % scale).padStart(decimals, '0')
  const uiAmountString = `${amount / scale}.${fraction}`.replace(/\.?0*$/, '')
  return { amount: String(amount), decimals, uiAmount: Number(uiAmountString), uiAmountString }
}

function showData(cluster: Cluster, account: Account, { encoding, dataSlice }: Shown) {
  const holding = encoding === 'jsonParsed' && readHolding(account)
  if (holding) {
    const { mint, owner } = holding
    const amount = tokenAmount(cluster, holding)
    const info = { mint, owner, isNative: false, state: 'initialized', tokenAmount: amount }
    return { program: 'spl-token', parsed: { type: 'account', info }, space: account.data.length }
  }
  const { offset = 0, length = Infinity } = dataSlice ?? {}
  const data = account.data.subarray(offset, offset + length)
  if (encoding && encoding !== 'base58') return [data.toString('base64'), 'base64']
  if (data.length <= 128) return encoding ? [base58.encode(data), encoding] : base58.encode(data)
  const message =
    'Encoded binary (base 58) data should be less than 128 bytes, please use Base64 encoding.'
  throw new RpcError(-32600, message)
}

export function showAccount(cluster: Cluster, account: Account | null, how: Shown) {
  if (!account) return null
  return {
    lamports: Number(account.lamports),
    owner: account.owner,
    executable: account.executable ?? false,
    rentEpoch: Number(RENT_EXEMPT_EPOCH),
    space: account.data.length,
    data: showData(cluster, account, how),
  }
}

/** The runtime's own clock does not follow the sandbox's blocks, so the sysvar is made here. */
function accountOrClock({ account, blocks, chainTime }: Cluster, key: PublicKey): Account | null {
  const found = account(key)
  if (!found || !key.equals(SYSVAR_CLOCK_PUBKEY)) return found
  const data = Buffer.from(found.data)
  data.writeBigUInt64LE(BigInt(blocks.slot()), 0)
  data.writeBigInt64LE(BigInt(chainTime()), 32)
  return { ...found, data }
}

export const accountMethods: Methods = {
  getBalance: method([address], (cluster, [key]) =>
    inContext(cluster, Number(cluster.account(key)?.lamports ?? 0n)),
  ),
  getAccountInfo: method([address, config(shown)], (cluster, [key, how]) =>
    inContext(cluster, showAccount(cluster, cluster.account(key), how)),
  ),
  getMultipleAccounts: method([z.array(address).max(100), config(shown)], (cluster, [keys, how]) =>
    inContext(
      cluster,
      keys.map((key) =>
        showAccount(cluster, accountOrClock(cluster, key), { encoding: 'base64', ...how }),
      ),
    ),
  ),
  getTokenAccountBalance: method([address], (cluster, [key]) => {
    const account = cluster.account(key)
    const holding = readHolding(account)
    if (holding) return inContext(cluster, tokenAmount(cluster, holding))
    const reason = account ? 'not a Token account' : 'could not find account'
    throw new RpcError(INVALID_PARAMS, `Invalid param: ${reason}`)
  }),
  getTokenAccountsByOwner: method(
    [
      address,
      z.union([z.object({ mint: address }), z.object({ programId: address })]),
      config(shown),
    ],
    (cluster, [owner, filter, how]) => {
      if ('mint' in filter && readDecimals(cluster.account(filter.mint)) === undefined) {
        throw new RpcError(INVALID_PARAMS, 'Invalid param: could not find mint')
      }
      const rows = cluster.engine
        .ownedBy('mint' in filter ? TOKEN_PROGRAM : filter.programId)
        .filter((account) => {
          const holding = readHolding(account)
          if (!holding?.owner.equals(owner)) return false
          return !('mint' in filter) || holding.mint.equals(filter.mint)
        })
        .map((account) => ({
          pubkey: account.address,
          account: showAccount(cluster, account, how),
        }))
      return inContext(cluster, rows)
    },
  ),
  getMinimumBalanceForRentExemption: method(
    [
      z
        .int()
        .min(0)
        .max(10 * 2 ** 20),
    ],
    (cluster, [size]) => Number(cluster.engine.rent(size)),
  ),
}
