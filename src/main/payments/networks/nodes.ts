import { hasCode, isSetback } from '../../../shared/errors.ts'
import type { Network } from '../../../shared/networks.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import { type Backoff, backoffMs } from '../../backoff.ts'
import { connectNode, isNotServed, type RpcNode, type RpcParts } from './rpc.ts'

/** How to ask a node of one family of chains about itself. */
export interface NodeProtocol {
  /** Throws `wrong_chain` for a node that serves another. */
  checkChain: (node: RpcNode, network: Network) => Promise<void>
  /** The number of its newest block, or on Solana its newest confirmed slot. */
  readHeight: (node: RpcNode) => Promise<number>
  readBlockTime: (node: RpcNode, height: number) => Promise<number | null>
  /** A harmless call of each method that a payment needs and that some providers leave out. */
  probes: Record<string, unknown[]>
}

/** What has been learned of one URL since Placard started. */
interface History {
  failuresInARow: number
  failedAt: number
  /** The last height that it gave, and when it first gave it. */
  head: { height: number; since: number } | null
  /** The methods that it said it does not serve, and has not served since. */
  unserved: Set<string>
}

interface Question<Answer> {
  /** A URL that is known not to serve one of these methods is asked last. */
  needs?: string[]
  /** Whether the answers so far will do. Otherwise the next URL is asked as well. */
  isEnough?: (answers: Answer[]) => boolean
}

/** Comparing heights must not hold up a payment. A slower node is still asked, after the others. */
const HEIGHT_TIMEOUT_MS = 3 * SECOND
/** How long a URL that has failed is asked only when no other answers. */
const SET_ASIDE: Backoff = { firstMs: 10 * SECOND, longestMs: MINUTE }

export type Nodes = ReturnType<typeof createNodes>

/** A network's RPC URLs, asked freshest first. */
export function createNodes(parts: RpcParts, protocol: NodeProtocol) {
  const { clock, rpcUrls } = parts
  const histories = new Map<string, History>()

  function open(network: Network, url: string, timeoutMs?: number) {
    const key = `${network.id} ${url}`
    const history = histories.get(key) ?? {
      failuresInARow: 0,
      failedAt: 0,
      head: null,
      unserved: new Set(),
    }
    histories.set(key, history)
    const plain = connectNode(parts, network, url, timeoutMs)
    const node: RpcNode = {
      host: plain.host,
      async call(schema, method, ...params) {
        try {
          const result = await plain.call(schema, method, ...params)
          history.unserved.delete(method)
          return result
        } catch (error) {
          if (isNotServed(error)) history.unserved.add(method)
          throw error
        }
      },
    }
    return { url, node, history }
  }
  type Opened = ReturnType<typeof open>

  const all = (network: Network, timeoutMs?: number) =>
    rpcUrls.get(network.id).map((url) => open(network, url, timeoutMs))

  function noteFailure({ history }: Opened, error: unknown) {
    if (!isSetback(error)) throw error
    // A node that refuses one call is up.
    if (hasCode(error, 'service_rejected')) return
    if (hasCode(error, 'wrong_chain')) history.head = null
    history.failuresInARow++
    history.failedAt = clock.now()
  }

  const isSetAside = ({ history: { failuresInARow, failedAt } }: Opened) =>
    failuresInARow > 0 && Math.abs(clock.now() - failedAt) < backoffMs(SET_ASIDE, failuresInARow)

  /** Each node's height, by its URL. One that does not say is left out. */
  async function readHeights(opened: Opened[]) {
    const heights = new Map<string, number>()
    async function read(each: Opened) {
      try {
        const height = await protocol.readHeight(each.node)
        heights.set(each.url, height)
        if (each.history.head?.height !== height) each.history.head = { height, since: clock.now() }
      } catch (error) {
        noteFailure(each, error)
      }
    }
    await Promise.all(opened.map(read))
    return heights
  }

  /** Whether a node was last seen at a later block than any of these have reached. */
  const wasAhead = ({ history: { head } }: Opened, heights: Map<string, number>) =>
    head !== null && head.height > Math.max(...heights.values())

  /** The operator's order decides between nodes at the same height. */
  async function inOrder(network: Network, needs: string[]) {
    const opened = all(network, HEIGHT_TIMEOUT_MS)
    const compared = opened.length > 1 ? opened : []
    const setAside = compared.filter(isSetAside)
    const found = await readHeights(compared.filter((each) => !isSetAside(each)))
    // One failure must not leave a payment with a node that has stopped.
    const recalled = setAside.filter((each) => wasAhead(each, found))
    const heights = new Map([...found, ...(await readHeights(recalled))])
    const isLastResort = (each: Opened) =>
      (isSetAside(each) && !heights.has(each.url)) ||
      needs.some((method) => each.history.unserved.has(method))
    return all(network)
      .map((each) => ({
        ...each,
        isLastResort: isLastResort(each),
        height: heights.get(each.url) ?? -1,
      }))
      .toSorted((a, b) => Number(a.isLastResort) - Number(b.isLastResort) || b.height - a.height)
  }

  /** Runs `work` on one node after another. Throws unless at least one sees it through. */
  async function askEach<Answer>(
    network: Network,
    work: (node: RpcNode) => Promise<Answer>,
    { needs = [], isEnough = () => true }: Question<Answer>,
  ): Promise<[Answer, ...Answer[]]> {
    let answers: [Answer, ...Answer[]] | undefined
    const failures: unknown[] = []
    for (const each of await inOrder(network, needs)) {
      if (answers && (each.isLastResort || isEnough(answers))) break
      try {
        await protocol.checkChain(each.node, network)
        const answer = await work(each.node)
        answers = answers ? [...answers, answer] : [answer]
        each.history.failuresInARow = 0
      } catch (error) {
        if (hasCode(error, 'fee_changed', 'insufficient_funds')) throw error
        noteFailure(each, error)
        failures.push(error)
      }
    }
    if (answers) return answers
    throw failures.find((error) => hasCode(error, 'service_rejected')) ?? failures[0]
  }

  return {
    protocol,
    all,
    askEach,
    /** The answer of the freshest node that gives one. All of `work` goes to one URL. */
    ask: async <Answer>(network: Network, work: (node: RpcNode) => Promise<Answer>) =>
      (await askEach(network, work, {}))[0],
    /** For how long no URL has shown a new block, as far as Placard has been looking. */
    async standstillMs(network: Network): Promise<number> {
      const opened = all(network, HEIGHT_TIMEOUT_MS)
      // Several were compared when they were last put in order.
      if (opened.length === 1) await readHeights(opened)
      const moves = opened.flatMap(({ history }) => history.head?.since ?? [])
      return moves.length > 0 ? clock.now() - Math.max(...moves) : 0
    },
  }
}
