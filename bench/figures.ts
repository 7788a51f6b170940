/** One measurement. It has a target unless it is there only to explain another. */
export interface Figure {
  what: string
  value: number
  unit: string
  /** The same work done barely, in the same run. With one, `atMost` bounds the ratio. */
  baseline?: number
  atMost?: number
  atLeast?: number
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now()
  await work()
  return performance.now() - start
}

export function percentile(samples: number[], share: number): number {
  const sorted = samples.toSorted((a, b) => a - b)
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))] ?? Number.NaN
}

export const median = (samples: number[]) => percentile(samples, 0.5)

export function isMet({
  value,
  baseline = 1,
  atMost = Infinity,
  atLeast = -Infinity,
}: Figure): boolean {
  return value / baseline <= atMost && value / baseline >= atLeast
}

const round = (value: number) =>
  value.toLocaleString('en-GB', { maximumFractionDigits: value < 100 ? 1 : 0 })

export function describe(figure: Figure): string {
  const { what, value, unit, baseline, atMost, atLeast } = figure
  const against =
    baseline === undefined ? '' : `${(value / baseline).toFixed(2)}× ${round(baseline)} ${unit}`
  const bound = atMost === undefined ? atLeast !== undefined && `≥ ${atLeast}` : `≤ ${atMost}`
  const verdict = bound
    ? `${isMet(figure) ? 'met' : 'MISSED'}: ${bound}${baseline === undefined ? '' : '×'}`
    : ''
  return `  ${what.padEnd(58)}${`${round(value)} ${unit}`.padEnd(14)}${against.padEnd(22)}${verdict}`
}

const LINE_FEED = 0x0a

export async function countLines(reply: Response): Promise<number> {
  let lines = 0
  for await (const chunk of (reply.body ?? []) as AsyncIterable<Uint8Array>) {
    for (let at = chunk.indexOf(LINE_FEED); at >= 0; at = chunk.indexOf(LINE_FEED, at + 1)) lines++
  }
  return lines
}
