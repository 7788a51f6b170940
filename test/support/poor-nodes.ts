import type { Random } from '../../src/sandbox/common/random.ts'

const LOOK_UPS = {
  evm: ['eth_getTransactionReceipt', 'eth_getTransactionByHash'],
  solana: ['getSignatureStatuses', 'getTransaction'],
}

/** A body for `evm/node` or `solana/node`. It is wrong by up to `reach` blocks. */
export function poorNode(random: Random, network: string, reach: number): object {
  const only = LOOK_UPS[network === 'solana' ? 'solana' : 'evm']
  const member = () =>
    random.pick([
      { lag: random.between(1, reach) },
      { lag: reach, only },
      { stalled: true },
      { history: random.between(0, reach) },
      { history: 0, only },
      { mempool: false, only },
      { refuses: [random.pick(only)] },
    ])
  if (random.fraction() < 0.6) return member()
  return { pool: [{}, member(), member()], seed: random.between(1, 1000) }
}
