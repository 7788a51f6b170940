import { z } from 'zod'
import { credentials, serviceId } from '../../../shared/contract/accounts.ts'
import { networkId } from '../../../shared/contract/networks.ts'
import { chain } from '../../../shared/contract/wallets.ts'

/** The line that the sandbox process prints when it is ready. */
export const manifest = z.object({
  controlUrl: z.url(),
  accounts: z.array(
    z.object({
      service: serviceId,
      label: z.string(),
      baseUrl: z.url(),
      credentials,
      venueNames: z.record(z.string(), z.string()).optional(),
    }),
  ),
  wallets: z.array(z.object({ chain, label: z.string(), secret: z.string() })),
  /** Every network, or a sandbox profile would fall back on a public RPC. */
  networks: z.looseRecord(networkId, z.url()),
})
export type Manifest = z.infer<typeof manifest>
