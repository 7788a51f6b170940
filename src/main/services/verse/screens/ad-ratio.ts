import { z } from 'zod'
import type { Parts } from '../../../parts.ts'
import { createSnapshots } from '../../../store/snapshots.ts'
import { stored } from '../../../store/stored.ts'

// VERSE's page says that an ad ratio runs from "0% to 100%", and shows no figure. So 30% may be
// 0.3 or 30, and the unit is learnt from the figures that VERSE shows.

const knowledge = z.object({
  unit: z.enum(['share', 'percent']).nullable(),
  /** What Placard sent while the unit was unknown. Seeing it again proves nothing. */
  sent: z.array(z.number()),
})
export type Knowledge = z.infer<typeof knowledge>
export type Unit = Knowledge['unit']

const storedKnowledge = stored('ad ratio unit', knowledge)

export const UNKNOWN_UNIT =
  'VERSE has not shown whether it counts ad ratios from 0 to 1 or from 0 to 100, so Placard sent the lower figure. Set any screen to 30% in VERSE’s dashboard to settle it, and then set this again.'

/** A figure over 1 can only be a percentage, and outweighs any other. 0 and 1 fit either unit. */
export function unitFrom({ unit, sent }: Knowledge, figures: number[]): Unit {
  if (unit === 'percent' || figures.some((figure) => figure > 1)) return 'percent'
  const isShare = (figure: number) => figure > 0 && figure < 1 && !sent.includes(figure)
  return figures.some(isShare) ? 'share' : unit
}

/** With no unit, a figure under 1 is one that Placard sent, and is read as it was meant. 1 is not read. */
export function toShare(figure: number, unit: Unit): number | undefined {
  if (unit === 'percent') return Number((figure / 100).toPrecision(12))
  return unit === 'share' || figure < 1 ? figure : undefined
}

/** With no unit it is sent as a share: read as a percentage, that shows too few ads, not too many. */
export function toFigure(share: number, unit: Unit): number {
  return unit === 'percent' ? Number((share * 100).toPrecision(12)) : share
}

export type AdRatios = ReturnType<typeof createAdRatios>

export function createAdRatios(parts: Pick<Parts, 'db' | 'clock' | 'checkTimes'>) {
  const saved = createSnapshots(parts, 'ad-ratio-unit', { shape: storedKnowledge })
  /** The accounts with a figure that could not be read, and those where that has since changed. */
  const [doubted, misread] = [new Set<string>(), new Set<string>()]
  const refOf = (accountId: string) => ({ accountId, id: 'screens' })
  function known(accountId: string): Knowledge {
    const { unit = null, sent = [] } = saved.get(refOf(accountId)) ?? {}
    return { unit, sent }
  }

  return {
    hasUnit: (accountId: string) => known(accountId).unit !== null,
    /** Whether figures were read before their unit was learnt. It answers true once. */
    takeMisread: (accountId: string) => misread.delete(accountId),
    /** Learns from these rows, and then gives each its ratio as a share. */
    read<Row extends { adFigure: number | undefined }>(accountId: string, rows: Row[]) {
      const before = known(accountId)
      const figures = rows.flatMap(({ adFigure }) => adFigure ?? [])
      const unit = unitFrom(before, figures)
      if (unit !== before.unit) {
        saved.put(refOf(accountId), { unit, sent: [] })
        if (doubted.delete(accountId) || before.unit) misread.add(accountId)
      }
      if (unit === null && figures.some(Boolean)) doubted.add(accountId)
      return rows.map(({ adFigure, ...row }) => ({
        ...row,
        adRatio: adFigure === undefined ? undefined : toShare(adFigure, unit),
      }))
    },
    /** The figure to send, and whether its meaning is in doubt. */
    write(accountId: string, share: number) {
      const { unit, sent } = known(accountId)
      const isGuess = unit === null && share !== 0
      if (isGuess && !sent.includes(share))
        saved.put(refOf(accountId), { unit, sent: [...sent, share] })
      return { figure: toFigure(share, unit), isGuess }
    },
  }
}
