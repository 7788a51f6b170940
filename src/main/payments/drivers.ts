import { PlacardError } from '../../shared/errors.ts'
import type { Network } from '../../shared/networks.ts'
import type { ChainDriver, Drivers } from './driver.ts'
import type { RpcParts } from './rpc.ts'

/** Chain libraries are slow to load, so each driver is imported when first needed. */
export function createDrivers(parts: RpcParts): Drivers {
  const loaders: Record<Network['chain'], () => Promise<ChainDriver>> = {
    evm: async () => (await import('./evm/driver.ts')).createEvmDriver(parts),
    solana: () => Promise.reject(new PlacardError('unsupported', 'Solana is not available.')),
  }
  const loaded: Partial<Record<Network['chain'], Promise<ChainDriver>>> = {}
  return ({ chain }) => (loaded[chain] ??= loaders[chain]())
}
