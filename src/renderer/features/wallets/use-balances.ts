import { skipToken, useQuery } from '@tanstack/react-query'
import type { Chain } from '../../../shared/contract/wallets.ts'
import { type Network, type NetworkId, networks } from '../../../shared/networks.ts'
import { call } from '../../app/bridge.ts'

export function networksOf(chain: Chain): Network[] {
  return Object.values(networks).filter((network) => network.chain === chain)
}

/** Waits for a network. Callers let the operator choose it: its RPC provider learns the address. */
export function useBalances(address: string, network: NetworkId | null) {
  return useQuery({
    queryKey: ['networks.balances', address, network],
    queryFn: network ? () => call('networks.balances', { address, network }) : skipToken,
    gcTime: 0,
  })
}
