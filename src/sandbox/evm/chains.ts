import { startAnvil, type Anvil } from './anvil.ts'
import { connectChain, type Chain } from './chain.ts'
import { toUnits } from '../common/coins.ts'
import { LOTTERY } from './lottery/address.ts'
import { LOTTERY_BYTECODE } from './lottery/bytecode.ts'
import { NETWORKS, type Network } from './networks.ts'

const OPENING_USDC = '5000'
const OPENING_NATIVE = '100'

export type Chains = ReturnType<typeof createChains>

/** One anvil per network, started when first asked for, with USDC in place and a wallet funded. */
export function createChains({ funded, still }: { funded: string; still: boolean }) {
  const chains = new Map<Network, Promise<Chain>>()
  const anvils: Anvil[] = []
  let closed = false

  async function start(network: Network): Promise<Chain> {
    if (closed) throw new Error('The sandbox is closing.')
    const { chainId, decimals, usdc } = NETWORKS[network]
    const anvil = startAnvil({ chainId, still })
    anvils.push(anvil)
    const chain = connectChain(await anvil.url)
    await chain.setNativeBalance(funded, toUnits(OPENING_NATIVE, 18))
    for (const token of Object.values(usdc)) {
      await chain.installUsdc(token, decimals)
      await chain.setUsdcBalance(token, funded, toUnits(OPENING_USDC, decimals))
    }
    if (network === 'polygon') await chain.install(LOTTERY, LOTTERY_BYTECODE)
    return chain
  }

  return {
    get: (network: Network): Promise<Chain> => {
      const chain = chains.get(network) ?? start(network)
      chains.set(network, chain)
      return chain
    },
    started: () => [...chains.keys()],
    close: async () => {
      closed = true
      await Promise.all(anvils.map((anvil) => anvil.stop()))
    },
  }
}
