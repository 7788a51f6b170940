import type { Network } from '../../../shared/networks.ts'
import type { Drivers } from './driver.ts'
import type { EvmParts } from '../evm/driver.ts'
import type { RpcParts } from './rpc.ts'
import type { SolanaParts } from '../solana/driver.ts'

function once<Driver>(load: () => Promise<Driver>): () => Promise<Driver> {
  let loaded: Promise<Driver> | undefined
  return () => (loaded ??= load())
}

/** Chain libraries are slow to load, so each driver is imported when first needed. */
export function createDrivers(parts: RpcParts & EvmParts & SolanaParts) {
  const loaders = {
    evm: once(async () => (await import('../evm/driver.ts')).createEvmDriver(parts)),
    solana: once(async () => (await import('../solana/driver.ts')).createSolanaDriver(parts)),
  }
  const drivers: Drivers = ({ chain }: Network) => loaders[chain]()
  return { drivers, solana: loaders.solana }
}
