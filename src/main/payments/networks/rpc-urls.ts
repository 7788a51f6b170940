import { z } from 'zod'
import type { NetworkSettings } from '../../../shared/contract/networks.ts'
import { type NetworkId, networks } from '../../../shared/networks.ts'
import type { Parts } from '../../parts.ts'
import { stored } from '../../store/stored.ts'

export interface RpcUrls {
  /** Throws `vault_locked` for URLs that had to be sealed. */
  get: (network: NetworkId) => string[]
  describe: (network: NetworkId) => NetworkSettings
  set: (network: NetworkId, urls: string[]) => void
  reset: (network: NetworkId) => void
}

const storedUrls = stored('list of RPC URLs', z.array(z.string()))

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
      const custom = row(network)
      if (!custom) return networks[network].defaultRpcUrls
      const { sealed_urls: sealed, origins } = custom
      return storedUrls.parse(sealed ? vault.unseal(sealed) : origins)
    },
    describe(network) {
      const { name, defaultRpcUrls } = networks[network]
      const custom = row(network)
      const urls = custom ? storedUrls.parse(custom.origins) : defaultRpcUrls
      const rpcHosts = urls.map((url) => new URL(url).host)
      return { network, name, custom: custom !== undefined, rpcHosts }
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
