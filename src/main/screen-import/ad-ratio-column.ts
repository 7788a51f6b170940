import { PlacardError } from '../../shared/errors.ts'

const NUMBER = /^\+?((?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?)\s*(%?)$/i

function figure(cell: string) {
  // Normalising would read “5²” as 52.
  if (/\p{No}/u.test(cell)) return undefined
  const [, digits, sign] = NUMBER.exec(cell.normalize('NFKC')) ?? []
  return digits ? { value: Number(digits.replace(',', '.')), hasSign: Boolean(sign) } : undefined
}

/** Each ratio that a cell could stand for, whatever its column says. */
export function ratiosIn(cell: string): number[] {
  const read = figure(cell)
  if (!read) return []
  if (read.hasSign || read.value > 1) return [read.value / 100]
  return [read.value]
}

/**
 * A reader for the cells of one column. `50%` needs no help, but whether a bare number is a share
 * (0.5) or a percentage (50) is told from the heading and the rest of the column.
 */
export function adRatioReader(heading: string, column: string[]) {
  const bare = column.flatMap((cell) => {
    const read = figure(cell)
    return read && !read.hasSign ? read.value : []
  })
  const isInPercent = /%|percent/i.test(heading)
  const hasShares = bare.some((value) => value > 0 && value < 1)
  const hasPercentages = bare.some((value) => value > 1 && value <= 100)

  return (cell: string, current: number | undefined): number => {
    const refuse = (why: string) =>
      new PlacardError('invalid_input', `The ad ratio “${cell}” ${why}`)
    const read = figure(cell)
    if (!read || read.value > 100) throw refuse('is not from 0% to 100%. Write it like 50%.')
    const { value, hasSign } = read
    const asPercentage = Math.round(value * 100) / 10_000
    if (hasSign || isInPercent || value === 0) return asPercentage
    if (value > 1) {
      if (hasShares && value < 2) throw refuse('is over 1 in a column of shares. Add a % sign.')
      return asPercentage
    }
    // An untouched cell of Placard's own export.
    if (value === current && (hasShares || !hasPercentages)) return value
    if (hasShares && !hasPercentages) return Math.round(value * 10_000) / 10_000
    throw refuse(
      `could mean ${value}% or ${Math.round(value * 10_000) / 100}%. Write the one you mean.`,
    )
  }
}
