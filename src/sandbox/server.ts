import { type Clock, createClock } from './common/clock.ts'
import type { DialectName } from './common/dialect.ts'
import { createHarbour } from './common/harbour.ts'
import { createControl } from './control.ts'
import { createChains } from './evm/chains.ts'
import { perNetwork } from './evm/networks.ts'
import { createEvm } from './evm/stand-in.ts'
import { throwawayWallet } from './evm/wallet.ts'
import type { Manifest } from './manifest.ts'
import { services } from './services.ts'
import { createClusters } from './solana/clusters.ts'
import { createSolana } from './solana/stand-in.ts'
import { throwawaySolanaWallet } from './solana/wallet.ts'
import { TOKENS } from './verse/tokens.ts'

export interface SandboxOptions {
  screens?: number
  campaigns?: number
  /** How many clients the VERSE agency has. */
  clients?: number
  seed?: number
  /** Nothing happens unless a request or a control action causes it. */
  still?: boolean
  /** Milliseconds added to every reply of a service. */
  latency?: number
  /** How the services settle what their vendors' pages leave open. */
  dialect?: DialectName
  /** For a caller in this process that keeps the time itself. */
  clock?: Clock
}

export interface Sandbox {
  manifest: Manifest
  close: () => Promise<void>
}

export async function startSandbox(options: SandboxOptions = {}): Promise<Sandbox> {
  const { seed = 1, still = false, latency = 0 } = options
  const clock = options.clock ?? createClock({ still })
  const harbour = createHarbour({ clock, latency, still, dialect: options.dialect })
  const wallet = throwawayWallet(seed)
  const chains = createChains({ funded: wallet.address, still })
  const solanaWallet = throwawaySolanaWallet(seed)
  const clusters = createClusters({ clock, funded: solanaWallet.address, still })

  const { open } = harbour
  const evm = await open(createEvm(chains))
  const solana = await open(createSolana(clusters))
  const surroundings = {
    open,
    clock,
    seed,
    chains,
    clusters,
    solanaWallet: solanaWallet.address,
    sizes: options,
  }
  const accounts = await Promise.all(services.map((openService) => openService(surroundings)))
  const controlUrl = await harbour.listen(createControl(harbour, clock))

  return {
    manifest: {
      controlUrl,
      accounts: accounts as Manifest['accounts'],
      wallets: [wallet, solanaWallet],
      networks: {
        ...perNetwork((network) => `${evm.origin}/${network}`),
        solana: `${solana.origin}/solana`,
        'solana-devnet': `${solana.origin}/solana-devnet`,
      },
      verseTokens: TOKENS,
    },
    close: harbour.close,
  }
}
