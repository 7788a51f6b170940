import { once } from 'node:events'
import type { Server } from 'node:http'

const PAIR_ATTEMPTS = 20

/** Listens on loopback, by default on any free port, and gives the port. */
export async function bind(server: Server, port = 0): Promise<number> {
  await once(server.listen(port, '127.0.0.1'), 'listening')
  const address = server.address()
  if (typeof address !== 'object' || !address) throw new Error('The sandbox was given no port.')
  return address.port
}

/** Puts two servers on neighbouring ports, and gives the first. */
export async function bindPair(first: Server, second: Server): Promise<number> {
  for (let attempt = 1; ; attempt++) {
    const port = await bind(first)
    try {
      await bind(second, port + 1)
      return port
    } catch (error) {
      await once(first.close(), 'close')
      if (attempt === PAIR_ATTEMPTS) throw error
    }
  }
}
