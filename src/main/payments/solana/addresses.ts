import { createHash } from 'node:crypto'
import { PublicKey } from '@solana/web3.js'
import { type Asset, type Network, networks, solanaNetworkIds } from '../../../shared/networks.ts'
import type { Payer } from '../networks/driver.ts'
import {
  ASSOCIATED_TOKEN_PROGRAM,
  type Derivations,
  type Seed,
  SYSTEM_PROGRAM,
  TOKEN_PROGRAM,
} from './program.ts'

export const bytesOf = (address: string) => new PublicKey(address).toBuffer()
export const addressOf = (bytes: Uint8Array) => new PublicKey(bytes).toBase58()

/** False for an address that a program derived, for which no private key exists. */
export const canHaveKey = (address: string) => PublicKey.isOnCurve(address)

function seedBytes(seed: Seed): Uint8Array {
  if (typeof seed === 'string') return Buffer.from(seed)
  return 'address' in seed ? bytesOf(seed.address) : seed
}

function derive(program: string, seeds: Seed[]): string {
  const [address] = PublicKey.findProgramAddressSync(seeds.map(seedBytes), new PublicKey(program))
  return address.toBase58()
}

export function usdcOf({ name, tokens: [usdc] }: Network): Asset & { address: string } {
  if (!usdc?.address) throw new Error(`${name} has no USDC.`)
  return { ...usdc, address: usdc.address }
}

/** The cluster whose USDC a mint is. */
export function clusterOfMint(mint: string | undefined): Network | undefined {
  return solanaNetworkIds.map((id) => networks[id]).find((each) => usdcOf(each).address === mint)
}

export function usdcAccountOf(network: Network, owner: string): string {
  const seeds = [owner, TOKEN_PROGRAM, usdcOf(network).address].map((address) => ({ address }))
  return derive(ASSOCIATED_TOKEN_PROGRAM, seeds)
}

export function derivationsOf({ network, address }: Payer, program: string): Derivations {
  return {
    wallet: address,
    derive: (...seeds) => derive(program, seeds),
    usdcAccountOf: (owner) => usdcAccountOf(network, owner),
  }
}

/** As `PublicKey.createWithSeed` for a System account, which is asynchronous for no reason. */
export function seededAddress(base: string, seed: string): string {
  const parts = [bytesOf(base), Buffer.from(seed), bytesOf(SYSTEM_PROGRAM)]
  return addressOf(createHash('sha256').update(Buffer.concat(parts)).digest())
}
