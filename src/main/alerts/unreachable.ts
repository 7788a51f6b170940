import { MINUTE } from '../../shared/time.ts'
import type { Silence } from '../net/contact.ts'
import type { Finding } from './conditions.ts'

export interface Server {
  origin: string
  name: string
  silence: Silence | undefined
  answeredAt: number | undefined
  /** When it was found unreachable, if that still stands. */
  toldAt: number | undefined
}

const PATIENCE_MS = 5 * MINUTE

const isDown = ({ silence }: Server) => !!silence && silence.to - silence.from >= PATIENCE_MS

function about({ origin }: Server, title: string, body: string): Finding {
  return { accountId: null, subject: origin, title, body, path: '/accounts' }
}

/**
 * One finding for each server that fails while others answer. While nothing answers at all, the
 * fault is probably this computer's, and there is one finding however many servers there are.
 */
export function unreachable(servers: Server[], heardAt: number): Finding[] {
  const found = servers
    .filter((server) =>
      server.toldAt !== undefined && (server.answeredAt ?? -Infinity) < server.toldAt
        ? true
        : isDown(server) && server.silence?.networkWorked,
    )
    .map((server) =>
      about(
        server,
        `${server.name} cannot be reached`,
        'The trouble seems to be at its end. What Placard shows of it is getting old. Placard keeps trying.',
      ),
    )
  const silent = servers.filter(({ silence }) => silence && heardAt <= silence.from)
  const first = silent.find(isDown)
  if (found.length > 0 || !first) return found
  const title =
    silent.length > 1 ? 'This computer seems to be offline' : `${first.name} cannot be reached`
  const body =
    'Nothing has answered for five minutes, so Placard cannot keep watch. Check the network.'
  return [about(first, title, body)]
}
