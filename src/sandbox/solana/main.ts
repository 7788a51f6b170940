import { createClock } from '../common/clock.ts'
import { createHarbour } from '../common/harbour.ts'
import { createControl } from '../control.ts'
import { createClusters } from './clusters.ts'
import { createSolana } from './stand-in.ts'
import { throwawaySolanaWallet } from './wallet.ts'

const still = false
const clock = createClock({ still })
const harbour = createHarbour({ clock, latency: 0, still })
const wallet = throwawaySolanaWallet(1)
const clusters = createClusters({ clock, funded: wallet.address, still })
const { origin } = await harbour.open(createSolana(clusters))
const controlUrl = await harbour.listen(createControl(harbour, clock))

const addresses = { url: `${origin}/solana`, devnetUrl: `${origin}/solana-devnet`, controlUrl }
process.stdout.write(`${JSON.stringify({ ...addresses, wallet })}\n`)
