import { inSol, type Round, SLOT_MS } from './game.ts'

const U64_MAX = String(2n ** 64n - 1n)

const total = (bids: Round['bids']) => inSol(bids.reduce((sum, bid) => sum + bid.lamports, 0))

/** `waiting` is a round that no bid has started yet. */
export function roundReply(round: Round, waiting = false) {
  const bids = waiting ? [] : round.bids
  const squares = Array.from({ length: 25 }, (_, index) =>
    bids.filter(({ square }) => square === index),
  )
  return {
    roundId: String(round.id),
    mining: {
      status: waiting ? 'active' : round.status,
      startSlot: String(round.startSlot),
      endSlot: waiting ? U64_MAX : String(round.endSlot),
      remainingSlots: waiting ? null : String(round.slotsLeft),
    },
    uniqueMiners: String(bids.length),
    totals: { deployedSol: total(bids) },
    perSquare: {
      counts: squares.map((each) => String(each.length)),
      deployedSol: squares.map(total),
    },
  }
}

export function resultReply({ id, winner }: Round, edition: 'v3' | 'documented') {
  if (winner === null) return null
  return {
    roundId: String(id),
    winningSquareLabel: `#${winner + 1}`,
    ...(edition === 'v3' && { resultAvailable: true, winningSquareIndex: winner }),
  }
}

export function bidsReply(round: Round, waiting: boolean, collectedAt: string) {
  const bids = waiting ? [] : round.bids
  const largestFirst = bids.toSorted((a, b) => b.lamports - a.lamports)
  const groups = Map.groupBy(largestFirst, ({ square, lamports }) => `${square} ${lamports}`)
  return {
    roundId: String(round.id),
    collectedAt,
    uniqueMiners: bids.length,
    bids: [...groups.values()].flatMap((same) =>
      same.slice(0, 1).map(({ square, lamports }) => ({
        square,
        amountRaw: String(lamports),
        amountSol: inSol(lamports),
        count: same.length,
      })),
    ),
  }
}

export function healthReply(round: Round, timestamp: string, stalledSince: string | null) {
  return {
    timestamp,
    api: { status: 'healthy', uptimeSeconds: 86_400 },
    network: { slotDurationMs: SLOT_MS },
    rpc: {
      status: stalledSince ? 'degraded' : 'healthy',
      failoverActive: stalledSince !== null,
      providers: [
        { label: 'primary', status: stalledSince ? 'unhealthy' : 'healthy' },
        { label: 'secondary', status: 'healthy' },
      ],
    },
    game: {
      status: stalledSince ? 'stalled' : 'running',
      currentRoundId: String(round.id),
      lastLiveUpdateAt: stalledSince ?? timestamp,
      stalledSince,
    },
  }
}
