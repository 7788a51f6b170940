import { z } from 'zod'
import {
  type OreBids,
  type OreHealth,
  type OreWinner,
  SQUARES,
} from '../../../shared/contract/ore.ts'
import { type Money, toMoney, toUnits } from '../../../shared/money.ts'
import { orNull, readRows, remoteDecimal, remoteInstant, remoteMoney } from '../../net/tolerant.ts'
import { MOST_SLOTS_LEFT } from './assumptions.ts'

const MOST_BIDS_KEPT = 100

const digits = (most: number) =>
  z
    .union([z.int().transform(String), z.string()])
    .pipe(z.string().regex(new RegExp(`^\\d{1,${most}}$`)))
const count = digits(15).transform(Number)
const roundId = count.transform(String)
const slot = digits(20).transform(BigInt)
const square = count.refine((index) => index < SQUARES, 'not a square')
const amountIn = (currency: string) =>
  remoteDecimal.pipe(z.string().regex(/^[^-]/)).transform((amount) => remoteMoney(amount, currency))
const word = z.string().min(1).max(60)

const price = z
  .object({ priceUsdRaw: amountIn('USD') })
  .transform((body) => body.priceUsdRaw)
  .refine(({ amount }) => toUnits(amount) > 0n)

const treasury = z
  .object({
    motherlodeFormatted: z
      .string()
      .transform((text): string | number => text.replace(/\s*ORE$/, '').replaceAll(',', ''))
      .pipe(amountIn('ORE')),
  })
  .transform((body) => body.motherlodeFormatted)

const round = z.object({
  roundId,
  mining: orNull(
    z.object({
      status: z.enum(['idle', 'active', 'finished', 'expired']).catch('idle'),
      endSlot: orNull(slot),
      remainingSlots: orNull(slot),
    }),
  ),
  uniqueMiners: orNull(count),
  totals: orNull(z.object({ deployedSol: amountIn('SOL') })),
  perSquare: z.object({
    counts: z.array(count).length(SQUARES),
    deployedSol: z.array(amountIn('SOL')).length(SQUARES),
  }),
})
export type WireRound = z.output<typeof round>

const label = z
  .string()
  .regex(/^#?([1-9]|1\d|2[0-5])$/)
  .transform((text) => Number(text.replace('#', '')) - 1)

const result = z
  .object({
    roundId: orNull(roundId),
    resultAvailable: orNull(z.boolean()),
    winningSquareIndex: orNull(square),
    winningSquareLabel: orNull(label),
  })
  .transform((body) => ({
    roundId: body.roundId,
    square:
      body.resultAvailable === false ? null : (body.winningSquareIndex ?? body.winningSquareLabel),
  }))

function winnerOf(id: string | null | undefined, index: number | null | undefined): OreWinner[] {
  return id && typeof index === 'number' ? [{ roundId: id, square: index }] : []
}

const slotMs = remoteDecimal.transform(Number).pipe(z.number().min(10).max(5000))

const globals = z.object({
  slotDurationMs: orNull(slotMs),
  treasury: orNull(treasury),
  currentSlot: orNull(slot),
  orePrice: orNull(price),
  solPrice: orNull(price),
})

/** What either state route comes to. */
export interface State {
  current: WireRound | null
  /** Every round in the reply, the current one among them. */
  rounds: WireRound[]
  winners: OreWinner[]
  treasury: Money | null
  currentSlot: bigint | null
  slotDurationMs: number | null
  orePrice: Money | null
  solPrice: Money | null
}

export const documentedState = globals
  .extend({ round: orNull(round), roundResult: orNull(result) })
  .transform(({ round: current, roundResult, ...rest }): State => ({
    ...rest,
    current,
    rounds: current ? [current] : [],
    winners: winnerOf(roundResult?.roundId, roundResult?.square),
  }))

const frame = z.object({ roundId, liveData: orNull(round), finalWinner: orNull(result) })

export const v3State = z
  .object({
    data: orNull(
      z.object({
        frames: orNull(z.array(orNull(frame))),
        globals: orNull(globals),
        currentRoundId: orNull(roundId),
        optimized: orNull(z.object({ slotDurationMs: orNull(slotMs) })),
      }),
    ),
  })
  .transform(({ data }): State => {
    const frames = (data?.frames ?? []).filter((each) => each !== null)
    const currentId = data?.currentRoundId ?? newest(frames)?.roundId
    return {
      ...(data?.globals ?? globals.parse({})),
      slotDurationMs: data?.globals?.slotDurationMs ?? data?.optimized?.slotDurationMs ?? null,
      current: frames.find((each) => each.roundId === currentId)?.liveData ?? null,
      rounds: frames.flatMap((each) => each.liveData ?? []),
      winners: frames.flatMap((each) => winnerOf(each.roundId, each.finalWinner?.square)),
    }
  })

export function newest<Item extends { roundId: string }>(items: Item[]): Item | undefined {
  return items.toSorted((a, b) => Number(b.roundId) - Number(a.roundId))[0]
}

/** Null where no countdown is running. */
export function slotsLeft({ mining }: WireRound, currentSlot: bigint | null): number | null {
  if (mining?.status !== 'active') return null
  const { endSlot, remainingSlots } = mining
  const left = endSlot !== null && currentSlot !== null ? endSlot - currentSlot : remainingSlots
  return left === null || left > MOST_SLOTS_LEFT ? null : Math.max(0, Number(left))
}

export const bid = z.object({ square, amountRaw: slot, count })

export const bidsReply = z
  .object({
    roundId: orNull(roundId),
    uniqueMiners: orNull(count),
    bids: orNull(z.array(z.unknown())),
  })
  .transform((body): { bids: OreBids | null; skipped: string[] } => {
    const { docs, skipped } = readRows(body.bids ?? [], bid)
    const largest = docs
      .toSorted((a, b) => Number(b.amountRaw - a.amountRaw))
      .slice(0, MOST_BIDS_KEPT)
      .map((each) => ({
        square: each.square,
        amount: toMoney(each.amountRaw, 'SOL', 9),
        miners: each.count,
      }))
    return {
      bids: body.bids && {
        roundId: body.roundId,
        miners: body.uniqueMiners,
        count: docs.length,
        largest,
      },
      skipped: skipped.map(({ reason }) => `a bid (${reason})`),
    }
  })

const standing = z.object({ status: word.catch('unknown') })

export const healthReply = z
  .object({
    api: orNull(standing),
    rpc: orNull(
      standing.extend({
        failoverActive: orNull(z.boolean()),
        providers: orNull(z.array(z.unknown())),
      }),
    ),
    game: orNull(standing.extend({ stalledSince: orNull(remoteInstant) })),
  })
  .transform(
    ({ api, rpc, game }): OreHealth | null =>
      (api ?? rpc ?? game) && {
        api: api?.status ?? 'unknown',
        rpc: rpc?.status ?? 'unknown',
        game: game?.status ?? 'unknown',
        failover: rpc?.failoverActive ?? false,
        stalledSince: game?.stalledSince ?? null,
        providers: readRows(rpc?.providers?.slice(0, 10) ?? [], standing.extend({ label: word }))
          .docs,
      },
  )

export const healthSlotTime = z
  .object({ network: z.object({ slotDurationMs: slotMs }) })
  .transform(({ network }) => network.slotDurationMs)

export const versionReply = z.object({ version: z.string().min(1).max(200).nullable() })
