import { signTransaction } from 'viem/accounts'
import {
  bytesToHex,
  getAddress,
  keccak256,
  parseTransaction,
  recoverAddress,
  serializeTransaction,
} from 'viem/utils'
import { PlacardError } from '../../../shared/errors.ts'
import { describeChainId } from '../../../shared/networks.ts'
import { inAsset } from '../networks/amounts.ts'
import type { Described, Payer, Signed } from '../networks/driver.ts'
import { decodeTransfer, payeeProblem, same, TOO_MANY_UNITS } from './calls.ts'
import { findContract, readContractCall } from './contract-call.ts'
import type { KnownContract } from './contract.ts'
import { hasDataFee } from './cost.ts'

type Eip1559 = `0x02${string}`

/** Half the order of secp256k1. Nodes refuse a signature whose `s` is above it. */
const HIGHEST_S = 0x7fffffffffffffffffffffffffffffff5d576e7357a4501ddfe92f46681b20a0n

const refusal = (message: string) => new PlacardError('quote_refused', message)

/** Reads an EIP-1559 transaction, and only in the one encoding that Placard would give it. */
function parse(hex: string) {
  const message = 'The transaction is not in the form that Placard writes.'
  if (!/^0x02(?:[\da-f]{2})+$/.test(hex)) throw refusal(message)
  try {
    const tx = parseTransaction(hex as Eip1559)
    if (serializeTransaction(tx) === hex && Number.isSafeInteger(tx.nonce ?? 0)) return tx
  } catch (cause) {
    throw new PlacardError('quote_refused', message, { cause })
  }
  throw refusal(message)
}

export function describe(
  unsigned: string,
  payer: Payer,
  contracts: KnownContract[] = [],
): Described {
  const { network } = payer
  const tx = parse(unsigned)
  const { to, data, value = 0n, nonce = 0 } = tx
  if (tx.r !== undefined) throw refusal('The transaction is already signed.')
  if (tx.chainId !== network.chainId) {
    throw refusal(`It is for ${describeChainId(BigInt(tx.chainId))}, not ${network.name}.`)
  }
  if (!to) throw refusal('It creates a contract.')
  if (tx.accessList?.length) throw refusal('It has an access list, which Placard never adds.')

  const contract = data && findContract(contracts, network, to)
  const call = contract && readContractCall(contract, network, { data, value })
  if (call?.problems.length) throw refusal(call.problems.join(' '))

  const isToken = data && !call
  const asset = isToken
    ? network.tokens.find(({ address }) => same(address ?? '', to))
    : network.coin
  if (!asset) throw refusal(`It calls ${to}, which is not USDC on ${network.name}.`)
  if (isToken && value > 0n) throw refusal(`It sends ${network.coin.name} along with a token call.`)
  const moved = isToken ? decodeTransfer(data) : { payee: getAddress(to), units: value }
  if ('problem' in moved) throw refusal(moved.problem)
  const problem = payeeProblem(payer, moved.payee)
  if (problem) throw refusal(problem)
  // Buying from a contract makes its address a trusted payee, on every EVM network.
  const holder = !call && contracts.find(({ address }) => same(address, moved.payee))
  if (holder) throw refusal(`It is a plain transfer to ${holder.name}, which would buy nothing.`)
  const maxFee = (tx.gas ?? 0n) * (tx.maxFeePerGas ?? 0n)
  if (moved.units >= TOO_MANY_UNITS || maxFee >= TOO_MANY_UNITS) {
    throw refusal('Its amount or its fee is far above any real sum.')
  }

  const dataFee = { label: 'Data fee', value: `${network.name} adds a small fee of its own` }
  return {
    network: network.id,
    payer: payer.address,
    transfer: { payee: moved.payee, asset, amount: inAsset(moved.units, asset) },
    maxFee: inAsset(maxFee, network.coin),
    notes: [
      ...(call?.notes ?? []),
      { label: 'Nonce', value: String(nonce) },
      ...(hasDataFee(network) ? [dataFee] : []),
    ],
    slot: String(nonce),
  }
}

export const slotOf = (unsigned: string) => String(parse(unsigned).nonce ?? 0)

export async function sign(unsigned: string, privateKey: Uint8Array): Promise<Signed> {
  const transaction = parse(unsigned)
  const raw = await signTransaction({ privateKey: bytesToHex(privateKey), transaction })
  return { raw, hash: keccak256(raw), slot: String(transaction.nonce ?? 0) }
}

export async function verifySigned(unsigned: string, raw: string, payer: Payer): Promise<Signed> {
  const tx = parse(raw)
  const bare = { ...tx, r: undefined, s: undefined, v: undefined, yParity: undefined }
  if (serializeTransaction(bare) !== unsigned) {
    throw refusal('The signed transaction is not the one that was requested.')
  }
  const { r, s, yParity } = tx
  const hash = keccak256(unsigned)
  const signer =
    r && s && yParity !== undefined && BigInt(s) <= HIGHEST_S
      ? await recoverAddress({ hash, signature: { r, s, yParity } }).catch(() => null)
      : null
  if (!signer || !same(signer, payer.address)) {
    throw refusal(`The transaction is not signed by ${payer.address}.`)
  }
  return { raw, hash: keccak256(raw as Eip1559), slot: String(tx.nonce ?? 0) }
}
