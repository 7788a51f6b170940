import { skipToken, useQuery } from '@tanstack/react-query'
import type { Output } from '../../../shared/contract/methods.ts'
import type { solanaNetworkIds } from '../../../shared/networks.ts'
import { describeWait } from '../../../shared/time.ts'
import { call } from '../../app/bridge.ts'

export type Cluster = (typeof solanaNetworkIds)[number]

/** A wallet's nonce accounts, read from the chain. It waits for a network. */
export function useNonces(walletId: string, network: Cluster | null) {
  return useQuery({
    queryKey: ['nonces', walletId, network],
    queryFn: network ? () => call('nonces.status', { walletId, network }) : skipToken,
    meta: { reads: ['networks'] },
  })
}

/** How long a transaction with no nonce lasts. */
export function describeLifetime({ lapsesAfterMs }: Output<'nonces.status'>): string {
  return lapsesAfterMs ? `about ${describeWait(lapsesAfterMs)}` : 'under a minute'
}
