import { KEYS, SITE_NAME } from './adswed/site.ts'
import { createAdswed } from './adswed/stand-in.ts'
import { createAttentium } from './attentium/stand-in.ts'
import { createBlockLottos } from './blocklottos/stand-in.ts'
import { type Clock, createClock } from './common/clock.ts'
import type { DialectName } from './common/dialect.ts'
import { createHarbour } from './common/harbour.ts'
import { createControl } from './control.ts'
import { createChains } from './evm/chains.ts'
import { perNetwork } from './evm/networks.ts'
import { createEvm } from './evm/stand-in.ts'
import { throwawayWallet } from './evm/wallet.ts'
import type { Manifest } from './manifest.ts'
import { createOre } from './ore/stand-in.ts'
import { createClusters } from './solana/clusters.ts'
import { createSolana } from './solana/stand-in.ts'
import { throwawaySolanaWallet } from './solana/wallet.ts'
import { createDocuments, signerOf } from './verse/agency/documents.ts'
import { AGENCY_NAME } from './verse/agency/roster.ts'
import { createVerse } from './verse/stand-in.ts'
import { TOKENS } from './verse/tokens.ts'
import { createUploadHost } from './verse/upload-host.ts'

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
  const {
    screens = 60,
    campaigns = 18,
    clients = 6,
    seed = 1,
    still = false,
    latency = 0,
  } = options
  const clock = options.clock ?? createClock({ still })
  const harbour = createHarbour({ clock, latency, still, dialect: options.dialect })
  const wallet = throwawayWallet(seed)
  const chains = createChains({ funded: wallet.address, still })
  const solanaWallet = throwawaySolanaWallet(seed)
  const clusters = createClusters({ clock, funded: solanaWallet.address, still })

  const uploadHost = await harbour.open(createUploadHost(clock))
  const uploads = uploadHost.servedAt(uploadHost.origin)
  const documents = signerOf(await harbour.open(createDocuments(clock)))
  const verse = await harbour.open(
    createVerse({ clock, seed, screens, campaigns, clients, documents, uploads }),
  )
  const evm = await harbour.open(createEvm(chains))
  const blockLottos = await harbour.open(createBlockLottos({ clock, chains }))
  const ore = await harbour.open(createOre({ clock, seed }))
  const solana = await harbour.open(createSolana(clusters))
  const attentium = await harbour.open(
    createAttentium({ clock, clusters, wallet: solanaWallet.address }),
  )
  const adswed = await harbour.open(createAdswed({ clock, seed }))
  verse.actions['agency/account'] = () => ({
    service: 'verse',
    label: AGENCY_NAME,
    baseUrl: `${verse.origin}/v1`,
    credentials: { token: TOKENS.agency },
  })
  const controlUrl = await harbour.listen(createControl(harbour, clock))

  return {
    manifest: {
      controlUrl,
      accounts: [
        {
          service: 'verse',
          label: verse.workspaceName,
          baseUrl: `${verse.origin}/v1`,
          credentials: { token: TOKENS.full },
          venueNames: verse.venueNames,
        },
        {
          service: 'blocklottos',
          label: 'Block Lottos',
          baseUrl: blockLottos.origin,
          credentials: {},
        },
        { service: 'attentium', label: 'Attentium', baseUrl: attentium.origin, credentials: {} },
        { service: 'adswed', label: SITE_NAME, baseUrl: adswed.origin, credentials: KEYS },
        { service: 'ore', label: 'ORE', baseUrl: ore.origin, credentials: {} },
      ],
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
