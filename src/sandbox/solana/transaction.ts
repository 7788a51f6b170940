import { ed25519 } from '@noble/curves/ed25519'
import { base58 } from '@scure/base'
import {
  AddressLookupTableAccount,
  PACKET_DATA_SIZE,
  TransactionMessage,
  VersionedTransaction,
} from '@solana/web3.js'
import type { LoadedAddresses, PublicKey, TransactionInstruction } from '@solana/web3.js'
import type { Engine } from './engine.ts'
import { INVALID_PARAMS, RpcError } from './errors.ts'

export interface Decoded {
  wire: VersionedTransaction
  signature: string
  payer: PublicKey
  /** Every account, those from lookup tables last. */
  keys: PublicKey[]
  loaded: LoadedAddresses | undefined
  instructions: TransactionInstruction[]
}

function lookupTable(engine: Engine, key: PublicKey) {
  const account = engine.read(key)
  if (!account) throw new Error("Transaction loads an address table account that doesn't exist")
  const state = AddressLookupTableAccount.deserialize(account.data)
  return new AddressLookupTableAccount({ key, state })
}

export function decode(engine: Engine, bytes: Uint8Array): Decoded {
  try {
    if (bytes.length > PACKET_DATA_SIZE) {
      throw new Error(`too large: ${bytes.length} bytes (max: ${PACKET_DATA_SIZE} bytes)`)
    }
    const wire = VersionedTransaction.deserialize(bytes)
    const { message, signatures } = wire
    const addressLookupTableAccounts = message.addressTableLookups.map(({ accountKey }) =>
      lookupTable(engine, accountKey),
    )
    const tables = { addressLookupTableAccounts }
    const { payerKey, instructions } = TransactionMessage.decompile(message, tables)
    const accounts = message.getAccountKeys(tables)
    const keys = accounts.keySegments().flat()
    if (new Set(keys.map(String)).size < keys.length) throw new Error('Account loaded twice')
    const signature = base58.encode(signatures[0] ?? new Uint8Array(64))
    const loaded = accounts.accountKeysFromLookups
    return { wire, signature, payer: payerKey, keys, loaded, instructions }
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error)
    throw new RpcError(INVALID_PARAMS, `invalid transaction: ${reason}`)
  }
}

export function isSigned({ wire, keys }: Decoded): boolean {
  const message = wire.message.serialize()
  return wire.signatures.every((signature, index) => {
    const key = keys[index]
    return key !== undefined && ed25519.verify(signature, message, key.toBytes(), { zip215: false })
  })
}
