import { NONCE_ACCOUNT_LENGTH, NonceAccount } from '@solana/web3.js'
import { z } from 'zod'
import { PlacardError } from '../../../shared/errors.ts'
import type { RpcNode } from '../networks/rpc.ts'
import { addressOf } from './addresses.ts'
import { TOKEN_ACCOUNT_BYTES } from './instructions.ts'
import { SYSTEM_PROGRAM, TOKEN_PROGRAM } from './program.ts'

export const lamports = z
  .number()
  .nonnegative()
  .transform((count) => BigInt(Math.round(count)))

export const chainAccount = z
  .object({
    lamports,
    owner: z.string(),
    executable: z.boolean(),
    data: z
      .tuple([z.string(), z.literal('base64')])
      .transform(([text]) => Buffer.from(text, 'base64')),
  })
  .nullable()

/** Null where nothing is stored at the address. */
export type ChainAccount = z.output<typeof chainAccount>

export function inContext<Value extends z.ZodType>(value: Value) {
  return z.object({ context: z.object({ slot: z.number() }), value })
}

export async function readAccounts(node: RpcNode, addresses: string[], commitment = 'confirmed') {
  const { context, value } = await node.call(
    inContext(z.array(chainAccount)),
    'getMultipleAccounts',
    addresses,
    { encoding: 'base64', commitment },
  )
  if (value.length === addresses.length) return { slot: context.slot, accounts: value }
  throw new PlacardError('bad_reply', `The RPC at ${node.host} left out an account.`)
}

export function readRent(node: RpcNode, bytes: number): Promise<bigint> {
  return node.call(lamports, 'getMinimumBalanceForRentExemption', bytes)
}

const AMOUNT = { from: 64, to: 72 }

function tokenData(account: ChainAccount | undefined): Buffer | null {
  const isToken = account?.owner === TOKEN_PROGRAM && account.data.length === TOKEN_ACCOUNT_BYTES
  return isToken ? account.data : null
}

export function tokenBalance(account: ChainAccount | undefined): bigint {
  return tokenData(account)?.readBigUInt64LE(AMOUNT.from) ?? 0n
}

/** All of a token account but its balance: its owner, delegate and close authority. */
export function tokenControl(account: ChainAccount | undefined): string | null {
  const data = tokenData(account)
  return data && data.toString('hex', 0, AMOUNT.from) + data.toString('hex', AMOUNT.to)
}

export const tokenOwner = (account: ChainAccount | undefined) => {
  const data = tokenData(account)
  return data && addressOf(data.subarray(32, 64))
}

/** The value that a nonce account holds, if `authority` is who may use it. */
export function nonceValue(account: ChainAccount | undefined, authority: string): string | null {
  if (account?.owner !== SYSTEM_PROGRAM || account.data.length !== NONCE_ACCOUNT_LENGTH) return null
  const { authorizedPubkey, nonce } = NonceAccount.fromAccountData(account.data)
  return authorizedPubkey.toBase58() === authority ? nonce : null
}
