import type { NetworkSettings } from '../../../shared/contract/networks.ts'
import { type NetworkId, networks } from '../../../shared/networks.ts'
import type { Parts } from '../../parts.ts'

export interface RpcUrls {
  /** Throws `vault_locked` for URLs that had to be sealed. */
  get: (network: NetworkId) => string[]
  describe: (network: NetworkId) => NetworkSettings
  set: (network: NetworkId, urls: string[]) => void
  reset: (network: NetworkId) => void
}

interface Row {
  origins: string
  sealed_urls: string | null
}

/** A provider's key sits in the path, query or user name, so only origins are kept in the clear. */
export function createRpcUrls(parts: Pick<Parts, 'db' | 'vault' | 'changes'>): RpcUrls {
  const { db, vault, changes } = parts
  const row = (network: NetworkId) =>
    db.get<Row>('SELECT * FROM rpc_urls WHERE network = ?', network)

  function write(sql: string, ...values: (string | null)[]) {
    db.durably(() => db.run(sql, ...values))
    changes.announce('networks')
  }

  return {
    get(network) {
      const stored = row(network)
      if (!stored) return networks[network].defaultRpcUrls
      const { sealed_urls: sealed, origins } = stored
      return JSON.parse(sealed ? vault.unseal(sealed) : origins) as string[]
    },
    describe(network) {
      const { name, defaultRpcUrls } = networks[network]
      const stored = row(network)
      const urls = stored ? (JSON.parse(stored.origins) as string[]) : defaultRpcUrls
      const rpcHosts = urls.map((url) => new URL(url).host)
      return { network, name, custom: stored !== undefined, rpcHosts }
    },
    set(network, texts) {
      const urls = [...new Set(texts)].map((text) => new URL(text))
      const bare = urls.every(({ href, origin }) => href === `${origin}/`)
      write(
        'REPLACE INTO rpc_urls VALUES (?, ?, ?)',
        network,
        JSON.stringify(urls.map(({ origin }) => origin)),
        bare ? null : vault.seal(JSON.stringify(urls)),
      )
    },
    reset: (network) => write('DELETE FROM rpc_urls WHERE network = ?', network),
  }
}
