import { hasCode } from '../../src/shared/errors.ts'
import { MINUTE, SECOND } from '../../src/shared/time.ts'
import { Killed } from './core-link.ts'
import { mendNodes, NODES } from './nodes.ts'
import { passphrase, type World } from './world.ts'

/** Errors whose message says to try again. Any other ends the soak. */
const PASSING = [
  'outcome_unknown',
  'unreachable',
  'timeout',
  'service_error',
  'bad_reply',
  'rate_limited',
] as const

/** No fault lasts nearly as long. */
const PATIENCE_MS = 45 * MINUTE

export type Operator = Awaited<ReturnType<typeof startOperator>>

/** Sets up a profile with every service and both wallets, and then works as a person would. */
export async function startOperator(world: World) {
  const { control, sandbox, publicUrl } = world
  const tally = { retries: 0 }
  let lastError: unknown

  /** Looks until there is something to see, ever less often. */
  async function until(what: string, look: () => Promise<unknown>) {
    const giveUpAt = world.now() + PATIENCE_MS
    for (let rest = 2 * SECOND; world.now() < giveUpAt; rest = Math.min(1.5 * rest, MINUTE)) {
      const seen = await look()
      if (seen) return seen
      await world.wait(Math.round(rest))
    }
    throw new Error(`The operator gave up waiting for ${what}.`, { cause: lastError })
  }

  /** Sends the very same thing again after a crash or a passing error. */
  const call = (method: string, input = {}) =>
    until(method, () =>
      world.call(method, input).catch((error) => {
        if (!(error instanceof Killed) && !hasCode(error, ...PASSING)) throw error
        tally.retries += 1
        lastError = error
      }),
    )
  const list = async (method: string, input = {}) =>
    (await call(method, { limit: 10_000, ...input })).rows

  const { accounts, networks, wallets } = sandbox.manifest
  await call('vault.create', { passphrase })
  await mendNodes(world)
  for (const network of ['polygon', 'solana']) {
    const rpcUrls = NODES.map((name) => `${networks[network]}/${name}`)
    await call('networks.configure', { network, rpcUrls })
  }
  const payers = {
    polygon: await call('wallets.import', { ...wallets[0], passphrase }),
    solana: await call('wallets.import', { ...wallets[1], passphrase }),
  }
  const limits = ['USDC', 'POL', 'SOL'].map((currency) => {
    return { currency, perPayment: '5000', perDay: '5000' }
  })
  await call('payments.setPolicy', { limits, passphrase })

  const ids: Record<string, string> = {}
  for (const account of accounts) ids[account.service] = (await call('accounts.add', account)).id
  ids.agency = (await call('accounts.add', await control('agency/account'))).id
  await call('lottery.switch', { accountId: ids.blocklottos, on: true })
  await call('ingress.configure', { publicUrl })
  await call('webhooks.register', { accountId: ids.verse })
  const { url } = await call('offerwall.postbackUrl', { accountId: ids.adswed })
  await control('adswed/configure', { postbackUrl: url })
  await call('accounts.sync', { id: ids.verse })

  return { call, list, until, ids, payers, tally }
}
